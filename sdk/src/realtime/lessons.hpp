// All that the network trains on: each style's captures as they are, and rehearsals of what they do not show.
#pragma once

#include "realtime/captured_style.hpp"

namespace saunter::sdk {

struct Lesson {
    Motion motion;  // its rows are features
    std::array<core::StyleShare, 2> styles;
    bool is_steered = true;
};

class Lessons {
public:
    /// `chance` is of being drawn, in any unit.
    void add(Lesson lesson, double chance);
    const Lesson& draw(core::Random& random) const;
    const std::vector<Lesson>& all() const { return lessons_; }

private:
    std::vector<Lesson> lessons_;
    std::vector<double> sums_;
};

/// The first `pupils` of the styles are taught, and the rest only lend.
struct Cast {
    const Body& body;
    std::span<const CapturedStyle> styles;
    int pupils = 0;
};

/// Features for the cast's captures and for a sample of its rehearsals.
core::PoseBasis find_features(const Cast& cast, std::uint64_t seed);

/// `rehearsed_frames` is for all the pupils together.
Lessons make_lessons(const Cast& cast, const core::PoseBasis& basis, int rehearsed_frames, std::uint64_t seed);

}  // namespace saunter::sdk
