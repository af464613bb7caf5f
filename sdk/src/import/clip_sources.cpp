#include "import/clip_sources.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "clips/limits.hpp"
#include "clips/style_names.hpp"
#include "import/import.hpp"
#include "io/files.hpp"
#include "io/text.hpp"

namespace saunter::sdk {
namespace {

namespace fs = std::filesystem;
using Label = ClipSource::Label;

bool is_file(const fs::path& path) {
    std::error_code ignored;
    return fs::is_regular_file(path, ignored);
}

bool is_folder(const fs::path& path) {
    std::error_code ignored;
    return fs::is_directory(path, ignored);
}

std::vector<fs::path> sorted_entries(const fs::path& folder, std::error_code& error) {
    std::vector<fs::path> entries;
    for (const auto& entry : fs::directory_iterator(folder.empty() ? "." : folder, error)) {
        entries.push_back(folder / entry.path().filename());
    }
    std::sort(entries.begin(), entries.end());
    return entries;
}

bool is_hidden(const fs::path& path) {
    const std::string name = path.filename().string();
    return name.starts_with('.') || name == "__MACOSX";
}

/// Finds the files that a list names, as Windows would: with either slash, in any letter case.
class FileFinder {
public:
    std::optional<fs::path> find(const fs::path& folder, std::string typed) {
        if (is_file(folder / typed)) return folder / typed;
        std::replace(typed.begin(), typed.end(), '\\', '/');
        fs::path path = folder;
        for (const fs::path& part : fs::path(typed)) {
            if (is_file(path / part) || is_folder(path / part)) {
                path /= part;
                continue;
            }
            const auto& entries = entries_of(path);
            const std::string name = lower_case(part.string());
            if (entries.count(name) != 1) return std::nullopt;
            path = entries.find(name)->second;
        }
        return is_file(path) ? std::optional(path) : std::nullopt;
    }

private:
    using Entries = std::multimap<std::string, fs::path>;  // by lower-case name

    const Entries& entries_of(const fs::path& folder) {
        const auto [place, is_new] = folders_.try_emplace(folder);
        if (is_new) {
            std::error_code ignored;
            for (const fs::path& entry : sorted_entries(folder, ignored)) {
                place->second.emplace(lower_case(entry.filename().string()), entry);
            }
        }
        return place->second;
    }

    std::map<fs::path, Entries> folders_;
};

/// What --style can name: it splits its value at commas and colons.
std::string usable_style(std::string style) {
    const auto is_special = [](unsigned char c) { return c < ' ' || c == ',' || c == ':'; };
    std::replace_if(style.begin(), style.end(), is_special, '-');
    return style;
}

class SourceFinder {
public:
    explicit SourceFinder(const Log& warn) : warn_(warn) {}

    void add_input(const fs::path& input) {
        const std::string extension = extension_of(input);
        if (is_folder(input)) {
            const size_t first = sources_.size();
            add_folder(input);
            if (sources_.size() == first && !repeated_) {
                throw InputError(input, fmt::format("holds no captures; put {} files in it", kCaptureExtensions));
            }
            label_by_sub_folder(input, std::span(sources_).subspan(first));
        } else if (!is_file(input)) {
            throw InputError(input, "does not exist; check the path");
        } else if (extension == ".csv" || extension == ".tsv" || extension == ".txt") {
            add_list(input);
        } else if (is_capture_file(input)) {
            if (is_new(input)) sources_.push_back({.file = input});
        } else if (extension != ".asf") {  // a shell pattern brings it along with its AMC files
            throw InputError(input, "is not a capture, a folder or a .csv list; give one of those");
        }
    }

    std::vector<ClipSource> finish() {
        label_by_file_name();
        return std::move(sources_);
    }

private:
    /// Also stops links from leading round in a circle.
    bool is_new(const fs::path& path) {
        std::error_code ignored;
        const fs::path real = is_folder(path) ? fs::canonical(path, ignored) : fs::absolute(path).lexically_normal();
        const bool added = seen_.insert(real).second;
        repeated_ = repeated_ || !added;
        return added;
    }

    void add_list(const fs::path& list) {
        if (!is_new(list)) return;
        if (std::error_code error; fs::file_size(list, error) > kMaxListBytes && !error) {
            throw InputError(list, fmt::format("is larger than the limit of {} MiB for a list of clips; split it",
                                               kMaxListBytes >> 20));
        }
        std::set<std::string> renamed;
        for (ClipRow& row : parse_clip_table(read_text(list, warn_), list)) {
            const std::optional<fs::path> file = finder_.find(list.parent_path(), row.file);
            if (!file) {
                throw InputError(list, row.line,
                                 in_quotes(row.file) + " does not exist; give its path from the list's folder");
            }
            if (!is_capture_file(*file)) {
                throw InputError(list, row.line,
                                 in_quotes(row.file) + " is not a capture; list " + kCaptureExtensions + " files");
            }
            const std::string style = usable_style(row.style);
            if (style != row.style && renamed.insert(row.style).second) {
                warn_(fmt::format("{}:{}: the style {} is named {}, because --style splits at commas and colons",
                                  list.string(), row.line, in_quotes(row.style), in_quotes(style)));
            }
            row.style = composed(style);
            sources_.push_back({*file, Label::kList, std::move(row), list});
        }
    }

    void add_folder(const fs::path& folder) {
        if (!is_new(folder)) return;
        std::error_code error;
        const std::vector<fs::path> entries = sorted_entries(folder, error);
        if (error)
            throw InputError(folder, fmt::format("cannot be listed ({}); check its permissions", error.message()));
        for (const fs::path& entry : entries) {
            if (lower_case(entry.filename().string()) != "clips.csv") continue;
            warn_(fmt::format("{}: using the styles and spans in its {}", folder.string(), entry.filename().string()));
            return add_list(entry);
        }
        for (const fs::path& entry : entries) {
            if (is_hidden(entry)) continue;
            if (is_folder(entry)) {
                add_folder(entry);
            } else if (is_capture_file(entry) && is_new(entry)) {
                add_found_file(entry);
            }
        }
    }

    /// A character is dropped now, before its name or its folder has a say in the others' styles.
    void add_found_file(const fs::path& file) {
        try {
            if (is_scene_file(file)) import_capture(file, {}, [](const std::string& /*said when it is read*/) {});
            sources_.push_back({.file = file, .asked_for = false});
        } catch (const NoAnimationError&) {
            warn_(skipped_for_no_animation(file));
        }
    }

    /// The style is the first sub-folder at which the files part ways. One that holds them all is only a style if
    /// their own names tell no styles apart.
    static void label_by_sub_folder(const fs::path& folder, std::span<ClipSource> sources) {
        std::vector<std::pair<ClipSource*, std::vector<fs::path>>> routes;
        std::vector<std::string> stems;
        for (ClipSource& source : sources) {
            if (source.label == Label::kList) continue;
            const fs::path relative = source.file.lexically_relative(folder).parent_path();
            routes.emplace_back(&source, std::vector<fs::path>(relative.begin(), relative.end()));
            if (says_a_style(source.file.stem().string())) stems.push_back(source.file.stem().string());
        }
        if (routes.empty()) return;
        size_t level = 0;
        const auto is_shared = [&](const auto& route) {
            return level < route.second.size() && route.second[level] == routes[0].second[level];
        };
        while (std::all_of(routes.begin(), routes.end(), is_shared)) ++level;
        const auto ends_here = [&](const auto& route) { return route.second.size() == level; };
        if (level > 0 && std::all_of(routes.begin(), routes.end(), ends_here) && !differ(styles_from_names(stems))) {
            --level;
        }
        for (const auto& [source, route] : routes) {
            if (level >= route.size()) continue;
            source->label = Label::kFolder;
            source->row.style = plain_style(route[level].string());
        }
    }

    /// Where files in different folders are named alike (angry/01.bvh, happy/01.bvh), the folders are the styles.
    void label_by_file_name() {
        std::vector<ClipSource*> unlabelled;
        std::vector<std::string> stems;
        std::vector<std::string> folders;
        for (ClipSource& source : sources_) {
            if (source.label != Label::kFileName) continue;
            unlabelled.push_back(&source);
            stems.push_back(source.file.stem().string());
            folders.push_back(fs::absolute(source.file).lexically_normal().parent_path().filename().string());
        }
        const std::vector<std::string> styles = styles_from_names(stems);
        const bool names_differ = differ(styles);
        const bool folders_differ = differ(folders);
        for (size_t i = 0; i < unlabelled.size(); ++i) {
            const bool by_folder = folders_differ && !(names_differ && says_a_style(stems[i]));
            unlabelled[i]->row.style = by_folder ? plain_style(folders[i]) : styles[i];
        }
    }

    static bool differ(const std::vector<std::string>& names) {
        return std::adjacent_find(names.begin(), names.end(), std::not_equal_to()) != names.end();
    }

    const Log& warn_;
    FileFinder finder_;
    std::set<fs::path> seen_;
    bool repeated_ = false;
    std::vector<ClipSource> sources_;
};

}  // namespace

std::string skipped_for_no_animation(const fs::path& file) {
    return file.string() + ": has no animation, and is skipped";
}

std::vector<ClipSource> find_clip_sources(const std::vector<fs::path>& inputs, const Log& warn) {
    SourceFinder finder(warn);
    for (const fs::path& input : inputs) finder.add_input(input);
    return finder.finish();
}

}  // namespace saunter::sdk
