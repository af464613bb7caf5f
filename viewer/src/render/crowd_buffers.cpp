#include "render/crowd_buffers.hpp"

#include <array>

namespace saunter::viewer {
namespace {

struct DetailLevel {
    float from_distance;  // in heights of the figure
    int triangles;
};
constexpr std::array kSimplified{DetailLevel{7, 1200}, DetailLevel{22, 220}};

/// With a margin for the figure's size and its shadow.
bool is_in_view(const Vec3& point, float height, const glm::mat4& view_projection) {
    const glm::vec4 clip = view_projection * glm::vec4(point, 1);
    return std::max(std::abs(clip.x), std::abs(clip.y)) < clip.w + 4 * height;
}

}  // namespace

CrowdBuffers::CrowdBuffers(const std::shared_ptr<const Figure>& figure, const sdk::Log& warn) {
    levels_.emplace_back(figure, warn);
    for (const DetailLevel& level : kSimplified) levels_.emplace_back(simplified(*figure, level.triangles), warn);
}

void CrowdBuffers::set_poses(const Crowd& crowd, const Camera& camera, const glm::mat4& view_projection) {
    const Skeleton& skeleton = crowd.cast().skeleton();
    const float height = figure()->height;
    const Vec3 eye = camera.eye();
    std::vector<Transform> pose(skeleton.parents.size());
    drawn_ = 0;
    for (size_t i = 0; i < crowd.members().size(); ++i) {
        const Crowd::Member& member = crowd.members()[i];
        if (!is_in_view(member.root.translation + kUp * (height / 2), height, view_projection)) continue;
        const auto local = crowd.local_pose(i);
        for (size_t j = 0; j < pose.size(); ++j) pose[j] = core::from_c(local[j]);
        skeleton.to_world(member.root, pose, pose);
        const float distance = glm::distance(eye, member.root.translation) / height;
        const auto level = std::count_if(kSimplified.begin(), kSimplified.end(),
                                         [&](const DetailLevel& each) { return distance > each.from_distance; });
        // A character of the user's keeps its own colours.
        levels_[level].add_instance(pose, {member.colour * member.colour, crowd.cast().has_mesh() ? 0 : 1});
        ++drawn_;
    }
    for (FigureBuffers& level : levels_) level.upload_instances();
}

void CrowdBuffers::draw(const gl::Program& program, Pass pass) const {
    for (const FigureBuffers& level : levels_) level.draw_body(program, pass);
}

}  // namespace saunter::viewer
