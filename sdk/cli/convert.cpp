#include <fmt/core.h>

#include "commands.hpp"
#include "features/frame_rate.hpp"
#include "import/conversion.hpp"

namespace saunter::cli {

void convert(const ConvertOptions& options) {
    const sdk::Capture capture = sdk::convert_capture(options.input, options.output, options.import, warn);
    const sdk::Clip& clip = capture.takes.front();
    sdk::check_frame_rate(clip, options.input, warn);
    fmt::print("{}: {}, {}\n", options.input, capture.format, sdk::describe(capture.space));
    fmt::print("{}: {} joints, {} frames at {:.5g} Hz\n", options.output, clip.skeleton.size(), clip.frame_count(),
               clip.fps);
}

}  // namespace saunter::cli
