#include "import/scene_takes.hpp"

#include <fmt/core.h>

#include "clips/limits.hpp"
#include "formats/scene/bind_pose.hpp"
#include "formats/scene/frame_grid.hpp"
#include "formats/scene/scene_joints.hpp"
#include "import/scene_loader.hpp"
#include "io/text.hpp"

namespace saunter::sdk {
namespace {

using Path = std::filesystem::path;

glm::dvec3 between(const glm::dvec3& from, const glm::dvec3& to, double share) { return glm::mix(from, to, share); }
glm::dquat between(const glm::dquat& from, const glm::dquat& to, double share) {
    return glm::normalize(glm::slerp(from, to, share));
}

/// A key within `slack` of the time counts as on it, since files round their times.
template <class Value>
Value value_at(const std::vector<Key<Value>>& keys, double seconds, double slack) {
    const auto is_before = [](double time, const Key<Value>& key) { return time < key.seconds; };
    const auto next = std::upper_bound(keys.begin(), keys.end(), seconds + slack, is_before);
    if (next == keys.begin()) return next->value;
    const Key<Value>& last = next[-1];
    if (next == keys.end() || last.seconds >= seconds - slack) return last.value;
    return between(last.value, next->value, (seconds - last.seconds) / (next->seconds - last.seconds));
}

/// Samples the joints, and the nodes above them, and nothing else.
class TakeSampler {
public:
    TakeSampler(const SceneGraph& scene, const SceneJoints& joints, const SceneAnimation& animation)
        : scene_(scene), joints_(joints), animation_(animation), tracks_(scene.nodes.size()) {
        std::vector<char> matters(scene.nodes.size());
        for (int node : joints.nodes) {
            for (; node > 0 && !matters[node]; node = scene.nodes[node].parent) matters[node] = 1;
        }
        for (int node = 1; node < scene.size(); ++node) {
            if (matters[node]) nodes_.push_back(node);
        }
        std::vector<double> times;
        const auto add_times = [&](const auto& keys) {
            if (keys.size() < 2) return;  // a lone key holds for all time
            const auto known = static_cast<std::ptrdiff_t>(times.size());
            for (const auto& key : keys) times.push_back(key.seconds);
            std::inplace_merge(times.begin(), times.begin() + known, times.end());
            times.erase(std::unique(times.begin(), times.end()), times.end());
        };
        for (const NodeTrack& track : animation.tracks) {
            if (!matters[track.node]) continue;
            tracks_[track.node] = &track;
            add_times(track.translations);
            add_times(track.rotations);
            add_times(track.scales);
        }
        grid_ = find_frame_grid(times, animation.declared_fps);
    }

    bool moves_joints() const {
        return std::any_of(nodes_.begin(), nodes_.end(), [&](int node) { return tracks_[node] != nullptr; });
    }

    double frame_count() const { return grid_.frame_count; }

    Clip sample(const Path& path) const {
        Clip clip{animation_.name, joints_.skeleton, grid_.fps};
        clip.poses.resize(static_cast<size_t>(grid_.frame_count) * joints_.nodes.size());
        std::vector<Matrix> world(scene_.nodes.size(), Matrix(1));
        for (int frame = 0; frame < clip.frame_count(); ++frame) {
            for (const int node : nodes_) {
                world[node] = world[scene_.nodes[node].parent] * local_at(node, grid_.start + frame / grid_.fps);
            }
            if (!joints_.bake(world, clip.pose(frame))) {
                throw InputError(path, fmt::format("frame {} of {} has a value that is not a number; repair that key",
                                                   frame + 1, in_quotes(clip.name)));
            }
        }
        return clip;
    }

private:
    Matrix local_at(int node, double seconds) const {
        const NodeTrack* track = tracks_[node];
        if (track == nullptr) return scene_.nodes[node].local;
        const double slack = std::min(1e-3, 0.15 / grid_.fps);
        return compose(value_at(track->translations, seconds, slack), value_at(track->rotations, seconds, slack),
                       value_at(track->scales, seconds, slack));
    }

    const SceneGraph& scene_;
    const SceneJoints& joints_;
    const SceneAnimation& animation_;
    std::vector<const NodeTrack*> tracks_;  // of each node, or null
    std::vector<int> nodes_;
    FrameGrid grid_;
};

}  // namespace

SceneTakes read_scene_takes(const Path& path, const Log& warn) {
    const SceneGraph scene = load_scene(path, SceneContent::kMotion, warn);
    const SceneJoints joints = find_joints(path, scene, bind_pose(scene), warn);

    std::vector<TakeSampler> samplers;
    double frames = 0;
    for (const SceneAnimation& animation : scene.animations) {
        TakeSampler sampler(scene, joints, animation);
        if (!sampler.moves_joints()) continue;
        frames += sampler.frame_count();
        check_frame_count(frames, joints.skeleton.size(), path, 0);
        samplers.push_back(std::move(sampler));
    }
    SceneTakes result{.declared = scene.declared};
    for (const TakeSampler& sampler : samplers) result.takes.push_back(sampler.sample(path));
    return result;
}

}  // namespace saunter::sdk
