#include "clips/body_measures.hpp"

#include <limits>

#include "clips/space_names.hpp"

namespace saunter::sdk {
namespace {

using core::kNoJoint;

constexpr int kSampledFrames = 200;
constexpr size_t kPosesSearched = 6;

Vec3 between(std::span<const Transform> pose, int from, int to) {
    return pose[to].translation - pose[from].translation;
}

/// Unlike core::direction_or, holds for a body of any scale.
Vec3 direction(const Vec3& vector) {
    const float length = glm::length(vector);
    return length > 0 ? vector / length : Vec3(0);
}

struct Range {
    float low = std::numeric_limits<float>::max();
    float high = std::numeric_limits<float>::lowest();

    void add(float value) {
        low = std::min(low, value);
        high = std::max(high, value);
    }
    float middle() const { return (low + high) / 2; }
    float width() const { return high - low; }
};

Range range_along(const Vec3& axis, std::span<const Transform> pose, const std::vector<int>& joints) {
    Range range;
    for (const int j : joints) range.add(glm::dot(axis, pose[j].translation));
    return range;
}

}  // namespace

BodyMeasures::BodyMeasures(std::span<const Clip> takes) {
    const Skeleton& skeleton = takes[0].skeleton;
    rest_ = skeleton.to_world(skeleton.rest);
    long frames = 0;
    for (const Clip& take : takes) frames += take.frame_count();
    const int step = static_cast<int>(frames / kSampledFrames) + 1;
    for (const Clip& take : takes) {
        if (take.skeleton.parents != skeleton.parents) continue;
        for (int frame = 0; frame < take.frame_count(); frame += step) {
            poses_.push_back(skeleton.to_world(take.pose(frame)));
        }
    }
    find_body(skeleton);

    // A static node above the hips stays on the floor wherever the body is.
    for (int j = 0; j < skeleton.size(); ++j) {
        if (!is_humanoid_ || skeleton.is_under(j, body_.pelvis)) measured_.push_back(j);
    }
    if (is_humanoid_) return;
    for (const Vec3& axis : {core::kLeft, core::kUp, core::kForward}) {
        size_ = std::max(size_, range_along(axis, poses_[0], measured_).width());
    }
}

/// Some rigs' rest poses are no pose at all, with every bone along one axis. Their frames are searched instead.
void BodyMeasures::find_body(const Skeleton& skeleton) {
    const auto found_in = [&](const Pose& pose) {
        body_ = core::find_humanoid(skeleton, pose);
        return body_.has_legs() && (body_.legs_from_names || stands(pose));
    };
    bool found = found_in(rest_);
    for (size_t i = 0; !found && i < poses_.size(); i += poses_.size() / kPosesSearched + 1)
        found = found_in(poses_[i]);
    if (!found) return;
    for (const core::Leg& leg : body_.legs) {
        size_ += glm::length(between(poses_[0], leg.hip, leg.knee)) / 2;
        size_ += glm::length(between(poses_[0], leg.knee, leg.ankle)) / 2;
    }
    is_humanoid_ = size_ > 0;
}

Vec3 BodyMeasures::along_legs(const Pose& pose) const {
    const auto& [left, right] = body_.legs;
    return direction(between(pose, left.ankle, left.hip) + between(pose, right.ankle, right.hip));
}

bool BodyMeasures::stands(const Pose& pose) const { return glm::dot(along_legs(pose), along_trunk(pose)) > 0.6F; }

std::optional<Vec3> BodyMeasures::rest_up() const {
    if (!is_humanoid_ || !stands(rest_)) return std::nullopt;
    return nearest_axis(along_legs(rest_) + along_trunk(rest_));
}

std::optional<Vec3> BodyMeasures::rest_facing(const Vec3& up) const {
    if (rest_up() != up) return std::nullopt;
    const auto& [left, right] = body_.legs;
    const Vec3 across = between(rest_, right.hip, left.hip) + between(rest_, right.knee, left.knee);
    const Vec3 ahead = glm::cross(across, up);
    if (glm::length(ahead) < 0.01F * size_) return std::nullopt;
    // Toes outrank names, which a left-handed file swaps.
    const Vec3 facing = nearest_axis(ahead);
    const auto points_back = [&](const core::Leg& leg) {
        return leg.toe != kNoJoint && glm::dot(between(rest_, leg.ankle, leg.toe), facing) < -0.05F * size_;
    };
    return points_back(left) && points_back(right) ? -facing : facing;
}

float BodyMeasures::uprightness(const Vec3& axis) const {
    if (!is_humanoid_) return 0;
    // Legs count for more, because they stay upright in a stoop and on all fours.
    Vec3 sum{0};
    for (const Pose& pose : poses_) sum += 0.6F * along_legs(pose) + 0.4F * along_trunk(pose);
    return glm::dot(sum, axis) / static_cast<float>(poses_.size());
}

float BodyMeasures::floor_share(const Vec3& axis) const {
    const auto rests = [&](const Pose& pose) {
        const Range heights = range_along(axis, pose, measured_);
        return heights.low > -0.08F * size_ && heights.low < 0.2F * size_ && heights.middle() > 0.08F * size_;
    };
    return static_cast<float>(std::count_if(poses_.begin(), poses_.end(), rests)) / static_cast<float>(poses_.size());
}

float BodyMeasures::travel(const Vec3& axis) const {
    Range places;
    for (const Pose& pose : poses_) places.add(range_along(axis, pose, measured_).middle());
    return size_ > 0 ? places.width() / size_ : 0;
}

}  // namespace saunter::sdk
