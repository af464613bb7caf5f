#include "import/conversion.hpp"

#include <fmt/core.h>

#include "formats/export.hpp"
#include "io/text.hpp"

namespace saunter::sdk {

Capture convert_capture(const std::filesystem::path& input, const std::filesystem::path& output,
                        const ImportOptions& options, const Log& warn) {
    check_export_path(output);
    Capture capture = import_capture(input, options, warn);
    const Clip& clip = capture.takes.front();
    if (capture.takes.size() > 1) {
        warn(fmt::format("{}: has {} takes; converting the first, {} (choose another with --take)", input.string(),
                         capture.takes.size(), in_quotes(clip.name)));
    }
    export_clip(output, clip);
    return capture;
}

}  // namespace saunter::sdk
