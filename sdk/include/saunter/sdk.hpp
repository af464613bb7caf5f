// What `saunter train` and `saunter convert` do, for an editor or an asset pipeline. Needs C++17.
//
// Bad input throws std::runtime_error, which reads "FILE:LINE: what is wrong, and what to do", and leaves no partial
// output. Callbacks run on the calling thread. glTF, FBX and Collada files are read by running the saunter command,
// which must be where it was installed, or beside this library.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#if defined(__GNUC__)
#define SAUNTER_SDK_API __attribute__((visibility("default")))
#else
#define SAUNTER_SDK_API
#endif

namespace saunter {

/// How to read capture files. Whatever is left empty or 0 is detected.
struct CaptureOptions {
    std::string up;      // x, y, z, -x, -y or -z
    std::string facing;  // the same: the way that the rest pose faces
    std::string unit;    // m, cm, mm, in, ft, or metres per unit as a number
    std::string take;    // a name, or a number from 1
    double fps = 0;      // replaces the file's rate
    /// Given each line that the user should see, with no newline. The SDK prints nothing.
    std::function<void(const std::string& line)> warn;
};

struct TrainOptions {
    std::string kind = "fcrbm";
    std::string preset;      // empty for the kind's default
    std::uint64_t seed = 1;  // the same clips and options give the same model
    double effort = 1;       // 0.001 to 100; scales the length of training
    CaptureOptions capture;
    /// Given the share done, from 0 to 1, after each batch. Returning false stops the training.
    std::function<bool(double share_done)> progress;
    std::vector<std::string> settings;  // NAME=VALUE, as for `saunter train --set`
    bool locomotion = false;            // each input is one style, of which only the idle and locomotion takes are used
    std::filesystem::path base;         // a model to borrow missing moves from
    std::filesystem::path add_to;       // a model to add the clips' styles to, in seconds, leaving its own as they are
};

/// Trains on CLIPS.csv files, captures and folders, and writes `model`. Returns false if `progress` stopped it: the
/// work so far is then in MODEL.checkpoint, and the same call resumes it.
SAUNTER_SDK_API bool train(const std::vector<std::filesystem::path>& clips, const std::filesystem::path& model,
                           const TrainOptions& options = {});

/// Writes a capture as BVH, GLB or FBX, by the extension of `output`. Keeps every frame and the rate.
SAUNTER_SDK_API void convert(const std::filesystem::path& input, const std::filesystem::path& output,
                             const CaptureOptions& options = {});

}  // namespace saunter
