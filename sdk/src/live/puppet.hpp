#pragma once

#include <saunter/saunter.hpp>

#include "live/cues.hpp"
#include "live/style_faders.hpp"

namespace saunter::sdk {

/// A character on level ground that only cues command: what `saunter play` runs.
class Puppet {
public:
    /// It starts at the origin, as `saunter generate` does with this blend. `retarget` may be null.
    Puppet(const Model& model, const Retarget* retarget, const std::vector<float>& blend);

    /// Takes only what a CueReader for its model gives. False for a preset beyond the model's styles.
    bool apply(const Cue& cue);
    void advance(float dt);

    const Character& character() const { return character_; }

private:
    float facing() const;
    void steer(float dt);
    void fly(float dt);

    saunter_model_info info_;
    Character character_;
    StyleFaders faders_;
    float speed_ = SAUNTER_NATURAL_SPEED;
    float turn_rate_ = 0;
    float travel_ = 0;     // the heading along which it goes
    float direction_ = 0;  // of that from its facing; 0 while it aims
    std::optional<float> aim_;
    std::optional<saunter_body> flight_;
};

}  // namespace saunter::sdk
