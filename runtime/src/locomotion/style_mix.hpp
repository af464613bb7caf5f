#pragma once

#include <span>

#include "model/model.hpp"
#include "pose/eased.hpp"

namespace saunter::core {

/// The character's style weights, and any fade between them. It lists only the styles in use, in rising order, so that
/// its cost does not grow with the model.
class StyleMix {
public:
    struct Fade {
        float weight = 0;
        float from = 0;
        float to = 0;
        Eased applied;
    };
    /// Room for every style. `dense` is empty unless the network needs a weight for each.
    struct Memory {
        std::span<StyleShare> shares;
        std::span<Fade> fades;
        std::span<float> dense;
    };

    StyleMix(const ModelData& model, int style, const Memory& memory);

    /// Returns false, and changes nothing, if no weight is positive.
    bool fade_to(std::span<const float> weights, float seconds);
    void fade_to(int style, float seconds);
    /// On a gait ladder: fades to the style that suits this speed.
    void choose_gait(float speed);
    void advance(float dt);

    /// One for each of the model's styles.
    void get_weights(std::span<float> weights) const;
    /// What the model is given: the weights, with the edge taken off any jump.
    std::span<const StyleShare> applied() const { return memory_.shares.first(count_); }
    std::span<const float> dense_applied() const { return memory_.dense; }
    /// For prefetching.
    std::span<const Fade> fades() const { return memory_.fades.first(count_); }
    /// Makes the applied weights the same as the others at once.
    void settle();
    int strongest() const { return largest(&Fade::weight); }

    /// The blend of those styles that have a gait, and their share of the weight.
    const Gait& gait() const { return gait_; }
    const MoveSet& moves() const { return moves_; }
    float gait_share() const { return gait_share_; }

    void transfer(auto& archive) {
        if (archive.restores()) count_ = 0;
        const auto each_style = [&](const auto& visit) {
            for (size_t style = 0, at = 0; style < model_->styles.size(); ++style) {
                const bool is_listed = at < count_ && memory_.shares[at].row == static_cast<int>(style);
                Fade unused;
                // A restored mix lists every style, until tidy().
                if (archive.restores() && !is_listed) list(at, static_cast<int>(style));
                visit(is_listed || archive.restores() ? memory_.fades[at++] : unused);
            }
        };
        for (float Fade::*column : {&Fade::weight, &Fade::from, &Fade::to})
            each_style([&](Fade& fade) { archive.within(fade.*column, 0.0F, kMostWeight); });
        // What follows from the other fields has a place in the layout, and is worked out afresh.
        each_style([&](Fade& fade) { archive.derived(fade.applied.value()); });
        each_style([&](Fade& fade) { fade.applied.transfer(archive, 0, kMostWeight); });
        for (float* seconds : {&elapsed_, &duration_})
            archive.within(*seconds, 0.0F, std::numeric_limits<float>::max());
        for (const float value : {gait_.natural_speed, gait_.stride_speed, gait_.cadence, gait_share_})
            archive.derived(value);
        if (archive.restores()) tidy();
    }

private:
    static constexpr float kMostWeight = 1.001F;  // with room for rounding

    /// Inserts a style, with no weight, at this place in the list.
    void list(size_t at, int style);
    int largest(float Fade::*column) const;
    void start_fade(float seconds);
    /// Brings what follows from the applied weights up to date, and drops the styles that have faded away.
    void tidy();

    const ModelData* model_;
    Memory memory_;
    size_t count_ = 0;
    float elapsed_ = 0;
    float duration_ = 0;
    Gait gait_;
    MoveSet moves_;
    float gait_share_ = 0;
};

}  // namespace saunter::core
