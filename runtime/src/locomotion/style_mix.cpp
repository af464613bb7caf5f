#include "locomotion/style_mix.hpp"

namespace saunter::core {
namespace {

constexpr float kStyleLag = 0.14F;
constexpr float kGaitChangeSeconds = 0.4F;
constexpr float kGaitHysteresis = 0.905F;  // so that a speed near the threshold does not flutter

int largest(std::span<const float> weights) {
    return static_cast<int>(std::max_element(weights.begin(), weights.end()) - weights.begin());
}

void copy_weights(std::span<float> to, std::span<const float> from) {
    for (size_t s = 0; s < to.size(); ++s) to[s] = from[s];
}

double usable(float weight) { return weight > 0 && weight < INFINITY ? weight : 0; }

}  // namespace

StyleMix::StyleMix(const ModelData& model, int style, std::span<float> memory) : model_(&model) {
    const size_t count = model.styles.size();
    for (std::span<float>* array : {&weights_, &from_, &to_, &applied_})
        *array = memory.first(count), memory = memory.subspan(count);
    easing_ = {reinterpret_cast<Eased*>(memory.data()), count};
    for (const Style& each : model.styles) top_speed_ = std::max(top_speed_, each.gait.max_speed());
    fade_to(style, 0);
    settle();
}

bool StyleMix::fade_to(std::span<const float> weights, float seconds) {
    double total = 0;
    for (const float weight : weights) total += usable(weight);
    if (total <= 0) return false;
    const double scale = 1 / total;
    for (size_t s = 0; s < to_.size(); ++s) to_[s] = static_cast<float>(usable(weights[s]) * scale);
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
        return max(ratio, 1 / ratio) * (style == present ? kGaitHysteresis : 1);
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
    if (std::equal(applied_.begin(), applied_.end(), weights_.begin())) return;
    for (size_t s = 0; s < weights_.size(); ++s) applied_[s] = easing_[s].follow(weights_[s], kStyleLag, dt);
    summarise();
}

void StyleMix::settle() {
    copy_weights(applied_, weights_);
    for (size_t s = 0; s < weights_.size(); ++s) easing_[s] = Eased(weights_[s]);
    summarise();
}

int StyleMix::strongest() const { return largest(weights_); }

void StyleMix::start_fade(float seconds) {
    elapsed_ = 0;
    duration_ = static_cast<float>(usable(seconds));
    if (duration_ == 0) copy_weights(weights_, to_);
    copy_weights(from_, weights_);
}

void StyleMix::summarise() {
    float share = 0;
    Gait sum;
    for (size_t s = 0; s < applied_.size(); ++s) {
        const Gait& gait = model_->styles[s].gait;
        if (gait.exists()) share += applied_[s], sum.add(gait, applied_[s]);
    }
    gait_ = {};
    gait_share_ = share < 1e-4F ? 0 : share;
    if (gait_share_ > 0) gait_.add(sum, 1 / share);
}

}  // namespace saunter::core
