#include "papers/experiments/tracking_scene.hpp"

#include "rig/humanoid.hpp"

namespace saunter::sdk {
namespace {

core::Humanoid whole_humanoid(const Clip& clip) {
    core::Humanoid body = core::find_humanoid(clip.skeleton, clip.skeleton.to_world(clip.pose(0)));
    if (!body.has_legs() || !body.arms[0].found() || !body.arms[1].found())
        throw InputError(clip.name, "has no pair of arms and legs; give captures of a whole body");
    return body;
}

Camera camera_beside(const Clip& clip, core::Random& random) {
    constexpr float kDistance = 6;
    const Vec3 from = clip.pose(0)[0].translation;
    const Vec3 to = clip.pose(clip.frame_count() - 1)[0].translation;
    const Vec3 middle = (from + to) / 2.0F;
    const float side = core::heading_of(to - from) - core::kPi / 2 + random.uniform(-0.7F, 0.7F);
    return {middle + core::about_up(side) * core::kForward * kDistance + core::kUp * 0.6F, middle, 1200, {960, 540}};
}

}  // namespace

std::vector<int> landmark_joints(const Clip& clip) {
    const core::Humanoid body = whole_humanoid(clip);
    std::vector joints{body.pelvis, body.head};
    for (const core::Leg& leg : body.legs) joints.insert(joints.end(), {leg.hip, leg.knee, leg.ankle});
    for (const core::Arm& arm : body.arms) joints.insert(joints.end(), {arm.shoulder, arm.elbow, arm.wrist});
    std::erase(joints, core::kNoJoint);
    return joints;
}

Clip right_arm_of(const Clip& clip) {
    const core::Arm arm = whole_humanoid(clip).arms[1];
    const Skeleton& body = clip.skeleton;
    std::vector<int> chain;
    for (int j = arm.wrist; j != body.parents[arm.shoulder]; j = body.parents[j]) chain.insert(chain.begin(), j);

    Clip result{clip.name, {}, clip.fps};
    result.skeleton.add("anchor", core::kNoJoint,
                        {Vec3(0), body.world_of(body.parents[arm.shoulder], body.rest).rotation});
    for (const int j : chain) result.skeleton.add(body.names[j], result.skeleton.size() - 1, body.rest[j]);
    result.skeleton.rest[1].translation = Vec3(0);
    std::vector<Transform> pose = result.skeleton.rest;
    for (int t = 0; t < clip.frame_count(); ++t) {
        for (size_t i = 0; i + 1 < chain.size(); ++i) pose[i + 1].rotation = clip.pose(t)[chain[i]].rotation;
        result.append(pose);
    }
    return result;
}

TrackingScene::TrackingScene(Clip capture, std::vector<int> seen_joints, core::Random& random)
    : truth(std::move(capture)), joints(std::move(seen_joints)), camera(camera_beside(truth, random)) {
    const auto return_chance = static_cast<float>(1 / (0.3 * truth.fps));
    const float hide_chance = return_chance * kHiddenShare / (1 - kHiddenShare);
    std::vector<bool> is_hidden(joints.size());
    for (int t = 0; t < truth.frame_count(); ++t) {
        const auto world = truth.skeleton.to_world(truth.pose(t));
        auto& seen = sightings.emplace_back();
        for (size_t i = 0; i < joints.size(); ++i) {
            const Pixel noise{kNoise * random.normal(), kNoise * random.normal()};
            if (!is_hidden[i]) seen.push_back({joints[i], camera.project(world[joints[i]].translation) + noise});
            if (random.chance(is_hidden[i] ? return_chance : hide_chance)) is_hidden[i] = !is_hidden[i];
        }
    }
}

TrackingScene::Errors TrackingScene::errors_of(const Clip& tracked) const {
    Errors errors;
    Signal pose, pixels;
    for (int t = 0; t < truth.frame_count(); ++t) {
        const auto theirs = truth.skeleton.to_world(truth.pose(t));
        const auto ours = tracked.skeleton.to_world(tracked.pose(t));
        Signal world;
        for (const int j : joints) {
            const Vec3 miss = ours[j].translation - theirs[j].translation;
            world.push_back(100 * glm::length(miss));
            pose.push_back(100 * glm::distance(miss, ours[0].translation - theirs[0].translation));
            pixels.push_back(glm::distance(camera.project(ours[j].translation), camera.project(theirs[j].translation)));
        }
        errors.world_by_frame.push_back(mean(world));
    }
    errors.world = mean(errors.world_by_frame);
    errors.pose = mean(pose);
    errors.pixels = mean(pixels);
    return errors;
}

}  // namespace saunter::sdk
