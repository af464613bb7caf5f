#include "import/scene_takes.hpp"

#include "formats/scene/bind_pose.hpp"
#include "formats/scene/bone_map.hpp"
#include "formats/scene/take_sampler.hpp"
#include "import/scene_loader.hpp"

namespace saunter::sdk {

SceneTakes read_scene_takes(const std::filesystem::path& path, const Log& warn) {
    const SceneGraph scene = load_scene(path, SceneContent::kMotion, warn);
    SceneJoints joints = find_joints(path, scene, bind_pose(scene), warn);
    if (!scene.animations.empty()) name_joints_by_bone_map(path, scene, joints, LimbEvidence::kNames, warn);
    return {sample_takes(path, scene, joints), scene.declared, scene.credit};
}

}  // namespace saunter::sdk
