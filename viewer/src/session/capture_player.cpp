#include "session/capture_player.hpp"

#include "clips/humanoid.hpp"

namespace saunter::viewer {
namespace {

constexpr Vec3 kCaptureColour{0.50F, 0.62F, 0.78F};

/// The mean over a window that narrows at the ends, so that steady travel comes through unchanged.
std::vector<Vec3> smoothed(const std::vector<Vec3>& values, size_t radius) {
    std::vector<glm::dvec3> sums{glm::dvec3(0)};
    for (const Vec3& value : values) sums.push_back(sums.back() + glm::dvec3(value));
    std::vector<Vec3> means;
    for (size_t k = 0; k < values.size(); ++k) {
        const size_t reach = std::min({radius, k, values.size() - 1 - k});
        means.emplace_back((sums[k + reach + 1] - sums[k - reach]) / static_cast<double>(2 * reach + 1));
    }
    return means;
}

}  // namespace

CapturePlayer::CapturePlayer(std::string name, sdk::Clip clip)
    : name_(std::move(name)), clip_(std::move(clip)), pose_(clip_.skeleton.parents.size()) {
    stand_on_floor();
    figure_ = make_mannequin(clip_, kCaptureColour);
    trace_route();
    advance(0, std::nullopt);
}

/// Files put the floor at any height, so it is taken from where the lowest joint usually is.
void CapturePlayer::stand_on_floor() {
    constexpr float kJointAboveSole = 0.02F;
    const Skeleton& skeleton = clip_.skeleton;
    const int pelvis = std::max(sdk::find_humanoid(skeleton, skeleton.to_world(clip_.pose(0))).pelvis, 0);
    std::vector<float> lowest;
    for (int frame = 0; frame < clip_.frame_count(); frame += 1 + clip_.frame_count() / 1000) {
        skeleton.to_world(clip_.pose(frame), pose_);
        float& height = lowest.emplace_back(pose_[pelvis].translation.y);
        for (int joint = pelvis; joint < skeleton.size(); ++joint) {
            if (skeleton.is_under(joint, pelvis)) height = std::min(height, pose_[joint].translation.y);
        }
    }
    std::sort(lowest.begin(), lowest.end());
    const float lift = kJointAboveSole - lowest[lowest.size() / 4];
    for (size_t k = 0; k < clip_.poses.size(); ++k) {
        if (skeleton.parents[k % pose_.size()] < 0) clip_.poses[k].translation.y += lift;
    }
}

void CapturePlayer::trace_route() {
    const Skeleton& skeleton = clip_.skeleton;
    const sdk::Humanoid humanoid = sdk::find_humanoid(skeleton, skeleton.to_world(figure_->skeleton.rest));
    std::vector<Vec3> places;
    std::vector<Vec3> lefts;
    for (int frame = 0; frame < clip_.frame_count(); ++frame) {
        const auto at = [&](int joint) { return skeleton.world_of(joint, clip_.pose(frame)).translation; };
        places.push_back(core::on_ground(at(figure_->pelvis)));
        lefts.push_back(humanoid.has_legs() ? at(humanoid.legs[0].hip) - at(humanoid.legs[1].hip) : kLeft);
    }
    const auto half_second = static_cast<size_t>(clip_.fps / 2);
    places = smoothed(places, half_second);
    lefts = smoothed(lefts, half_second);
    for (size_t frame = 0; frame < places.size(); ++frame) {
        route_.push_back({places[frame], core::about_up(core::heading_of(glm::cross(lefts[frame], kUp)))});
    }
}

void CapturePlayer::advance(float dt, const std::optional<Transform>& carrier) {
    time_ += dt;
    if (time_ > duration()) time_ = std::fmod(time_, duration());
    const double frame = std::min(time_ * clip_.fps, clip_.frame_count() - 1.0);
    clip_.sample(frame, pose_);
    clip_.skeleton.to_world(pose_, pose_);

    const auto before = static_cast<size_t>(frame);
    const Transform route = core::blend(route_[before], route_[std::min(before + 1, route_.size() - 1)],
                                        static_cast<float>(frame - std::floor(frame)));
    const Transform move = carrier ? *carrier * core::inverse(route) : core::inverse(route_.front());
    for (Transform& joint : pose_) joint = move * joint;
    position_ = move * route.translation;
}

}  // namespace saunter::viewer
