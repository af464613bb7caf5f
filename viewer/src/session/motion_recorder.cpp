#include "session/motion_recorder.hpp"

#include "playback/recording.hpp"

namespace saunter::viewer {

MotionRecorder::MotionRecorder(const Actor& actor)
    : clip_{"", actor.cast().skeleton(), actor.cast().info().frame_rate} {
    sdk::record_frame(actor.character(), clip_);
    last_two_ = clip_;
}

void MotionRecorder::add(const Actor& actor, float dt) {
    if (dt <= 0) return;
    last_two_.poses.erase(last_two_.poses.begin(), last_two_.poses.end() - clip_.skeleton.size());
    sdk::record_frame(actor.character(), last_two_);
    std::vector<Transform> pose(clip_.skeleton.parents.size());
    while (clip_.seconds() <= time_ + dt) {
        last_two_.sample((clip_.seconds() - time_) / dt, pose);
        clip_.append(pose);
    }
    time_ += dt;
}

}  // namespace saunter::viewer
