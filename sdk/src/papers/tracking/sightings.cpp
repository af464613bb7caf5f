#include "papers/tracking/sightings.hpp"

#include <fmt/format.h>

#include <array>
#include <map>

#include "clips/limits.hpp"
#include "io/csv.hpp"
#include "io/number_marks.hpp"
#include "io/text.hpp"

namespace saunter::sdk {
namespace {

constexpr size_t kAbsent = SIZE_MAX;
constexpr std::array<std::string_view, 3> kPartNames{"x", "y", "confidence"};
constexpr double kLargestPixel = 1e6;
constexpr double kLargestLikelyPixel = 20'000;  // past any camera's picture
constexpr size_t kLeastAtFirst = 3;             // joints, from which the tracker finds its start

/// "Left Hand.X" and "lefthand_x" are the same.
std::string heading_key(std::string_view heading) {
    std::string key = lower_case(heading);
    std::erase_if(key, [](char c) { return std::string_view(" _-.#").find(c) != std::string_view::npos; });
    return key;
}

class SightingsReader {
public:
    SightingsReader(std::string_view text, const std::filesystem::path& file) : file_(file), rows_(to_header(text)) {}

    void match_columns(const Skeleton& skeleton, const Log& warn);
    void find_decimal_mark(const Log& warn);
    Sightings read_frames(int joint_count);

private:
    CsvReader to_header(std::string_view text);
    long frame_number(const CsvRow& row) const;
    /// Nothing for a cell that is empty or says that it has no value.
    std::optional<float> number(const CsvRow& row, size_t column, double low, double high) const;
    std::vector<Sighting> seen_in(const CsvRow& row) const;

    const std::filesystem::path& file_;
    CsvRow header_;
    size_t frame_column_ = kAbsent;
    char separator_ = ',';
    CsvReader rows_;
    NumberMarks marks_;
    std::map<int, std::array<size_t, 3>> columns_;  // for each joint, as in kPartNames
};

CsvReader SightingsReader::to_header(std::string_view text) {
    for (const char separator : {',', ';', '\t', '|'}) {
        CsvReader reader(text, separator);
        while (reader.next(header_)) {
            for (size_t c = 0; c < header_.cells.size() && header_.cells.size() > 1; ++c) {
                if (heading_key(header_.cells[c]) != "frame") continue;
                frame_column_ = c;
                separator_ = separator;
                return reader;
            }
        }
    }
    throw InputError(file_, 1, "has no header with a frame column; start it with frame,JOINT_x,JOINT_y and so on");
}

void SightingsReader::match_columns(const Skeleton& skeleton, const Log& warn) {
    std::map<std::string, std::pair<int, size_t>> known;
    for (int j = 0; j < skeleton.size(); ++j) {
        for (size_t part = 0; part < kPartNames.size(); ++part)
            known.insert({heading_key(skeleton.names[j]).append(kPartNames[part]), {j, part}});
    }
    std::vector<std::string> unknown;
    for (size_t c = 0; c < header_.cells.size(); ++c) {
        const std::string key = heading_key(header_.cells[c]);
        const auto found = known.find(key);
        if (found == known.end()) {
            if (c != frame_column_ && !key.empty()) unknown.push_back(in_quotes(header_.cells[c]));
            continue;
        }
        const auto [joint, part] = found->second;
        size_t& column = columns_.insert({joint, {kAbsent, kAbsent, kAbsent}}).first->second[part];
        if (column != kAbsent)
            throw InputError(file_, header_.line,
                             "has the column " + in_quotes(header_.cells[c]) + " twice; remove one");
        column = c;
    }
    if (columns_.empty()) {
        throw InputError(file_, header_.line,
                         fmt::format("no column names a joint of the model; head them as {} is, with the names that "
                                     "`saunter info MODEL --json` lists",
                                     in_quotes(skeleton.names[0] + "_x")));
    }
    for (const auto& [joint, parts] : columns_) {
        if (parts[0] != kAbsent && parts[1] != kAbsent) continue;
        throw InputError(file_, header_.line,
                         fmt::format("has no column {}; give each joint both x and y",
                                     in_quotes(skeleton.names[joint] + (parts[0] == kAbsent ? "_x" : "_y"))));
    }
    if (unknown.empty()) return;
    constexpr size_t kMostListed = 12;
    if (unknown.size() > kMostListed) unknown.resize(kMostListed), unknown.emplace_back("...");
    warn(fmt::format("{}:{}: these columns name no joint of the model, and are left out: {}", file_.string(),
                     header_.line, fmt::join(unknown, ", ")));
}

void SightingsReader::find_decimal_mark(const Log& warn) {
    // Where commas part the cells, a point never groups thousands.
    if (separator_ == ',') marks_.set_decimal('.');
    std::string doubt;
    CsvReader rows = rows_;
    for (CsvRow row; rows.next(row);) {
        if (row.cells[0].starts_with('#')) continue;
        const auto learn_from = [&](size_t column, double largest) {
            if (column >= row.cells.size()) return;
            const std::string& cell = row.cells[column];
            marks_.learn_from(cell, largest);
            if (!doubt.empty() || marks_.is_settled() || !parse_number(cell) ||
                parse_number(cell) == marks_.parse(cell))
                return;
            doubt = fmt::format("{}:{}: {} is read as {:g}; if its mark is a decimal one, write four decimals",
                                file_.string(), row.line, in_quotes(cell), marks_.parse(cell).value_or(0));
        };
        learn_from(frame_column_, kMaxMagnitude);
        for (const auto& [joint, parts] : columns_) {
            learn_from(parts[0], kLargestLikelyPixel);
            learn_from(parts[1], kLargestLikelyPixel);
            learn_from(parts[2], 1);
        }
    }
    if (!marks_.is_settled() && !doubt.empty()) warn(doubt);
}

long SightingsReader::frame_number(const CsvRow& row) const {
    const std::string cell = frame_column_ < row.cells.size() ? row.cells[frame_column_] : "";
    const auto value = marks_.parse(cell);
    if (!value || *value != std::floor(*value) || std::abs(*value) > kMaxMagnitude)
        throw InputError(file_, row.line, in_quotes(cell) + " is not a frame number; give a whole number");
    return std::lround(*value);
}

std::optional<float> SightingsReader::number(const CsvRow& row, size_t column, double low, double high) const {
    if (column >= row.cells.size()) return std::nullopt;
    const std::string& cell = row.cells[column];
    const auto value = marks_.parse(cell);
    if (value && *value >= low && *value <= high) return static_cast<float>(*value);
    for (const char* blank : {"", "nan", "na", "n/a", "null", "none"}) {
        if (!value && heading_key(cell) == blank) return std::nullopt;
    }
    throw InputError(file_, row.line,
                     fmt::format("{} under {} is not a number from {:g} to {:g}; leave a hidden joint's cells empty",
                                 in_quotes(cell), in_quotes(header_.cells[column]), low, high));
}

std::vector<Sighting> SightingsReader::seen_in(const CsvRow& row) const {
    if (row.unclosed_quote) throw InputError(file_, row.line, "a quote is never closed; add the closing quote");
    if (row.cells.size() > header_.cells.size()) {
        throw InputError(
            file_, row.line,
            fmt::format("has {} cells under {} headings; put quotes round any cell that holds the separator",
                        row.cells.size(), header_.cells.size()));
    }
    std::vector<Sighting> seen;
    for (const auto& [joint, parts] : columns_) {
        const auto x = number(row, parts[0], -kLargestPixel, kLargestPixel);
        const auto y = number(row, parts[1], -kLargestPixel, kLargestPixel);
        const float confidence = number(row, parts[2], 0, 1).value_or(1);
        if (x && y && confidence > 0) seen.push_back({joint, {*x, *y}, confidence});
    }
    return seen;
}

Sightings SightingsReader::read_frames(int joint_count) {
    Sightings frames;
    long first = 0;
    for (CsvRow row; rows_.next(row);) {
        if (row.cells[0].starts_with('#') || row.cells == header_.cells) continue;
        std::vector<Sighting> seen = seen_in(row);
        const long frame = frame_number(row);
        const size_t needed = std::min(kLeastAtFirst, columns_.size());
        if (frames.empty()) first = frame;
        if (frames.empty() && seen.size() < needed) {
            throw InputError(file_, row.line,
                             fmt::format("the first frame shows {} joints; start at one that shows {} or more",
                                         seen.size(), needed));
        }
        if (frame - first < static_cast<long>(frames.size())) {
            throw InputError(file_, row.line,
                             fmt::format("frame {} comes after frame {}; give one row a frame, in order", frame,
                                         first + static_cast<long>(frames.size()) - 1));
        }
        check_frame_count(static_cast<double>(frame - first + 1), joint_count, file_, row.line);
        frames.resize(frame - first);
        frames.push_back(std::move(seen));
    }
    if (frames.empty()) throw InputError(file_, header_.line, "has no frames; add a row for each under the header");
    return frames;
}

}  // namespace

Sightings parse_sightings(std::string_view text, const std::filesystem::path& file, const Skeleton& skeleton,
                          const Log& warn) {
    SightingsReader reader(text, file);
    reader.match_columns(skeleton, warn);
    reader.find_decimal_mark(warn);
    return reader.read_frames(skeleton.size());
}

Sightings retimed(const Sightings& frames, double from_fps, double to_fps) {
    const double step = from_fps / to_fps;
    const size_t last = frames.size() - 1;
    Sightings result(static_cast<size_t>(std::ceil(static_cast<double>(last) / step - 1e-6)) + 1);
    for (size_t t = 0; t < result.size(); ++t) {
        const double at = std::min(static_cast<double>(t) * step, static_cast<double>(last));
        const double nearest = std::round(at);
        const auto& other = frames[static_cast<size_t>(nearest > at ? std::floor(at) : std::ceil(at))];
        result[t] = frames[static_cast<size_t>(nearest)];
        for (Sighting& seen : result[t]) {
            const auto twin =
                std::find_if(other.begin(), other.end(), [&](const Sighting& s) { return s.joint == seen.joint; });
            if (twin != other.end())
                seen.pixel += (twin->pixel - seen.pixel) * static_cast<float>(std::abs(at - nearest));
        }
    }
    return result;
}

float reprojection_error(const Camera& camera, std::span<const Sighting> seen, std::span<const Transform> world) {
    float total = 0;
    for (const Sighting& each : seen) total += glm::distance(camera.project(world[each.joint].translation), each.pixel);
    return seen.empty() ? 0 : total / static_cast<float>(seen.size());
}

}  // namespace saunter::sdk
