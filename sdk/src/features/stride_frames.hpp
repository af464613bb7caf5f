// Motion as rows of numbers that can be scaled, slowed and blended by plain arithmetic.
#pragma once

#include "features/corpus.hpp"

namespace saunter::sdk {

/// A frame is the raw channels, then these for each foot, all in the root frame.
enum FootChannel : int { kToeLeft, kSoleHeight, kToeForward, kFootPitch, kFootRoll, kFootYaw, kFootChannelCount };

inline int foot_channel(const Corpus& corpus, int side, int channel) {
    return core::rotation_channel(corpus.skeleton.size()) + side * kFootChannelCount + channel;
}

/// A row for each frame.
Matrix make_track(const Corpus& corpus, const RootedMotion& motion);
/// Of a stretch that travels at this angle from the way that its frames are to face. The root's own channels stay in
/// the frame of the travel.
Matrix make_track(const Corpus& corpus, const Take& take, const Stretch& stretch, float direction = 0);
/// One channel of every frame of every track.
Signal channel_values(std::span<const Matrix> tracks, int channel);

/// The pose that a frame's joint channels hold, and the ankle that its foot channels hold.
void pose_of(const Corpus& corpus, std::span<const float> frame, std::span<Transform> pose);
void put_pose(const Corpus& corpus, std::span<const Transform> pose, std::span<float> frame);
Transform ankle_of(const Corpus& corpus, std::span<const float> frame, int side);

/// How many metres of visible movement a unit of each raw channel makes.
Signal channel_importance(const Corpus& corpus);

}  // namespace saunter::sdk
