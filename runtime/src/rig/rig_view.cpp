#include "rig/rig_view.hpp"

namespace saunter::core {

RigView::RigView(const Skeleton& rig, std::span<const Transform> world_pose)
    : skeleton(rig), children(rig.size()), reach(rig.size()) {
    for (int j = 0; j < rig.size(); ++j) {
        names.push_back(read_joint_name(rig.names[j]));
        position.push_back(is_finite(world_pose[j].translation) ? world_pose[j].translation : Vec3(0));
        if (parent(j) >= 0) children[parent(j)].push_back(j);
    }
    // The way from a scene's root to a body that stands far off is no part of the body's size.
    float longest = 0;
    for (int j = rig.size() - 1; j >= 0; --j) {
        if (children[j].size() > 1) longest = std::max(longest, reach[j]);
        if (parent(j) >= 0) reach[parent(j)] = std::max(reach[parent(j)], reach[j] + distance(parent(j), j));
    }
    if (longest <= 0) return;
    for (Vec3& point : position) point /= longest;
    for (float& length : reach) length /= longest;
}

int RigView::heir(int joint) const {
    int best = kNoJoint;
    for (const int child : children[joint]) {
        if (best == kNoJoint || distance(joint, child) + reach[child] > distance(joint, best) + reach[best]) {
            best = child;
        }
    }
    return best;
}

int common_ancestor(const Skeleton& skeleton, int a, int b) {
    while (a != b && a >= 0 && b >= 0) {
        if (a > b) {
            a = skeleton.parents[a];
        } else {
            b = skeleton.parents[b];
        }
    }
    return a == b ? a : kNoJoint;
}

std::vector<int> path_down(const Skeleton& skeleton, int ancestor, int joint) {
    std::vector<int> path;
    for (; joint > ancestor; joint = skeleton.parents[joint]) path.push_back(joint);
    std::reverse(path.begin(), path.end());
    return path;
}

}  // namespace saunter::core
