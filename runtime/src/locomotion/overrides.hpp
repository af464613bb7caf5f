#pragma once

#include "model/model.hpp"

namespace saunter::core {

/// What the host gives in place of the model's own: joints' rotations, and real-valued descriptors.
class Overrides {
public:
    explicit Overrides(const ModelData& model);

    /// A joint is free if `mask` is 0 there, or its rotation is zero or not finite. An empty mask frees them all.
    void clamp(std::span<const Transform> pose, std::span<const std::uint8_t> mask);
    /// One that is not finite goes back to the styles' own.
    void describe(std::span<const float> values);

    /// Sets the case's clamps and descriptors, which are kept in `memory`: one for each feature and descriptor.
    void give_to(const ModelData& model, std::span<float> memory, NetworkState& character) const {
        if (is_clamping_ || is_describing_) encode(model, memory, character);
    }
    bool is_clamping() const { return is_clamping_; }
    /// Puts the clamped rotations in exactly, which features cannot always do.
    void impose(std::span<Transform> pose) const {
        for (size_t j = 0; is_clamping_ && j < rotations_.size(); ++j) {
            if (is_clamped(j)) pose[j].rotation = rotations_[j];
        }
    }

    void transfer(auto& archive) {
        archive(is_clamping_, is_describing_);
        for (float& value : described_) archive.any(value);
        for (Quat& rotation : rotations_) archive.rotation(rotation, true);
    }

private:
    /// A saved state holds no NaN, so this stands for one.
    static constexpr float kStylesOwn = std::numeric_limits<float>::lowest();

    bool is_clamped(size_t joint) const { return rotations_[joint] != Quat(0, 0, 0, 0); }
    void encode(const ModelData& model, std::span<float> memory, NetworkState& character) const;

    bool is_clamping_ = false;
    bool is_describing_ = false;
    AlignedVector<Quat> rotations_;
    AlignedVector<float> described_;
};

}  // namespace saunter::core
