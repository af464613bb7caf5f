#include "clip_checks.hpp"

using namespace saunter::sdk;

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    Clip clip;
    try {
        clip = parse_bvh(decoded(data, size), "input", ignore_warning);
    } catch (const InputError&) {
        return 0;
    }
    check_clip(std::move(clip), std::nullopt);
    return 0;
}
