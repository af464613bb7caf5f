// Every captured frame that a style can draw on, searched by what the body is asked to do and by where its feet are.
#pragma once

#include "realtime/captured_style.hpp"

namespace saunter::sdk {

/// Footage that one style may use, and what using it costs beside the squared distance of a match.
struct Shelf {
    const Footage* footage = nullptr;
    float cost = 0;
    bool is_twin = false;  // the mirror image of the style's own
};

class Library {
public:
    struct Place {
        int shelf = 0;
        const Motion* motion = nullptr;
        float frame = 0;
    };
    /// How long a match is played before the next search, and faded out after it, in frames of the result.
    static constexpr int kHold = 10;

    /// `styles` has the borrower in it, and must outlive the library.
    Library(const Body& body, const CapturedStyle& borrower, std::span<const CapturedStyle> styles);

    Library(const Library&) = delete;
    Library& operator=(const Library&) = delete;

    const std::vector<Shelf>& shelves() const { return shelves_; }
    /// The best frame to go on from, which may be `now` itself. That is null at the start.
    Place best_match(const BodyControls& asked, const Place* now, float rate) const;
    /// The take-off that best suits the velocity and the feet.
    std::pair<Place, const Jump*> best_jump(const BodyControls& asked, const Place& now) const;
    /// Some frames of a path that a performer took, to follow. Empty if no style has more than a walk.
    std::span<const BodyControls> draw_path(int most_frames, core::Random& random) const;

private:
    static constexpr int kCommandKeys = 7;
    static constexpr int kKeyCount = kCommandKeys + 13;
    using Key = std::array<float, kKeyCount>;

    float cost_of_running(const BodyControls& asked) const;
    Key own_key(const Motion& motion, int frame) const;
    Key key_of(const BodyControls& controls, const Motion* motion, int frame) const;

    float size_;
    Vec3 walk_;  // the borrower's typical velocity, or none if that is a run
    Footage made_up_, steady_;
    std::vector<Shelf> shelves_;
    std::vector<Place> places_;
    /// A column for each place: -2 times its key, its squared length plus its shelf's cost, and how far it is a run.
    Matrix keys_;
    std::vector<const Motion*> paths_;
    mutable Matrix query_, costs_;
};

/// The styles that have more than a walk to lend, with the one that has most first.
std::vector<const CapturedStyle*> lenders_among(std::span<const CapturedStyle> styles);

}  // namespace saunter::sdk
