// Which files a training set holds and what each is labelled.
#pragma once

#include <filesystem>
#include <vector>

#include "clips/clip_table.hpp"

namespace saunter::sdk {

struct ClipSource {
    enum class Label { kList, kFolder, kFileName };

    std::filesystem::path file;
    Label label = Label::kFileName;  // where the style came from
    ClipRow row;                     // without a list, only its style is set
    std::filesystem::path list;
    bool asked_for = true;  // rather than found in a folder
};

/// The warning.
std::string skipped_for_no_animation(const std::filesystem::path& file);

/// From lists, captures and folders, in a repeatable order. Throws InputError.
std::vector<ClipSource> find_clip_sources(const std::vector<std::filesystem::path>& inputs, const Log& warn);

}  // namespace saunter::sdk
