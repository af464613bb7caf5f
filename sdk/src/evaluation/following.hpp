// The model beside the performer, on the path that the performer took.
#pragma once

#include <saunter/saunter.hpp>

#include "features/course.hpp"

namespace saunter::sdk {

/// Captured and generated motion go through the same code.
struct FollowingFigures {
    float lean = 0;   // cm by which the head is ahead of the feet, along a hard acceleration; 0 if there is none
    float life = 0;   // m/s of the joints about the path, root-mean-square
    float slide = 0;  // cm/s over the ground of the stillest ankle or toe: the median
};

struct FollowedTake {
    std::string style, name;
    float apart = 0;  // cm a joint, root-mean-square, from each half second to the nearest made at about that time
    FollowingFigures generated, captured;
    std::vector<std::string> problems;     // none if it is as the performer moves
    Clip generated_strip, captured_strip;  // of the sharpest change of course
    Vec3 rightwards = core::kForward;      // the way that it was going before that
};

/// Each take of each style that the model has. The model must have moves. Throws InputError if the rigs cannot be
/// matched.
std::vector<FollowedTake> follow_takes(const Model& model, const std::filesystem::path& model_file,
                                       const Corpus& corpus, std::uint64_t seed, const Log& warn);

}  // namespace saunter::sdk
