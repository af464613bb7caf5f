#include "training/foot_loss.hpp"

namespace saunter::sdk {

using namespace core;

namespace {

// Errors are in leg lengths, and leg lengths a second.
constexpr float kPositionWeight = 10;
constexpr float kPositionRounding = 0.004F;
constexpr float kVelocityWeight = 0.4F;
constexpr float kPlantedVelocityWeight = 1.6F;
constexpr float kVelocityRounding = 0.03F;

/// Turns a torque in the parent's frame into the gradient for an exponential map: the transposed left Jacobian.
Vec3 through_exp_map(const Vec3& map, const Vec3& torque) {
    const float angle = std::max(glm::length(map), 1e-2F);
    const float first = (1 - std::cos(angle)) / (angle * angle);
    const float second = (angle - std::sin(angle)) / (angle * angle * angle);
    return torque - first * glm::cross(map, torque) + second * glm::cross(map, glm::cross(map, torque));
}

/// Returns the loss, and sets `slope` to its gradient.
float weigh(const Vec3& error, float weight, float rounding, Vec3& slope) {
    const SoftAbs size(glm::length(error), rounding);
    slope = error * (weight / size.value);
    return weight * size.value;
}

}  // namespace

FootLoss::FootLoss(const ModelData& model)
    : model_(model), leg_length_(leg_length(model.skeleton, model.feet[0].leg, model.skeleton.rest)) {
    const Skeleton& skeleton = model.skeleton;
    std::array<int, kPoints> point_joints{};
    for (int side = 0; side < 2; ++side) {
        const Leg& leg = model.feet[side].leg;
        point_joints[2 * side] = leg.ankle;
        point_joints[2 * side + 1] = leg.toe != kNoJoint ? leg.toe : leg.ankle;
    }
    std::vector<int> link_of(skeleton.size(), -1);
    means_.assign(model.layout.means.begin(), model.layout.means.begin() + kFirstJointChannel);
    for (int j = 0; j < skeleton.size(); ++j) {
        if (std::none_of(point_joints.begin(), point_joints.end(),
                         [&](int point) { return skeleton.is_under(point, j); }))
            continue;
        link_of[j] = static_cast<int>(links_.size());
        links_.push_back({j, j == 0 ? -1 : link_of[skeleton.parents[j]]});
        if (j > 0) links_[links_.back().parent].turns = true;
        const auto first = model.layout.means.begin() + rotation_channel(j);
        means_.insert(means_.end(), first, first + 6);
    }
    for (int p = 0; p < kPoints; ++p) point_links_[p] = link_of[point_joints[p]];
    for (int i = 0; i < model.layout.size(); ++i) {
        const auto [channel, spread] = model.layout.features[i];
        const int joint = (channel - kFirstJointChannel) / 6;
        if (channel < kFirstJointChannel) {
            sources_.push_back({i, channel, spread});
        } else if (link_of[joint] >= 0) {
            sources_.push_back({i, channel - rotation_channel(joint) + rotation_channel(link_of[joint]), spread});
        }
    }
}

void FootLoss::pose(const float* frame, Posed& out) const {
    out.channels = means_;
    for (const Source& source : sources_) out.channels[source.channel] += frame[source.feature] * source.deviation;
    out.world.resize(links_.size());
    for (int l = 0; l < static_cast<int>(links_.size()); ++l) {
        const Link& link = links_[l];
        Transform local{FeatureLayout::vector_at(out.channels, translation_channel(l))};
        if (link.turns)
            local.rotation = from_exp_map(FeatureLayout::vector_at(out.channels, rotation_channel(l))) *
                             model_.layout.references[link.joint];
        out.world[l] = link.parent < 0 ? local : out.world[link.parent] * local;
    }
    for (int p = 0; p < kPoints; ++p) out.points[p] = out.world[point_links_[p]].translation;
}

void FootLoss::back_through_joints(const Posed& posed, Signal& channel_gradients) const {
    // Each link gathers the force and torque of the points that it carries, first in its own six channels.
    const auto add = [&](int channel, const Vec3& value) {
        for (int axis = 0; axis < 3; ++axis) channel_gradients[channel + axis] += value[axis];
    };
    for (int p = 0; p < kPoints; ++p) add(translation_channel(point_links_[p]), posed.point_gradients[p]);
    for (int l = static_cast<int>(links_.size()) - 1; l >= 0; --l) {
        const int parent = links_[l].parent;
        const Vec3 force = FeatureLayout::vector_at(channel_gradients, translation_channel(l));
        const Vec3 torque = FeatureLayout::vector_at(channel_gradients, rotation_channel(l));
        Quat to_parent = kNoRotation;
        if (parent >= 0) {
            to_parent = glm::conjugate(posed.world[parent].rotation);
            add(translation_channel(parent), force);
            add(rotation_channel(parent),
                torque + glm::cross(posed.world[l].translation - posed.world[parent].translation, force));
        }
        add(translation_channel(l), to_parent * force - force);
        if (links_[l].turns) {
            add(rotation_channel(l),
                through_exp_map(FeatureLayout::vector_at(posed.channels, rotation_channel(l)), to_parent * torque) -
                    torque);
        }
    }
}

double FootLoss::add(std::span<const float* const> frames, std::span<const float* const> targets,
                     std::span<float* const> gradients, std::span<const Contact> contacts) {
    const size_t count = frames.size();
    if (posed_.size() < count) posed_.resize(count), wanted_.resize(count), channel_gradients_.resize(count);
    const float to_speed = model_.frame_rate / leg_length_;
    double loss = 0;
    for (size_t t = 0; t < count; ++t) {
        Posed& now = posed_[t];
        const Posed& wanted = wanted_[t];
        pose(frames[t], now);
        pose(targets[t], wanted_[t]);
        Signal& root_gradients = channel_gradients_[t];
        root_gradients.assign(means_.size(), 0);
        const Transform step = FeatureLayout::root_step(now.channels).transform();
        const Transform wanted_step = FeatureLayout::root_step(wanted.channels).transform();
        for (int p = 0; p < kPoints; ++p) {
            Vec3 slope;
            loss += weigh((now.points[p] - wanted.points[p]) / leg_length_, kPositionWeight, kPositionRounding, slope);
            now.point_gradients[p] = slope / leg_length_;
            if (t == 0) continue;

            const Vec3 moved = step * now.points[p] - posed_[t - 1].points[p];
            const Vec3 wanted_move = wanted_step * wanted.points[p] - wanted_[t - 1].points[p];
            const float planted = contacts.empty() ? wanted.channels[kLeftContact + p / 2] : contacts[t][p / 2];
            const float weight = kVelocityWeight + kPlantedVelocityWeight * planted;
            loss += weigh((moved - wanted_move) * to_speed, weight, kVelocityRounding, slope);
            slope *= to_speed;
            now.point_gradients[p] += glm::conjugate(step.rotation) * slope;
            posed_[t - 1].point_gradients[p] -= slope;
            root_gradients[kStepLeft] += slope.x;
            root_gradients[kStepForward] += slope.z;
            root_gradients[kStepTurn] += glm::dot(slope, glm::cross(kUp, step.rotation * now.points[p]));
        }
    }
    for (size_t t = 0; t < count; ++t) {
        back_through_joints(posed_[t], channel_gradients_[t]);
        for (const Source& source : sources_)
            gradients[t][source.feature] += channel_gradients_[t][source.channel] * source.deviation;
    }
    return loss;
}

}  // namespace saunter::sdk
