#include "formats/scene/take_sampler.hpp"

#include <fmt/core.h>

#include "clips/limits.hpp"
#include "formats/scene/frame_grid.hpp"
#include "io/text.hpp"

namespace saunter::sdk {
namespace {

using Path = std::filesystem::path;

constexpr double kSlowestShapedRate = 24;  // hertz: with fewer frames, a stepped or cubic curve is lost between them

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
        bool is_shaped = false;
        const auto add_times = [&](const auto& curve) {
            const auto& keys = curve.keys;
            is_shaped = is_shaped || curve.is_shaped();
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
        if (is_shaped && grid_.fps != animation.declared_fps) {
            const double parts = std::ceil(kSlowestShapedRate / grid_.fps - 0.01);
            grid_ = {grid_.start, grid_.fps * parts, (grid_.frame_count - 1) * parts + 1};
        }
    }

    bool moves_joints() const {
        return std::any_of(nodes_.begin(), nodes_.end(), [&](int node) { return tracks_[node] != nullptr; });
    }

    double frame_count() const { return grid_.frame_count; }

    Clip sample(const Path& path) const {
        Clip clip{animation_.name, joints_.skeleton, grid_.fps};
        clip.poses.resize(static_cast<size_t>(grid_.frame_count) * joints_.nodes.size());
        std::vector<Matrix> world(scene_.nodes.size(), Matrix(1));
        std::vector<Matrix> locals = world;
        for (int frame = 0; frame < clip.frame_count(); ++frame) {
            for (const int node : nodes_) {
                locals[node] = local_at(node, grid_.start + frame / grid_.fps);
                world[node] = world[scene_.nodes[node].parent] * matrix_in_parent(scene_, node, locals);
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
        return compose(track->translations.at(seconds, slack), track->rotations.at(seconds, slack),
                       track->scales.at(seconds, slack));
    }

    const SceneGraph& scene_;
    const SceneJoints& joints_;
    const SceneAnimation& animation_;
    std::vector<const NodeTrack*> tracks_;  // of each node, or null
    std::vector<int> nodes_;
    FrameGrid grid_;
};

}  // namespace

std::vector<Clip> sample_takes(const Path& path, const SceneGraph& scene, const SceneJoints& joints) {
    std::vector<TakeSampler> samplers;
    double frames = 0;
    for (const SceneAnimation& animation : scene.animations) {
        TakeSampler sampler(scene, joints, animation);
        if (!sampler.moves_joints()) continue;
        frames += sampler.frame_count();
        check_frame_count(frames, joints.skeleton.size(), path, 0);
        samplers.push_back(std::move(sampler));
    }
    std::vector<Clip> takes;
    takes.reserve(samplers.size());
    for (const TakeSampler& sampler : samplers) takes.push_back(sampler.sample(path));
    return takes;
}

}  // namespace saunter::sdk
