#include "formats/fbx/fbx_euler_curves.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <charconv>
#include <cstring>
#include <set>

#include "clips/limits.hpp"
#include "formats/fbx/angle_curves.hpp"
#include "formats/fbx/fbx_record.hpp"
#include "io/from_chars.hpp"
#include "io/text.hpp"

namespace saunter::sdk {
namespace {

constexpr std::string_view kRotationProperty = "Lcl Rotation";

struct DamagedFbx : std::exception {};

/// 0 if the file states no rate. `setting` gives the value of a global setting by its name, or 0.
double stated_rate(const auto& setting) {
    constexpr double kNtsc = 1 / 1.001;
    constexpr std::array<double, 14> kModeRates{0,  120,        100,        60, 50, 48,   30,
                                                30, 30 * kNtsc, 30 * kNtsc, 25, 24, 1000, 24 * kNtsc};
    constexpr double kCustomMode = 14;
    const double mode = setting("TimeMode");
    if (mode == kCustomMode) return setting("CustomFrameRate");
    return mode >= 0 && mode < kModeRates.size() ? kModeRates[static_cast<size_t>(mode)] : 0;
}

/// A curve is connected to a curve node, and that to a property of a model.
class RotationCurves {
public:
    void connect(std::int64_t child, std::int64_t parent, std::string_view property) {
        parents_.emplace(child, parent);
        if (property == kRotationProperty) rotation_nodes_.insert(child);
    }
    bool contains(std::int64_t curve) const {
        const auto link = parents_.lower_bound({curve, INT64_MIN});
        return link != parents_.end() && link->first == curve && rotation_nodes_.contains(link->second);
    }

private:
    std::set<std::pair<std::int64_t, std::int64_t>> parents_;
    std::set<std::int64_t> rotation_nodes_;
};

std::string_view take_bytes(std::string_view& bytes, std::uint64_t count) {
    if (count > bytes.size()) throw DamagedFbx();
    const std::string_view taken = bytes.substr(0, count);
    bytes.remove_prefix(count);
    return taken;
}

template <class Number>
Number take_number(std::string_view& bytes, size_t size = sizeof(Number)) {
    Number number = 0;
    std::memcpy(&number, take_bytes(bytes, size).data(), size);
    return number;
}

/// Records hold the offsets of their ends, so a file must be written anew when an array's size changes.
class BinaryFbx {
public:
    explicit BinaryFbx(std::string_view file) : file_(file), rest_(file) {
        take_bytes(rest_, kSignatureBytes);
        word_bytes_ = take_number<std::uint32_t>(rest_) >= 7500 ? 8 : 4;
        read_children(top_, file.size(), 0);
    }

    /// Returns whether any curve changed.
    bool repair() {
        RotationCurves rotations;
        for (const Record& link : top_.child("Connections").children) {
            std::string_view values = link.values;
            if (take_text(values) != "OP") continue;
            const std::int64_t child = take_id(values);
            const std::int64_t parent = take_id(values);
            rotations.connect(child, parent, take_text(values));
        }
        std::vector<Record*> records;
        std::vector<AngleCurve> curves;
        for (Record& curve : top_.child("Objects").children) {
            std::string_view values = curve.values;
            if (curve.name != "AnimationCurve" || !rotations.contains(take_id(values))) continue;
            records.push_back(&curve);
            curves.push_back({read_array<std::int64_t>(curve.child("KeyTime").values, 'l'),
                              read_array<float>(curve.child("KeyValueFloat").values, 'f')});
        }
        repair_half_turns(curves, stated_rate([&](std::string_view name) { return setting(name); }));
        for (size_t c = 0; c < curves.size(); ++c) {
            if (!curves[c].has_changed) continue;
            records[c]->child("KeyTime").values = new_values_.emplace_back(plain_array(curves[c].times, 'l'));
            records[c]->child("KeyValueFloat").values = new_values_.emplace_back(plain_array(curves[c].degrees, 'f'));
        }
        return !new_values_.empty();
    }

    std::string bytes() const {
        std::string file(file_.substr(0, kSignatureBytes + sizeof(std::uint32_t)));
        write_children(top_, file);
        return file += rest_;
    }

private:
    static constexpr size_t kSignatureBytes = 23;
    static constexpr int kDeepest = 64;

    struct Record {
        std::string_view name;
        std::uint64_t value_count = 0;
        std::string_view values;
        std::vector<Record> children;
        bool has_end_mark = false;  // an empty record after the children

        Record& child(std::string_view wanted) {
            const auto found =
                std::find_if(children.begin(), children.end(), [&](const Record& each) { return each.name == wanted; });
            if (found == children.end()) throw DamagedFbx();
            return *found;
        }
    };

    /// A property has its name, three more texts and then its value.
    double setting(std::string_view name) {
        for (Record& section : top_.children) {
            if (section.name != "GlobalSettings") continue;
            for (const Record& property : section.child("Properties70").children) {
                std::string_view values = property.values;
                if (take_text(values) != name) continue;
                while (values.starts_with('S')) take_text(values);
                return take_number<char>(values) == 'D' ? take_number<double>(values)
                                                        : take_number<std::int32_t>(values);
            }
        }
        return 0;
    }

    static void take_type(std::string_view& values, char type) {
        if (take_number<char>(values) != type) throw DamagedFbx();
    }
    static std::int64_t take_id(std::string_view& values) {
        take_type(values, 'L');
        return take_number<std::int64_t>(values);
    }
    static std::string_view take_text(std::string_view& values) {
        take_type(values, 'S');
        const auto length = take_number<std::uint32_t>(values);
        return take_bytes(values, length);
    }

    template <class Number>
    static std::vector<Number> read_array(std::string_view values, char type) {
        take_type(values, type);
        const auto count = take_number<std::uint32_t>(values);
        const bool is_compressed = take_number<std::uint32_t>(values) != 0;
        const auto stored_bytes = take_number<std::uint32_t>(values);
        const std::string_view stored = take_bytes(values, stored_bytes);
        if (count > kMaxFrames) throw DamagedFbx();
        std::vector<Number> numbers(count);
        if (count == 0) return numbers;
        uLongf size = count * sizeof(Number);
        if (!is_compressed && stored.size() == size) {
            std::memcpy(numbers.data(), stored.data(), size);
        } else if (uncompress(reinterpret_cast<Bytef*>(numbers.data()), &size,
                              reinterpret_cast<const Bytef*>(stored.data()), stored_bytes) != Z_OK) {
            throw DamagedFbx();
        }
        return numbers;
    }

    template <class Number>
    static std::string plain_array(const std::vector<Number>& numbers, char type) {
        const auto count = static_cast<std::uint32_t>(numbers.size());
        const std::array<std::uint32_t, 3> header{count, 0, static_cast<std::uint32_t>(count * sizeof(Number))};
        std::string bytes(1, type);
        bytes.append(reinterpret_cast<const char*>(header.data()), sizeof header);
        return bytes.append(reinterpret_cast<const char*>(numbers.data()), header[2]);
    }

    void read_children(Record& parent, std::uint64_t end, int depth) {
        if (depth > kDeepest) throw DamagedFbx();
        while (file_.size() - rest_.size() < end && !parent.has_end_mark) {
            const auto record_end = take_number<std::uint64_t>(rest_, word_bytes_);
            const auto value_count = take_number<std::uint64_t>(rest_, word_bytes_);
            const auto value_bytes = take_number<std::uint64_t>(rest_, word_bytes_);
            const auto name_bytes = take_number<std::uint8_t>(rest_);
            parent.has_end_mark = record_end == 0;
            if (parent.has_end_mark) return;
            Record record{take_bytes(rest_, name_bytes), value_count, take_bytes(rest_, value_bytes)};
            read_children(record, record_end, depth + 1);
            parent.children.push_back(std::move(record));
        }
    }

    void write_children(const Record& parent, std::string& file) const {
        for (const Record& record : parent.children) {
            const size_t start = file.size();
            for (const std::uint64_t word :
                 {std::uint64_t{0}, record.value_count, std::uint64_t{record.values.size()}}) {
                file.append(reinterpret_cast<const char*>(&word), word_bytes_);
            }
            file.append(1, static_cast<char>(record.name.size())).append(record.name).append(record.values);
            write_children(record, file);
            const std::uint64_t end = file.size();
            std::memcpy(&file[start], &end, word_bytes_);
        }
        if (parent.has_end_mark) file.append(3 * word_bytes_ + 1, '\0');
    }

    std::string_view file_;
    std::string_view rest_;
    size_t word_bytes_ = 4;
    Record top_;
    std::list<std::string> new_values_;
};

/// Removes the next number, and the blanks and comma before it.
template <class Number>
Number take_listed(std::string_view& text) {
    take_bytes(text, text.find_first_not_of(", \t\n"));
    Number number = 0;
    const auto [end, error] = number_from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc()) throw DamagedFbx();
    text.remove_prefix(end - text.data());
    return number;
}

/// Moves past "NAME: *3 { a: 1,2,3 }", and returns what follows the name.
std::string_view take_text_array(std::string_view& text, std::string_view name) {
    take_bytes(text, text.find(name));
    text.remove_prefix(name.size());
    if (text.find('}') == std::string_view::npos) throw DamagedFbx();
    return take_bytes(text, text.find('}') + 1);
}

template <class Number>
std::vector<Number> listed_numbers(std::string_view array) {
    std::vector<Number> numbers;
    const size_t start = array.find("a:");
    if (start == std::string_view::npos) return numbers;
    array.remove_prefix(start + 2);
    while (array.find_first_not_of(", \t\n}") != std::string_view::npos) numbers.push_back(take_listed<Number>(array));
    return numbers;
}

/// The number that ends the line of this property, or 0.
double text_setting(std::string_view file, std::string_view name) {
    const size_t start = file.find(fmt::format("\"{}\",", name));
    if (start == std::string_view::npos) return 0;
    const std::string_view line = file.substr(start, file.find('\n', start) - start);
    return parse_number(trimmed(line.substr(line.rfind(',') + 1))).value_or(0);
}

RotationCurves text_rotation_curves(std::string_view file) {
    RotationCurves rotations;
    Lines lines(file);
    for (std::string_view line = lines.next(); !line.empty(); line = lines.next()) {
        if (take_word(line) != "C:" || !trimmed(line).starts_with("\"OP\"")) continue;
        take_bytes(line, line.find(','));
        const auto child = take_listed<std::int64_t>(line);
        const auto parent = take_listed<std::int64_t>(line);
        line.remove_prefix(line.find('"') + 1);
        rotations.connect(child, parent, line.substr(0, line.find('"')));
    }
    return rotations;
}

std::string repair_text_fbx(std::string_view file) {
    constexpr std::string_view kCurve = "AnimationCurve:";
    const RotationCurves rotations = text_rotation_curves(file);
    std::vector<std::array<std::string_view, 2>> arrays;  // of each curve: its times and its values
    std::vector<AngleCurve> curves;
    std::string_view unread = file;
    for (size_t at = unread.find(kCurve); at != std::string_view::npos; at = unread.find(kCurve)) {
        unread.remove_prefix(at + kCurve.size());
        if (!rotations.contains(take_listed<std::int64_t>(unread))) continue;
        arrays.push_back({take_text_array(unread, "KeyTime:"), take_text_array(unread, "KeyValueFloat:")});
        const auto exact = listed_numbers<double>(arrays.back()[1]);
        curves.push_back({listed_numbers<std::int64_t>(arrays.back()[0]), {exact.begin(), exact.end()}});
    }
    repair_half_turns(curves, stated_rate([&](std::string_view name) { return text_setting(file, name); }));

    std::string result;
    std::string_view uncopied = file;
    const auto replace = [&](std::string_view array, const auto& numbers) {
        result += take_bytes(uncopied, array.data() - uncopied.data());
        result += fmt::format(" *{} {{ a: {} }}", numbers.size(), fmt::join(numbers, ","));
        uncopied.remove_prefix(array.size());
    };
    for (size_t c = 0; c < curves.size(); ++c) {
        if (!curves[c].has_changed) continue;
        replace(arrays[c][0], curves[c].times);
        replace(arrays[c][1], curves[c].degrees);
    }
    return result += uncopied;
}

}  // namespace

std::string repair_euler_curves(std::string file) {
    try {
        if (!is_binary_fbx(file)) return repair_text_fbx(file);
        if (BinaryFbx records(file); records.repair()) return records.bytes();
    } catch (const DamagedFbx&) {
        // Assimp says what is wrong with it.
    }
    return file;
}

}  // namespace saunter::sdk
