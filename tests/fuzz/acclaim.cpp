// An input is an ASF file, a line of five equals signs, and an AMC file.
#include "formats/acclaim/acclaim.hpp"

#include "clip_checks.hpp"

using namespace saunter::sdk;

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    constexpr std::string_view kDivider = "=====\n";
    const std::string text = decoded(data, size);
    const size_t divider = text.find(kDivider);
    Asf asf;
    Clip clip;
    try {
        asf = parse_asf(text.substr(0, divider), "input");
        clip = divider == std::string::npos
                   ? Clip{.skeleton = asf.skeleton}
                   : parse_amc(text.substr(divider + kDivider.size()), asf, "input", ignore_warning);
    } catch (const InputError&) {
        return 0;
    }
    check_clip(std::move(clip), SourceSpace{.metres_per_unit = asf.metres_per_unit});
    return 0;
}
