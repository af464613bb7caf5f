#include "import/clip_list.hpp"

#include <fmt/core.h>

#include <map>

#include "clips/joined_limbs.hpp"
#include "clips/style_names.hpp"
#include "import/clip_sources.hpp"
#include "io/text.hpp"

namespace saunter::sdk {
namespace {

namespace fs = std::filesystem;

constexpr double kRoundingSeconds = 0.05;  // a take's length, typed to one decimal, may be this much too long

std::optional<double> checked_end(const ClipSource& source, const Clip& clip, const std::string& take) {
    const ClipRow& row = source.row;
    const double seconds = clip.seconds();
    if (row.start_s.value_or(0) >= seconds || row.end_s.value_or(0) > seconds + kRoundingSeconds + 1e-9) {
        throw InputError(source.list, row.line,
                         fmt::format("the span reaches {} s, but {} lasts {:.2f} s; give start_s and end_s in seconds "
                                     "within it",
                                     row.end_s.value_or(row.start_s.value_or(0)),
                                     (take.empty() ? "" : "take " + take + " of ") + in_quotes(row.file), seconds));
    }
    return row.end_s ? std::optional(std::min(*row.end_s, seconds)) : std::nullopt;
}

/// The style of each take. Takes name their own only where nothing better than the file's name is known.
std::vector<std::string> styles_of(const ClipSource& source, const std::vector<Clip>& takes, bool is_only_file) {
    if (source.label != ClipSource::Label::kFileName || takes.size() == 1) return {takes.size(), source.row.style};
    std::vector<std::string> names;
    for (const Clip& take : takes) {
        const std::string name = take.name.substr(take.name.rfind('|') + 1);
        names.push_back(name.empty() ? std::to_string(names.size() + 1) : name);
    }
    std::vector<std::string> styles = styles_from_names(names);
    for (size_t i = 0; i < styles.size(); ++i) {
        if (!is_only_file || !says_a_style(names[i])) styles[i] = source.row.style + "-" + styles[i];
    }
    return styles;
}

/// Without the takes that are a single pose. None are left only if the file was merely found in a folder.
Capture import_motion(const ClipSource& source, const ImportOptions& options, const Log& warn) {
    Capture capture;
    try {
        capture = import_capture(source.file, options, warn);
    } catch (const NoAnimationError&) {
        // Reported below, like a file of single poses.
    }
    if (source.row.take.empty()) std::erase_if(capture.takes, [](const Clip& take) { return take.frame_count() < 2; });
    if (capture.takes.empty()) {
        if (source.asked_for)
            throw InputError(source.file, "has no animation; leave it out, or export it with its takes");
        warn(skipped_for_no_animation(source.file));
    }
    bool is_joined = false;
    for (Clip& take : capture.takes) {
        std::optional<Clip> joined = with_limbs_joined(take);
        if (!joined) break;
        take = std::move(*joined);
        is_joined = true;
    }
    if (is_joined)
        warn(source.file.string() + ": its feet or legs hang apart from the body, and are taken as joined to it");
    return capture;
}

}  // namespace

void read_clips(const std::vector<fs::path>& inputs, const ImportOptions& options, const Log& warn,
                const std::function<void(LabelledClip)>& take) {
    const std::vector<ClipSource> sources = find_clip_sources(inputs, warn);
    std::map<std::string, std::string> spellings;  // the first of each style, by its lower case
    const auto same_import = [&](size_t a, size_t b) {
        return b < sources.size() && sources[a].file == sources[b].file &&
               sources[a].row.take.empty() == sources[b].row.take.empty();
    };
    Capture capture;
    for (size_t i = 0; i < sources.size(); ++i) {
        const ClipSource& source = sources[i];
        if (i == 0 || !same_import(i - 1, i)) capture = import_motion(source, options, warn);
        std::vector<Clip>& takes = capture.takes;
        const std::vector<std::string> styles = styles_of(source, takes, sources.size() == 1);
        const bool is_chosen = takes.size() > 1 && !source.row.take.empty();
        const size_t first = is_chosen ? find_take(takes, source.row.take, source.list, source.row.line) : 0;
        for (size_t t = first; t < (is_chosen ? first + 1 : takes.size()); ++t) {
            std::string which = takes[t].name.empty() ? std::to_string(t + 1) : in_quotes(takes[t].name);
            if (takes.size() == 1) which = options.take.empty() ? "" : in_quotes(options.take);
            const std::optional<double> end_s = checked_end(source, takes[t], which);
            const std::string& style = spellings.emplace(lower_case(styles[t]), styles[t]).first->second;
            Clip clip = same_import(i, i + 1) ? Clip(takes[t]) : std::move(takes[t]);
            take({source.file, style, capture.space, std::move(clip), source.row.start_s, end_s, source.row.descriptors,
                  source.row.credit.empty() ? capture.credit : source.row.credit, which});
        }
    }
    if (spellings.empty()) {
        throw InputError(inputs.empty() ? "." : inputs[0],
                         "holds no animation; give captures, such as .bvh or .amc files");
    }
}

}  // namespace saunter::sdk
