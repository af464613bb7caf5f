// An input is one datagram, as --osc receives them.
#include <cmath>

#include "harness.hpp"
#include "live/cues.hpp"
#include "live/osc_packet.hpp"

using namespace saunter::sdk;

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const CueReader kReader({.has_gait = 1, .has_style_blending = 1, .has_moves = 1}, {"walk", "old-man", "é"});
    const auto messages = read_osc_packet({reinterpret_cast<const char*>(data), size});
    if (!messages) return 0;

    const auto check_warning = [](const std::string& warning) {
        require(warning.size() < 400, "a warning is short");
        for (const unsigned char byte : warning) require(byte >= ' ', "a warning has no control characters");
    };
    for (const OscMessage& message : *messages) {
        const std::string written = write_osc_message(message);
        const auto again = read_osc_message(written);
        require(again && again->address == message.address && again->arguments.size() == message.arguments.size(),
                "a message reads back");
        for (const Cue& cue : kReader.read(message, check_warning)) {
            require(std::abs(cue.value) <= 1e4F, "a value is finite, and fits a performance file");
            const int count = cue.kind == Cue::Kind::kStyle ? 3 : cue.kind == Cue::Kind::kPreset ? kPresetCount : 1;
            require(cue.index >= 0 && cue.index < count, "an index is in range");
        }
    }
    return 0;
}
