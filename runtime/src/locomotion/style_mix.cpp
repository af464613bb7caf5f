#include "locomotion/style_mix.hpp"

namespace saunter::core {
namespace {

constexpr float kStyleLag = 0.14F;           // seconds: a jump in the weights is through in about 0.3
constexpr float kGaitChangeSeconds = 0.4F;   // about a step
constexpr float kLadderHysteresis = 0.905F;  // so that a speed near the threshold does not flutter
constexpr float kLeastGaitShare = 1e-4F;     // less counts as none

bool is_weight(float weight) { return weight > 0 && weight < INFINITY; }

/// The first usable weight from `style` on, or their count. Most of a large model's are zero, and go eight at a time.
size_t next_weight(std::span<const float> weights, size_t style) {
    for (; style < weights.size() && !is_weight(weights[style]); ++style) {
        for (std::array<std::uint64_t, 4> bits; style + 9 <= weights.size(); style += 8) {
            std::memcpy(bits.data(), &weights[style + 1], sizeof(bits));
            if ((bits[0] | bits[1] | bits[2] | bits[3]) != 0) break;
        }
    }
    return style;
}

}  // namespace

StyleMix::StyleMix(const ModelData& model, int style, const Memory& memory) : model_(&model), memory_(memory) {
    fade_to(style, 0);
    settle();
}

void StyleMix::list(size_t at, int style) {
    for (size_t i = count_++; i > at; --i)
        memory_.shares[i] = memory_.shares[i - 1], memory_.fades[i] = memory_.fades[i - 1];
    memory_.shares[at] = {style, 0};
    memory_.fades[at] = {};
}

void StyleMix::start_fade(float seconds, const auto& weight_of) {
    const float duration = is_weight(seconds) ? seconds : 0;
    bool is_new = duration != duration_;
    for (size_t i = 0; i < count_; ++i) {
        const float weight = weight_of(memory_.shares[i].row);
        is_new = is_new || weight != memory_.fades[i].to;
        memory_.fades[i].to = weight;
    }
    // Hosts repeat the call on every frame, which must not start the fade again.
    if (!is_new) return;
    elapsed_ = 0;
    duration_ = duration;
    for (Fade& fade : memory_.fades.first(count_)) fade.from = fade.weight = duration_ == 0 ? fade.to : fade.weight;
}

bool StyleMix::fade_to(std::span<const float> weights, float seconds) {
    const size_t first = next_weight(weights, 0);
    if (first == weights.size()) return false;
    double total = 0;
    size_t at = 0;
    for (size_t style = first; style < weights.size(); style = next_weight(weights, style + 1)) {
        while (at < count_ && memory_.shares[at].row < static_cast<int>(style)) ++at;
        if (at == count_ || memory_.shares[at].row != static_cast<int>(style)) list(at, static_cast<int>(style));
        total += weights[style];
    }
    const double scale = 1 / total;
    start_fade(seconds,
               [&](int style) { return is_weight(weights[style]) ? static_cast<float>(weights[style] * scale) : 0; });
    return true;
}

void StyleMix::fade_to(int style, float seconds) {
    size_t at = 0;
    while (at < count_ && memory_.shares[at].row < style) ++at;
    if (at == count_ || memory_.shares[at].row != style) list(at, style);
    start_fade(seconds, [&](int listed) { return listed == style ? 1.0F : 0.0F; });
}

int StyleMix::largest(float Fade::*column) const {
    const auto best = std::max_element(fades().begin(), fades().end(),
                                       [&](const Fade& a, const Fade& b) { return a.*column < b.*column; });
    return count_ == 0 ? 0 : memory_.shares[best - fades().begin()].row;
}

void StyleMix::choose_gait(float speed) {
    const int present = largest(&Fade::to);
    const auto misfit = [&](int style) {
        const float ratio = std::max(speed, 1e-3F) / model_->styles[style].gait.stride_speed;
        return max(ratio, 1 / ratio) * (style == present ? kLadderHysteresis : 1);
    };
    int best = present;
    for (int style = 0; style < model_->style_count(); ++style) best = misfit(style) < misfit(best) ? style : best;
    const bool is_wanted_whole =
        std::any_of(fades().begin(), fades().end(), [](const Fade& fade) { return fade.to >= 1; });
    if (best != present || !is_wanted_whole) fade_to(best, kGaitChangeSeconds);
}

void StyleMix::advance(float dt) {
    const std::span<Fade> listed = memory_.fades.first(count_);
    if (elapsed_ < duration_) {
        elapsed_ += dt;
        const float share = smooth_step(0, duration_, elapsed_);
        for (Fade& fade : listed) fade.weight = fade.from * (1 - share) + fade.to * share;
    }
    if (std::all_of(listed.begin(), listed.end(), [](const Fade& fade) { return fade.applied.value() == fade.weight; }))
        return;
    for (Fade& fade : listed) fade.applied.follow(fade.weight, kStyleLag, dt);
    tidy();
}

void StyleMix::get_weights(std::span<float> weights) const {
    std::fill(weights.begin(), weights.end(), 0.0F);
    for (size_t i = 0; i < count_; ++i) weights[memory_.shares[i].row] = memory_.fades[i].weight;
}

void StyleMix::settle() {
    for (Fade& fade : memory_.fades.first(count_)) fade.applied = Eased(fade.weight);
    tidy();
}

void StyleMix::tidy() {
    float share = 0;
    float heaviest = 0;
    Gait gaits;
    MoveSet moves;
    size_t kept = 0;
    for (size_t i = 0; i < count_; ++i) {
        const Fade fade = memory_.fades[i];
        const StyleShare applied{memory_.shares[i].row, fade.applied.value()};
        if (!memory_.dense.empty()) memory_.dense[applied.row] = applied.weight;
        if (fade.weight == 0 && fade.to == 0 && fade.applied.rests_at(0) && (fade.from == 0 || elapsed_ >= duration_))
            continue;
        memory_.shares[kept] = applied;
        memory_.fades[kept++] = fade;

        const Style& style = model_->styles[applied.row];
        if (!style.gait.exists()) continue;
        share += applied.weight;
        gaits.add(style.gait, applied.weight);
        moves.add(style.moves, applied.weight);
        if (applied.weight > heaviest)
            heaviest = applied.weight, moves.natural_direction = style.moves.natural_direction;
    }
    count_ = kept;
    gait_ = {};
    moves_ = {.natural_direction = moves.natural_direction};
    gait_share_ = share < kLeastGaitShare ? 0 : share;
    if (gait_share_ > 0) gait_.add(gaits, 1 / share), moves_.add(moves, 1 / share);
}

}  // namespace saunter::core
