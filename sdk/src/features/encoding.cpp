#include "features/encoding.hpp"

namespace saunter::sdk {
namespace {

void put(std::span<float> raw, int channel, const Vec3& vector) {
    for (int axis = 0; axis < 3; ++axis) raw[channel + axis] = vector[axis];
}

}  // namespace

Vec3 continuous_exp_map(const Quat& rotation, const Vec3& last) {
    const Vec3 shortest = core::to_exp_map(rotation);
    const Vec3 axis = core::direction_or(shortest, core::direction_or(last, Vec3(0)));
    const float turns = std::round(glm::dot(last - shortest, axis) / (2 * core::kPi));
    return shortest + axis * (turns * 2 * core::kPi);
}

std::vector<Quat> mean_rotations(std::span<const Clip* const> clips, std::array<int, 2> hips) {
    const Skeleton& skeleton = clips[0]->skeleton;
    std::vector<glm::dquat> sums(skeleton.size(), glm::dquat(0, 0, 0, 0));
    for (const Clip* clip : clips) {
        for (int t = 0; t < clip->frame_count(); ++t) {
            const auto pose = clip->pose(t);
            float heading = heading_of_pelvis(pose[0].rotation, skeleton.rest[0].rotation);
            if (hips[0] != core::kNoJoint) {
                const Vec3 across =
                    skeleton.world_of(hips[0], pose).translation - skeleton.world_of(hips[1], pose).translation;
                heading = core::heading_of(glm::cross(across, core::kUp));
            }
            for (int j = 0; j < skeleton.size(); ++j) {
                const glm::dquat rotation(j == 0 ? core::about_up(-heading) * pose[0].rotation : pose[j].rotation);
                sums[j] += glm::dot(sums[j], rotation) < 0 ? -rotation : rotation;
            }
        }
    }
    std::vector<Quat> means(sums.size());
    std::transform(sums.begin(), sums.end(), means.begin(),
                   [](const glm::dquat& sum) { return Quat(glm::normalize(sum)); });
    return means;
}

float heading_of_pelvis(const Quat& rotation, const Quat& reference) {
    return core::twist_about_up(rotation * glm::conjugate(reference));
}

RootedMotion rooted_at_pelvis(const Clip& clip, const Quat& pelvis_reference) {
    RootedMotion motion{std::vector<Placement>(clip.frame_count()), clip.poses};
    for (int t = 0; t < clip.frame_count(); ++t) {
        Transform& pelvis = motion.pose(t)[0];
        motion.roots[t] = {core::on_ground(pelvis.translation), heading_of_pelvis(pelvis.rotation, pelvis_reference)};
        pelvis = {core::kUp * pelvis.translation.y, core::about_up(-motion.roots[t].heading) * pelvis.rotation};
    }
    return motion;
}

Matrix raw_channels(const RootedMotion& motion, std::span<const Quat> references) {
    const int joints = static_cast<int>(references.size());
    Matrix raw(motion.frame_count(), core::rotation_channel(joints));
    std::vector<Vec3> maps(joints, Vec3(0));
    for (int t = 0; t < motion.frame_count(); ++t) {
        const int to = std::min(std::max(t, 1), motion.frame_count() - 1);  // the first frame borrows the second's step
        const core::RootStep step = motion.roots[std::max(to - 1, 0)].step_to(motion.roots[to]);
        raw[t][core::kStepLeft] = step.travel.x;
        raw[t][core::kStepForward] = step.travel.z;
        raw[t][core::kStepTurn] = step.turn;
        if (!motion.contacts.empty()) std::copy_n(motion.contacts[t].begin(), 2, &raw[t][core::kLeftContact]);
        for (int j = 0; j < joints; ++j) {
            const Transform& joint = motion.pose(t)[j];
            maps[j] = continuous_exp_map(joint.rotation * glm::conjugate(references[j]), maps[j]);
            put(raw[t], core::rotation_channel(j), maps[j]);
            put(raw[t], core::translation_channel(j), joint.translation);
        }
    }
    return raw;
}

void ChannelStatistics::add(const Matrix& raw) {
    channels_.resize(raw.columns());
    count_ += raw.rows();
    for (int t = 0; t < raw.rows(); ++t) {
        const auto row = raw[t];
        for (size_t c = 0; c < row.size(); ++c) {
            Channel& channel = channels_[c];
            channel.sum += row[c];
            channel.squares += static_cast<double>(row[c]) * row[c];
            channel.low = std::min(channel.low, row[c]);
            channel.high = std::max(channel.high, row[c]);
        }
    }
}

core::FeatureLayout ChannelStatistics::layout(std::vector<Quat> references) const {
    constexpr float kConstantRange = 5e-5F;  // radians or metres: the rounding of a text file
    constexpr float kConstantStep = 1e-7F;   // the root's steps add up, so far less counts as constant
    core::FeatureLayout layout{std::move(references)};
    for (int c = 0; c < static_cast<int>(channels_.size()); ++c) {
        const Channel& channel = channels_[c];
        const double centre = channel.sum / static_cast<double>(count_);
        const double variance = channel.squares / static_cast<double>(count_) - centre * centre;
        const float constant = c <= core::kStepTurn ? kConstantStep : kConstantRange;
        layout.means.push_back(static_cast<float>(centre));
        if (channel.high - channel.low > constant) {
            layout.features.push_back({c, std::max(static_cast<float>(std::sqrt(std::max(variance, 0.0))), constant)});
        }
    }
    return layout;
}

void normalise(const core::FeatureLayout& layout, std::span<const float> raw, std::span<float> frame) {
    for (int i = 0; i < layout.size(); ++i) {
        const auto& feature = layout.features[i];
        frame[i] = (raw[feature.channel] - layout.means[feature.channel]) / feature.deviation;
    }
}

}  // namespace saunter::sdk
