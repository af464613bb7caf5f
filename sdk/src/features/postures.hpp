// Comparing motion by where the joints are about the pelvis.
#pragma once

#include "features/corpus.hpp"

namespace saunter::sdk {

/// The joints that are compared: no fingers, tips or other small bones.
std::vector<int> main_joints(const Corpus& corpus);

/// These joints' positions about the pelvis, with its heading taken out.
std::vector<Vec3> posture(const Corpus& corpus, std::span<const int> joints, std::span<const Transform> pose);

/// Finds the captured half seconds, or their mirror images, that are nearest to each half second of a clip.
class NearestCaptures {
public:
    static constexpr int kWindowFrames = 28;
    static constexpr int kInterval = 6;  // frames from one of the clip's windows to the next

    /// Root-mean-square metres a joint; infinite if there was nothing to compare with.
    struct Match {
        float own = 0;    // to the given style
        float rival = 0;  // to any other
    };

    explicit NearestCaptures(const Corpus& corpus);
    std::vector<Match> find(const Clip& clip, int style) const;

private:
    Signal window(const Clip& clip, int first_frame) const;
    Signal mirrored(const Signal& window) const;

    const Corpus& corpus_;
    std::vector<int> joints_;
    Matrix pool_;  // a column for each captured window
    Signal half_squares_;
    std::vector<int> styles_;
};

}  // namespace saunter::sdk
