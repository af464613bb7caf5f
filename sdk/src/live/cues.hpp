// What OSC can ask of a character: a number for one of a few controls, and never a text. docs/viewer.md lists them.
#pragma once

#include <saunter/saunter.h>

#include "io/error.hpp"
#include "live/osc_message.hpp"

namespace saunter::sdk {

inline constexpr int kPresetCount = 10;

struct Cue {
    enum class Kind {
        kStyle,      // the weight of the style `index`: 0 or more
        kPreset,     // `index`, from 0
        kSpeed,      // m/s; negative for the style's own
        kTurn,       // rad/s
        kDirection,  // of travel, in radians to the left of the facing
        kAim,        // a heading to face
        kEndAim,
        kJump,
        kVariation,  // 0 to 2
    };

    Kind kind = Kind::kStyle;
    float value = 0;
    int index = 0;

    bool operator==(const Cue&) const = default;
};

/// The addresses that a model answers to.
class CueReader {
public:
    CueReader(const saunter_model_info& info, const std::vector<std::string>& styles);

    /// A cue for each address that the message names or matches. `refuse` hears why one gave none.
    std::vector<Cue> read(const OscMessage& message, const Log& refuse) const;

private:
    struct Control {
        std::string address;
        Cue::Kind kind;
        const char* lack;  // what the model would need for it; null if it has that
        int style = 0;
    };

    std::vector<Control> controls_;
};

}  // namespace saunter::sdk
