#include "character/style_mix.hpp"

namespace saunter::core {
namespace {

constexpr float kStyleLag = 0.14F;
constexpr float kGaitChangeSeconds = 0.4F;
constexpr float kGaitHysteresis = 0.05F;  // so that a speed near the threshold does not flutter

int largest(std::span<const float> weights) {
    return static_cast<int>(std::max_element(weights.begin(), weights.end()) - weights.begin());
}

double usable(float weight) { return std::isfinite(weight) && weight > 0 ? weight : 0; }

}  // namespace

StyleMix::StyleMix(const ModelData& model, int style)
    : model_(&model),
      weights_(model.styles.size()),
      from_(weights_),
      to_(weights_),
      applied_(weights_),
      easing_(weights_.size()) {
    for (const Style& each : model.styles) top_speed_ = std::max(top_speed_, each.gait.max_speed());
    fade_to(style, 0);
    settle();
}

bool StyleMix::fade_to(std::span<const float> weights, float seconds) {
    double total = 0;
    for (const float weight : weights) total += usable(weight);
    if (total <= 0) return false;
    for (size_t s = 0; s < to_.size(); ++s) to_[s] = static_cast<float>(usable(weights[s]) / total);
    start_fade(seconds);
    return true;
}

void StyleMix::fade_to(int style, float seconds) {
    std::fill(to_.begin(), to_.end(), 0.0F);
    to_[style] = 1;
    start_fade(seconds);
}

void StyleMix::choose_gait(float speed) {
    const int present = largest(to_);
    const auto misfit = [&](int style) {
        const float ratio = std::max(speed, 1e-3F) / model_->styles[style].gait.stride_speed;
        return std::abs(std::log(ratio)) - (style == present ? 2 * kGaitHysteresis : 0);
    };
    int best = present;
    for (int style = 0; style < model_->style_count(); ++style) best = misfit(style) < misfit(best) ? style : best;
    if (to_[best] < 1) fade_to(best, kGaitChangeSeconds);
}

void StyleMix::advance(float dt) {
    if (elapsed_ < duration_) {
        elapsed_ += dt;
        const float share = smooth_step(0, duration_, elapsed_);
        for (size_t s = 0; s < weights_.size(); ++s) weights_[s] = from_[s] * (1 - share) + to_[s] * share;
    }
    if (applied_ == weights_) return;
    for (size_t s = 0; s < weights_.size(); ++s) applied_[s] = easing_[s].follow(weights_[s], kStyleLag, dt);
    summarise();
}

void StyleMix::settle() {
    applied_ = weights_;
    for (size_t s = 0; s < weights_.size(); ++s) easing_[s] = Eased(weights_[s]);
    summarise();
}

int StyleMix::strongest() const { return largest(weights_); }

void StyleMix::start_fade(float seconds) {
    elapsed_ = 0;
    duration_ = static_cast<float>(usable(seconds));
    if (duration_ == 0) weights_ = to_;
    from_ = weights_;
}

void StyleMix::summarise() {
    gait_share_ = 0;
    for (size_t s = 0; s < weights_.size(); ++s) {
        if (model_->styles[s].gait.exists()) gait_share_ += applied_[s];
    }
    gait_ = {};
    if (gait_share_ < 1e-4F) {
        gait_share_ = 0;
        return;
    }
    for (size_t s = 0; s < weights_.size(); ++s) {
        if (model_->styles[s].gait.exists()) gait_.add(model_->styles[s].gait, applied_[s] / gait_share_);
    }
}

}  // namespace saunter::core
