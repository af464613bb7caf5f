#include "clips/limits.hpp"

#include <fmt/core.h>

#include "io/error.hpp"

namespace saunter::sdk {
namespace {

namespace fs = std::filesystem;

void check_joint(const Skeleton& skeleton, int index, int parent, const fs::path& file, long line) {
    check_joint_count(index + 1, file, line);
    int depth = 1;
    for (; parent >= 0; parent = skeleton.parents[parent]) ++depth;
    if (depth > kMaxNesting) {
        throw InputError(file, line,
                         fmt::format("nests joints deeper than the limit of {}; shorten the chain", kMaxNesting));
    }
}

bool is_sound(const Transform& transform) {
    return glm::length(transform.translation) < 1000 * kMaxMagnitude && std::isfinite(glm::length(transform.rotation));
}

}  // namespace

void check_joint_count(long joints, const fs::path& file, long line) {
    if (joints > core::kMaxJoints) {
        throw InputError(file, line,
                         fmt::format("has more joints than the limit of {}; export fewer", core::kMaxJoints));
    }
}

void check_room_for_joint(const Skeleton& skeleton, int parent, const fs::path& file, long line) {
    check_joint(skeleton, skeleton.size(), parent, file, line);
}

void check_name_length(std::string_view name, const fs::path& file, long line) {
    if (name.size() > kMaxNameBytes) {
        throw InputError(file, line,
                         fmt::format("a name is longer than the limit of {} bytes; shorten it", kMaxNameBytes));
    }
}

void check_frame_count(double frames, int joints, const fs::path& file, long line) {
    const int limit = std::min(kMaxFrames, kMaxJointFrames / std::max(joints, 1));
    if (frames > limit) {
        throw InputError(file, line,
                         fmt::format("has more frames than the limit of {} for {} joints; split it", limit, joints));
    }
}

void check_limits(const Clip& clip, const fs::path& file) {
    const Skeleton& skeleton = clip.skeleton;
    for (int j = 0; j < skeleton.size(); ++j) check_joint(skeleton, j, skeleton.parents[j], file, 0);
    check_frame_count(clip.frame_count(), skeleton.size(), file, 0);
    if (!std::all_of(skeleton.rest.begin(), skeleton.rest.end(), is_sound) ||
        !std::all_of(clip.poses.begin(), clip.poses.end(), is_sound)) {
        throw InputError(file, "holds a position or rotation that is out of range or not a number; export it again");
    }
}

}  // namespace saunter::sdk
