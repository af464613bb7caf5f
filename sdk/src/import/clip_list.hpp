#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "import/import.hpp"

namespace saunter::sdk {

/// A take, and the part of it that shows a style.
struct LabelledClip {
    std::filesystem::path file;
    std::string style;
    SourceSpace space;
    Clip clip;  // the whole take
    std::optional<double> start_s;
    std::optional<double> end_s;
    std::map<std::string, float> descriptors;
    std::string credit;  // whom its licence asks to be named, or empty
    std::string take;    // which of the file's takes it is, as a name in quotes or a number; empty if there is no other

    /// The file, and the take if need be, to start a message with.
    std::string place() const { return file.string() + (take.empty() ? "" : ", take " + take); }
};

/// Reads what `saunter train` is given: CLIPS.csv files, captures and folders. Styles come from the list, else from
/// sub-folders, else from file or take names. Clips are handed over one at a time, in a repeatable order, so that a
/// large set is never in memory whole. Throws InputError, for a faulty list before any capture is read.
void read_clips(const std::vector<std::filesystem::path>& inputs, const ImportOptions& options, const Log& warn,
                const std::function<void(LabelledClip)>& take);

}  // namespace saunter::sdk
