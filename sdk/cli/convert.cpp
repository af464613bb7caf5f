#include <fmt/core.h>

#include "commands.hpp"
#include "io/text.hpp"
#include "scene/export.hpp"

namespace saunter::cli {

void convert(const ConvertOptions& options) {
    sdk::check_export_path(options.output);
    const sdk::Capture capture = sdk::import_capture(options.input, options.import, warn);
    const sdk::Clip& clip = capture.takes.front();
    if (capture.takes.size() > 1) {
        warn(fmt::format("{}: has {} takes; converting the first, {} (choose another with --take)", options.input,
                         capture.takes.size(), sdk::in_quotes(clip.name)));
    }
    sdk::export_clip(options.output, clip);
    fmt::print("{}: {}, {}\n", options.input, capture.format, sdk::describe(capture.space));
    fmt::print("{}: {} joints, {} frames at {:.5g} Hz\n", options.output, clip.skeleton.size(), clip.frame_count(),
               clip.fps);
}

}  // namespace saunter::cli
