// One style's captures as labelled frames: all that the network learns from, or that other styles borrow.
#pragma once

#include "features/moves.hpp"
#include "model/model.hpp"
#include "realtime/manner.hpp"

namespace saunter::sdk {

/// From this many seconds of capture, a network learns how a style's strides differ. With fewer it is also taught their
/// mean, and variation adds the rest.
inline constexpr float kManySeconds = 80;

/// A jump from take-off on, with the steps that follow its landing.
struct Jump {
    Motion motion;
    int flight = 0;  // frames
};

/// A style's frames one way round: as they were captured, or their mirror image.
struct Footage {
    std::vector<Motion> motions;  // on the ground, with whatever is not locomotion cut out
    std::vector<Jump> jumps;
    Manner manner;
};

struct CapturedStyle {
    /// The corpus's style must be on the body's skeleton.
    CapturedStyle(const Body& body, const CorpusStyle& source);

    bool has_gait() const { return description.gait.exists(); }
    bool has_captured(int move) const { return (description.moves.captured >> move & 1) != 0; }

    core::Style description;      // for the model file, but for its variation and starts
    Footage own, mirrored;        // the second is empty with no gait
    std::vector<Motion> typical;  // see FoundMoves; with no gait, every frame
    std::vector<Motion> stands;
    bool is_keyed = false;  // its strides are loops, so its two sides may differ on purpose in any move
    std::array<float, core::kMoveCount> seconds{};  // of each move
    float given_seconds = 0;
};

/// How much a style has to lend. Whichever has most is the first choice of the others.
float worth_as_lender(const core::Style& style);

}  // namespace saunter::sdk
