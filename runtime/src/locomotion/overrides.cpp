#include "locomotion/overrides.hpp"

namespace saunter::core {

Overrides::Overrides(const ModelData& model)
    : rotations_(model.network->fills_in() ? model.skeleton.size() : 0, Quat(0, 0, 0, 0)),
      described_(model.network->descriptors().size(), kStylesOwn) {}

void Overrides::clamp(std::span<const Transform> pose, std::span<const std::uint8_t> mask) {
    is_clamping_ = false;
    for (size_t j = 0; j < rotations_.size(); ++j) {
        const float length = j < mask.size() && mask[j] != 0 ? glm::length(pose[j].rotation) : 0;
        const bool is_usable = length > 1e-6F && std::isfinite(length);
        rotations_[j] = is_usable ? pose[j].rotation / length : Quat(0, 0, 0, 0);
        is_clamping_ = is_clamping_ || is_usable;
    }
}

void Overrides::describe(std::span<const float> values) {
    is_describing_ = !values.empty();
    std::transform(values.begin(), values.end(), described_.begin(),
                   [](float value) { return std::isfinite(value) ? value : kStylesOwn; });
}

void Overrides::encode(const ModelData& model, std::span<float> memory, NetworkState& character) const {
    const std::span<float> descriptors = memory.last(described_.size());
    std::transform(described_.begin(), described_.end(), descriptors.begin(),
                   [](float value) { return value == kStylesOwn ? NAN : value; });
    character.descriptors = descriptors;
    if (!is_clamping_ || model.layout.size() == 0) return;

    const FeatureLayout& layout = model.layout;
    for (int i = 0; i < layout.size(); ++i) {
        const auto [channel, deviation] = layout.features[i];
        const int joint = joint_of_channel(channel);
        const int axis = channel - rotation_channel(joint);
        memory[i] = NAN;
        if (axis < 0 || axis > 2 || !is_clamped(joint)) continue;
        const Vec3 map = to_exp_map(rotations_[joint] * glm::conjugate(layout.references[joint]));
        memory[i] = (map[axis] - layout.means[channel]) / deviation;
    }
    character.clamps = memory.first(layout.size());
}

}  // namespace saunter::core
