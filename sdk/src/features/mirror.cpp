#include "features/mirror.hpp"

namespace saunter::sdk {
namespace {

bool is_symmetric(const Skeleton& skeleton, const std::vector<int>& twins, const std::vector<Transform>& world) {
    float length = 0;
    float mismatch = 0;
    for (int j = 1; j < skeleton.size(); ++j) {
        const auto bone = [&](int joint) {
            return world[joint].translation - world[std::max(skeleton.parents[joint], 0)].translation;
        };
        length += glm::length(bone(j));
        mismatch += glm::distance(bone(j), reflected(bone(twins[j])));
    }
    return mismatch < 0.1F * length;
}

}  // namespace

Mirror::Mirror(const Skeleton& skeleton, std::vector<int> twins, std::span<const Transform> usual)
    : skeleton_(skeleton), twins_(std::move(twins)) {
    // A symmetric rest pose gives the corrections exactly; the usual pose gives them as nearly as it is symmetric.
    auto world = skeleton.to_world(skeleton.rest);
    if (!is_symmetric(skeleton, twins_, world)) world = skeleton.to_world(usual);
    for (int j = 0; j < skeleton.size(); ++j) {
        corrections_.push_back(glm::conjugate(reflected(world[twins_[j]].rotation)) * world[j].rotation);
    }
}

void Mirror::apply(std::span<Transform> pose) const {
    const auto world = skeleton_.to_world(pose);
    const auto mirrored = [&](int j) {
        return j < 0 ? core::kNoRotation : reflected(world[twins_[j]].rotation) * corrections_[j];
    };
    for (int j = 0; j < skeleton_.size(); ++j) {
        pose[j].rotation = glm::normalize(glm::conjugate(mirrored(skeleton_.parents[j])) * mirrored(j));
    }
    pose[0].translation = reflected(pose[0].translation);
}

}  // namespace saunter::sdk
