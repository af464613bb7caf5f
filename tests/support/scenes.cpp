#include "support/scenes.hpp"

#include <random>

#include "formats/scene/texture.hpp"
#include "import/scene_takes.hpp"

namespace saunter::test {

using namespace sdk;

Clip tumbling_clip(int joints, int frames, double fps, unsigned seed) {
    std::mt19937 random(seed);
    std::uniform_real_distribution<float> number(-1, 1);
    const auto vector = [&] { return Vec3{number(random), number(random), number(random)}; };

    Clip clip{.name = "Tumble", .fps = fps};
    std::vector<Vec3> spins;
    for (int j = 0; j < joints; ++j) {
        clip.skeleton.add("joint " + std::to_string(j), j == 0 ? core::kNoJoint : (j - 1) / 2,
                          {vector() * 0.3F, core::from_exp_map(vector() * 2.0F)});
        spins.push_back(vector() * 0.4F);
    }
    for (int frame = 0; frame < frames; ++frame) {
        std::vector<Transform> pose = clip.skeleton.rest;
        for (int j = 0; j < joints; ++j) pose[j].rotation *= core::from_exp_map(spins[j] * (frame + 1.0F));
        pose.front().translation += vector();
        pose.back().translation += vector() * 0.05F;
        clip.append(pose);
    }
    return clip;
}

SkinnedMesh scattered_skin(const Skeleton& skeleton) {
    SkinnedMesh mesh{.name = "Skin", .texture = as_png_or_jpeg("P6 2 1 255 redblu")};
    const std::vector<Transform> world = skeleton.to_world(skeleton.rest);
    for (int j = 1; j < skeleton.size(); ++j) {
        for (const glm::vec2 corner : {glm::vec2(0, 0), glm::vec2(0.1, 0), glm::vec2(0, 0.2)}) {
            mesh.indices.push_back(mesh.vertices.size());
            mesh.vertices.push_back({world[j] * Vec3(corner, 0),
                                     world[j].rotation * core::kForward,
                                     corner,
                                     {static_cast<std::uint16_t>(j), static_cast<std::uint16_t>(skeleton.parents[j])},
                                     {0.75, 0.25, 0, 0}});
        }
    }
    return mesh;
}

Vec3 joint_position(const Clip& clip, int frame, const std::string& joint) {
    return clip.skeleton.to_world(clip.pose(frame)).at(clip.skeleton.find(joint)).translation;
}

float worst_distance(const Clip& expected, const Clip& found) {
    float worst = 0;
    for (int frame = 0; frame < expected.frame_count(); ++frame) {
        const std::vector<Transform> wanted = expected.skeleton.to_world(expected.pose(frame));
        const std::vector<Transform> got = found.skeleton.to_world(found.pose(frame));
        for (int j = 0; j < expected.skeleton.size(); ++j) {
            const Transform& namesake = got.at(found.skeleton.find(expected.skeleton.names[j]));
            for (const Vec3& point : {Vec3(0), core::kLeft * 0.1F, core::kUp * 0.1F}) {
                worst = std::max(worst, glm::distance(wanted[j] * point, namesake * point));
            }
        }
    }
    return worst;
}

std::string scene_error(const std::filesystem::path& path) {
    try {
        read_scene_takes(path, ignore);
    } catch (const InputError& error) {
        return error.what();
    }
    return {};
}

void ignore(const std::string& /*warning*/) {}

}  // namespace saunter::test
