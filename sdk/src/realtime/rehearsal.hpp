// Captures show a few seconds of one speed and one path. A game asks for every speed, turn, stop and blend. Rehearsals
// fill the gap: captured strides, replayed under random commands, with the feet planted again.
#pragma once

#include <optional>

#include "features/mirror.hpp"
#include "model/random.hpp"
#include "realtime/stride_bank.hpp"
#include "training/dataset.hpp"

namespace saunter::sdk {

class Rehearser {
public:
    explicit Rehearser(const Corpus& corpus);

    /// Empty for a style with no gait.
    const std::optional<StrideBank>& bank(int style) const { return banks_[style]; }

    /// A few seconds that are mostly of this style, which must have a gait.
    TrainingSequence rehearse(int style, core::Random& random) const;

private:
    struct Part {
        int style = 0;
        int track = 0;
        float phase_shift = 0;  // whole cycles
    };
    struct Plan {
        std::array<Part, 2> parts;
        bool blends = false;
        float first_phase = 0;
        float last_phase = 0;
    };

    Part pick_part(int style, core::Random& random) const;
    Plan make_plan(int style, core::Random& random) const;
    void mirror(TrainingSequence& rehearsal, std::array<std::vector<Transform>, 2>& ankles) const;

    const Corpus& corpus_;
    Mirror mirror_;
    std::vector<std::optional<StrideBank>> banks_;
};

}  // namespace saunter::sdk
