// Measures of motion, from joint positions. Captured and generated clips go through the same code.
#pragma once

#include "features/corpus.hpp"

namespace saunter::sdk {

struct Figures {
    float speed = 0;      // m/s of the pelvis
    float skate = 0;      // cm/s over the ground of whichever ankle or toe is stillest
    float shake = 0;      // m/s^2: the joints' mean acceleration
    float stalls = 0;     // the share of two-second spans that cover under a quarter of `usual_speed`
    float variation = 0;  // cm between a joint's places about the pelvis, one gait cycle apart
};

/// The joints that are compared: no fingers, tips or other small bones.
std::vector<int> main_joints(const Corpus& corpus);

/// These joints' positions about the pelvis, with its heading taken out.
std::vector<Vec3> posture(const Corpus& corpus, std::span<const int> joints, std::span<const Transform> pose);

/// `takes` are on the corpus's skeleton. With a `usual_speed` of 0, stalls are judged against their own speed.
Figures measure(const Corpus& corpus, std::span<const Take> takes, float usual_speed = 0);

/// Finds the captured half second that is nearest to each generated one.
class NearestCaptures {
public:
    struct Match {
        float fidelity = 0;  // the share whose nearest is of the wanted style
        float distance = 0;  // cm a joint, to the nearest of any style
    };

    explicit NearestCaptures(const Corpus& corpus);
    Match match(const Clip& clip, int style) const;

private:
    Signal window(const Clip& clip, int first_frame) const;

    const Corpus& corpus_;
    std::vector<int> joints_;
    Matrix pool_;  // a column for each captured window
    Signal half_squares_;
    std::vector<int> styles_;
};

}  // namespace saunter::sdk
