#include "live/cues.hpp"

#include <fmt/core.h>

#include "io/text.hpp"
#include "live/osc_pattern.hpp"
#include "pose/math.hpp"

namespace saunter::sdk {
namespace {

constexpr float kLargestCueValue = 1e4F;  // beyond any use, and within what a performance file takes
constexpr size_t kLongestPattern = 128;   // bytes, which bounds the work of one message

/// Nothing for a button's release, or for a value that the control cannot take, of which `refuse` then hears.
std::optional<Cue> make_cue(Cue::Kind kind, int style, const std::vector<OscArgument>& arguments, const Log& refuse) {
    using Kind = Cue::Kind;
    if (arguments.empty() && kind == Kind::kAim) return Cue{Kind::kEndAim};
    if (arguments.empty() && kind == Kind::kJump) return Cue{kind};
    const float* number = arguments.size() == 1 ? std::get_if<float>(&arguments[0]) : nullptr;
    if (number == nullptr || !std::isfinite(*number)) {
        refuse("it takes one finite number");
        return std::nullopt;
    }

    const float value = std::clamp(*number, -kLargestCueValue, kLargestCueValue);
    switch (kind) {
        case Kind::kStyle:
            return Cue{kind, std::max(value, 0.0F), style};
        case Kind::kPreset:
            if (value >= 1 && value <= kPresetCount) return Cue{kind, 0, static_cast<int>(std::lround(value)) - 1};
            if (value != 0) refuse(fmt::format("it takes a number from 1 to {}", kPresetCount));
            return std::nullopt;
        case Kind::kTurn:
            return Cue{kind, glm::radians(value)};
        case Kind::kDirection:
        case Kind::kAim:
            return Cue{kind, glm::radians(std::remainder(value, 360.0F))};
        case Kind::kJump:
            return value != 0 ? std::optional(Cue{kind}) : std::nullopt;
        case Kind::kVariation:
            return Cue{kind, std::clamp(value, 0.0F, 2.0F)};
        default:
            return Cue{kind, value};
    }
}

}  // namespace

CueReader::CueReader(const saunter_model_info& info, const std::vector<std::string>& styles) {
    using Kind = Cue::Kind;
    const char* blending = info.has_style_blending != 0 ? nullptr : "this model cannot blend styles";
    const char* gait = info.has_gait != 0 ? nullptr : "this model cannot be steered";
    const char* moves = info.has_moves != 0 ? nullptr : "this model has no moves";
    controls_ = {{"/saunter/preset", Kind::kPreset, blending},
                 {"/saunter/speed", Kind::kSpeed, gait},
                 {"/saunter/turn", Kind::kTurn, gait},
                 {"/saunter/direction", Kind::kDirection, moves},
                 {"/saunter/aim", Kind::kAim, moves},
                 {"/saunter/jump", Kind::kJump, moves},
                 {"/saunter/variation", Kind::kVariation, nullptr}};
    for (int style = 0; style < static_cast<int>(styles.size()); ++style)
        controls_.push_back({"/saunter/style/" + lower_case(styles[style]), Kind::kStyle, blending, style});
}

std::vector<Cue> CueReader::read(const OscMessage& message, const Log& refuse) const {
    const Log refuse_this = [&](const std::string& reason) {
        refuse(fmt::format("dropped {}, as {}", in_quotes(message.address), reason));
    };
    const std::string address = lower_case(message.address);
    const bool is_pattern = address.size() <= kLongestPattern && is_osc_pattern(address);
    std::vector<Cue> cues;
    bool is_known = false;
    for (const Control& control : controls_) {
        if (address != control.address && !(is_pattern && matches_osc_pattern(address, control.address))) continue;
        is_known = true;
        if (control.lack != nullptr) {
            refuse_this(control.lack);
        } else if (const auto cue = make_cue(control.kind, control.style, message.arguments, refuse_this)) {
            cues.push_back(*cue);
        }
    }
    const bool names_style = address.starts_with("/saunter/style/");
    if (!is_known) refuse_this(names_style ? "this model has no such style" : "there is no such address");
    return cues;
}

}  // namespace saunter::sdk
