#include "realtime/stride_loss.hpp"

#include "features/conform.hpp"
#include "realtime/feature_space.hpp"
#include "realtime/style_rows.hpp"
#include "training/foot_loss.hpp"
#include "realtime/knob.hpp"

namespace saunter::sdk {
namespace {

const float kImportancePower = knob("POW", 0.75F);  // under 1, so that small joints are not neglected
const float kChangeWeight = knob("CHANGE", 0.7F);      // of the error in a feature's change, against that in its value
constexpr float kRounding = 0.05F;         // deviations
// Where the next steps are uncertain, the least error is in a faint average of them. This keeps up the energy.
const float kLivelinessWeight = knob("LIVE", 1.0F);
const float kSlideWeight = knob("SLIDE", 0.3F);    // for each m/s at which a foot moves while the network says that it is down
constexpr float kSlideRounding = 0.05F;  // m/s
constexpr float kStepSeconds = core::kFramesPerNetworkStep / kModelRate;

}  // namespace

StrideLoss::StrideLoss(const Body& body, const core::PoseBasis& basis) : size_(body.size), metres_(feature_importance(body, basis)) {
    for (const float metres : metres_) weights_.push_back(std::pow(metres, kImportancePower));
    const float total = std::accumulate(weights_.begin(), weights_.end(), 0.0F);
    for (float& weight : weights_) weight /= total;

    const Signal centres = posture_row(body, {Signal(body.channel_count())});
    const auto direct = [&](int channel) {
        const int feature = feature_of_channel(basis, channel);
        return Direct{feature, feature < 0 ? 0 : basis.features[feature][channel], centres[channel]};
    };
    for (int side = 0; side < 2; ++side) {
        const Foot foot{direct(Channel::kContacts + side), direct(Channel::toe(side)), direct(Channel::toe(side) + 2)};
        if (std::min({foot.contact.feature, foot.left.feature, foot.forward.feature}) >= 0) feet_.push_back(foot);
    }
}

double StrideLoss::add_errors(Runs& runs, int row, std::span<const float> change_sizes) const {
    const int features = runs.wanted.columns();
    const float* weights = weights_.data();
    const float* sizes = change_sizes.data();
    const float change_weight = kChangeWeight;
    double total = 0;
    for (int step = 1; step <= runs.lengths[row]; ++step) {
        const int at = step * runs.cases + row;
        const float* made = runs.made[at].data();
        const float* wanted = runs.wanted[at].data();
        const float* before = runs.wanted[at - runs.cases].data();
        float* gradient = runs.gradients[at].data();
        float loss = 0;
#pragma omp simd reduction(+ : loss)
        for (int i = 0; i < features; ++i) {
            const SoftAbs value(made[i] - wanted[i], kRounding);
            const SoftAbs change(made[features + i] - (wanted[i] - before[i]) / sizes[i], kRounding);
            loss += weights[i] * (value.value + change_weight * change.value);
            gradient[i] += weights[i] * value.slope;
            gradient[features + i] += weights[i] * change_weight * change.slope;
        }
        total += loss;
    }
    return total;
}

double StrideLoss::add_liveliness(Runs& runs, int row, std::span<const float> change_sizes) const {
    constexpr float kStillness = 0.05F;  // m/s, which keeps the slope of a stand's speed finite
    const int features = runs.wanted.columns();
    const int steps = runs.lengths[row];
    const float* metres = metres_.data();
    const float* sizes = change_sizes.data();
    float made_square = 0;
    float wanted_square = 0;
    for (int at = runs.cases + row; at <= steps * runs.cases + row; at += runs.cases) {
        const float* change = runs.made[at].data() + features;
        const float* wanted = runs.wanted[at].data();
        const float* before = runs.wanted[at - runs.cases].data();
#pragma omp simd reduction(+ : made_square, wanted_square)
        for (int i = 0; i < features; ++i) {
            const float made_move = change[i] * sizes[i] * metres[i];
            const float wanted_move = (wanted[i] - before[i]) * metres[i];
            made_square += made_move * made_move;
            wanted_square += wanted_move * wanted_move;
        }
    }
    const float to_speed = 1 / (kStepSeconds * kStepSeconds * size_ * size_ * static_cast<float>(steps));
    const float made_speed = std::sqrt(made_square * to_speed + kStillness * kStillness);
    const float wanted_speed = std::sqrt(wanted_square * to_speed + kStillness * kStillness);
    const float weight = kLivelinessWeight * static_cast<float>(steps) / (1 + wanted_speed);
    const SoftAbs error(made_speed - wanted_speed, kRounding * (1 + wanted_speed));
    const float slope = weight * error.slope * to_speed / made_speed;
    for (int at = runs.cases + row; at <= steps * runs.cases + row; at += runs.cases) {
        const float* change = runs.made[at].data() + features;
        float* gradient = runs.gradients[at].data() + features;
#pragma omp simd
        for (int i = 0; i < features; ++i) gradient[i] += slope * change[i] * sizes[i] * sizes[i] * metres[i] * metres[i];
    }
    return weight * error.value;
}

/// The contact is taken as given, or the cheapest cure would be never to put a foot down.
double StrideLoss::add_sliding(Runs& runs, int row) const {
    double loss = 0;
    // The first step is spent recovering from the disturbance.
    for (int step = 2; step <= runs.lengths[row] && runs.lessons[row]->is_steered; ++step) {
        const int at = step * runs.cases + row;
        const int before = at - runs.cases;
        const BodyControls& controls = runs.controls[before];
        const float half_turn = controls.turn_rate * kStepSeconds / 2;
        for (const Foot& foot : feet_) {
            const float down = core::firm_contact(std::min(foot.contact.in(runs.made[at]), foot.contact.in(runs.made[before])));
            if (down == 0) continue;
            const auto toe = [&](int frame) { return Vec3(foot.left.in(runs.made[frame]), 0, foot.forward.in(runs.made[frame])); };
            const Vec3 moved = core::turned(toe(at), half_turn) - core::turned(toe(before), -half_turn);
            const Vec3 slide = moved / (size_ * kStepSeconds) + controls.velocity;
            // A runner's foot slips more, and is seen less.
            const float weight = kSlideWeight * down / (1 + glm::length(controls.velocity) / 2);
            const SoftAbs speed(glm::length(slide), kSlideRounding);
            loss += weight * speed.value;
            const auto push = [&](int frame, const Vec3& slope) {
                runs.gradients[frame][foot.left.feature] += slope.x * foot.left.scale;
                runs.gradients[frame][foot.forward.feature] += slope.z * foot.forward.scale;
            };
            const Vec3 slope = slide * (weight / (speed.value * size_ * kStepSeconds));
            push(at, core::turned(slope, -half_turn));
            push(before, -core::turned(slope, half_turn));
        }
    }
    return loss;
}

double StrideLoss::add_gradients(Runs& runs, std::span<const float> change_sizes) const {
    double loss = 0;
    for (int row = 0; row < runs.cases; ++row)
        loss += add_errors(runs, row, change_sizes) + add_liveliness(runs, row, change_sizes) + add_sliding(runs, row);
    return loss;
}

}  // namespace saunter::sdk
