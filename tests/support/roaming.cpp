#include "support/roaming.hpp"

#include "playback/recording.hpp"
#include "support/capsule.hpp"
#include "support/walking.hpp"

namespace saunter::test {

using sdk::Clip;
using sdk::record_frame;
using sdk::retarget_to;
using sdk::Skeleton;
using sdk::skeleton_of;

Clip roaming(const char* style, const std::vector<Going>& goings, const Skeleton* rig) {
    const Model& model = locomotion();
    std::optional<Retarget> retarget;
    if (rig != nullptr) retarget = retarget_to(model, *rig, "");
    Character character(
        model, {sizeof(saunter_character_def), model.find_style(style), 1, retarget ? retarget->get() : nullptr});
    Clip clip{"", rig != nullptr ? *rig : skeleton_of(model)};
    character.move(core::to_c(goings[0].velocity), 0);
    for (int second = 0; second < 3; ++second) character.update(1);
    for (const Going& going : goings) {
        character.move(core::to_c(going.velocity), 0);
        for (int frame = 0; frame < going.seconds * 60; ++frame)
            character.update(kFrame), record_frame(character, clip);
    }
    return clip;
}

Clip jumping() {
    Character character(locomotion(), {sizeof(saunter_character_def), locomotion().find_style("neutral"), 1, nullptr});
    Clip clip{"", skeleton_of(locomotion())};
    Capsule capsule{kFrame};
    for (int frame = -180; frame < 180; ++frame) {
        if (frame == 60) capsule.jump(3);
        character.follow_body(capsule.advance(kFrame));
        character.update(kFrame);
        if (frame >= 0) record_frame(character, clip);
    }
    return clip;
}

Clip loop_at(const Vec3& velocity, float twist) {
    Character character(locomotion(), {sizeof(saunter_character_def), locomotion().find_style("neutral"), 1, nullptr});
    saunter_settings settings = character.settings();
    settings.variation = 0;
    character.set_settings(settings);
    character.move(core::to_c(velocity), 0);
    for (int second = 0; second < 6; ++second) character.update(1);

    const float start = character.state().gait_phase;
    character.update(kFrame);
    const float cycles = character.state().gait_phase - start;
    const float seconds = kFrame / (cycles - std::floor(cycles));
    const int frames = static_cast<int>(std::lround(seconds / kFrame));
    Clip clip{"", skeleton_of(locomotion()), static_cast<float>(frames) / seconds};
    const int neck = clip.skeleton.find("lowerneck");
    for (int frame = 0; frame <= frames; ++frame) {
        record_frame(character, clip);
        character.update(seconds / static_cast<float>(frames));
        // The legs and the neck keep their places in the world.
        const std::span<core::Transform> pose = clip.pose(frame);
        const std::vector<core::Transform> world = clip.skeleton.to_world(pose);
        pose[0].rotation = core::about_up(twist) * pose[0].rotation;
        for (const int joint : {neck, clip.skeleton.find("lfemur"), clip.skeleton.find("rfemur")}) {
            const core::Quat parent = clip.skeleton.world_of(clip.skeleton.parents[joint], pose).rotation;
            pose[joint].rotation = glm::conjugate(parent) * world[joint].rotation;
        }
    }
    return clip;
}

}  // namespace saunter::test
