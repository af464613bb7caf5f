#pragma once

#include <span>

#include "model/model.hpp"

namespace saunter::core {

/// The character's style weights, and any fade between them.
class StyleMix {
public:
    static constexpr int kFloatsPerStyle = 6;

    /// It keeps its arrays in `memory`, which starts at zero.
    StyleMix(const ModelData& model, int style, std::span<float> memory);

    /// Returns false, and changes nothing, if no weight is positive.
    bool fade_to(std::span<const float> weights, float seconds);
    void fade_to(int style, float seconds);
    /// On a gait ladder: fades to the style that suits this speed.
    void choose_gait(float speed);
    void advance(float dt);

    std::span<const float> weights() const { return weights_; }
    /// What the model is given: the weights, with the edge taken off any jump.
    std::span<const float> applied() const { return applied_; }
    /// Makes them the same at once.
    void settle();
    int strongest() const;
    /// The blend of those styles that have a gait, and their share of the weight.
    const Gait& gait() const { return gait_; }
    float gait_share() const { return gait_share_; }

    /// The most that any one style can do.
    float top_speed() const { return top_speed_; }

    void transfer(auto& archive) {
        archive(weights_, from_, to_, applied_, easing_, elapsed_, duration_);
        archive(gait_.natural_speed, gait_.stride_speed, gait_.cadence, gait_share_);
    }

private:
    void start_fade(float seconds);
    void summarise();

    const ModelData* model_;
    std::span<float> weights_, from_, to_, applied_;
    std::span<Eased> easing_;
    float elapsed_ = 0;
    float duration_ = 0;
    Gait gait_;
    float gait_share_ = 0;

    float top_speed_ = 0;
};

}  // namespace saunter::core
