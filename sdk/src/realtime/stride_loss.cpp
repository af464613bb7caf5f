#include "realtime/stride_loss.hpp"

#include "features/conform.hpp"
#include "realtime/feature_space.hpp"
#include "realtime/style_rows.hpp"
#include "training/foot_loss.hpp"

namespace saunter::sdk {
namespace {

constexpr float kImportancePower = 0.75F;  // under 1, so that small joints are not neglected
constexpr float kChangeWeight = 0.2F;      // of the error in a feature's change, against that in its value
constexpr float kRounding = 0.05F;         // deviations
// Where the next steps are uncertain, the least error is in a faint average of them. This keeps up the energy.
constexpr float kLivelinessWeight = 0.08F;
constexpr float kSlideWeight = 0.12F;    // for each m/s at which a foot moves while the network says that it is down
constexpr float kSlideRounding = 0.05F;  // m/s
// Whichever foot it is on, it must step as much and as often as the lesson does.
constexpr float kSteppingWeight = 0.2F;
constexpr float kCadenceWeight = 0.1F;    // for each cycle a second
constexpr float kCadenceRounding = 0.2F;  // cycles a second
constexpr float kAstrayShare = 0.2F;      // of the features' errors that count when the phase is unknown

// A runner's foot is either still or clear of the floor. Frames averaged over a doubtful phase would skim it.
constexpr float kSkimWeight = 2;          // for each metre
constexpr float kClearSeconds = 0.03F;    // metres of height for each m/s of the foot
constexpr float kMostClearance = 0.055F;  // metres
constexpr float kSkimFrom = 1.3F;         // m/s of the body: a walk's foot passes lower
constexpr float kSkimTo = 2;

constexpr float kStepSeconds = core::kFramesPerNetworkStep / kModelRate;

}  // namespace

StrideLoss::StrideLoss(const Body& body, const core::PoseBasis& basis)
    : size_(body.size), metres_(feature_importance(body, basis)) {
    for (const float metres : metres_) weights_.push_back(std::pow(metres, kImportancePower));
    const float total = std::accumulate(weights_.begin(), weights_.end(), 0.0F);
    for (float& weight : weights_) weight /= total;

    const Signal centres = posture_row(body, {Signal(body.channel_count())});
    const auto direct = [&](int channel) {
        const int feature = feature_of_channel(basis, channel);
        return Direct{feature, feature < 0 ? 0 : basis.features[feature][channel], centres[channel]};
    };
    cosine_ = direct(Channel::kStride);
    sine_ = direct(Channel::kStride + 1);
    bool all_move = cosine_.feature >= 0 && sine_.feature >= 0;
    for (int side = 0; side < 2; ++side) {
        const int toe = Channel::toe(side);
        const Foot& foot = feet_.emplace_back(Foot{direct(Channel::kContacts + side), direct(toe), direct(toe + 1),
                                                   direct(toe + 2), direct(Channel::foot_turn(side))});
        for (const Direct& each : {foot.contact, foot.left, foot.up, foot.forward, foot.pitch})
            all_move = all_move && each.feature >= 0;
    }
    if (!all_move) {
        feet_.clear();
        return;
    }
    toe_height_ = body.corpus.feet[0].toe_height;
    sole_ = glm::distance(body.corpus.feet[0].heel, body.corpus.feet[0].ball);
}

double StrideLoss::add_errors(Runs& runs, int row, std::span<const float> change_sizes) const {
    const int features = runs.wanted.columns();
    const float* weights = weights_.data();
    const float* sizes = change_sizes.data();
    const float share = runs.is_astray[row] ? kAstrayShare : 1;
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
            const float weight = share * weights[i];
            loss += weight * (value.value + kChangeWeight * change.value);
            gradient[i] += weight * value.slope;
            gradient[features + i] += weight * kChangeWeight * change.slope;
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
        for (int i = 0; i < features; ++i)
            gradient[i] += slope * change[i] * sizes[i] * sizes[i] * metres[i] * metres[i];
    }
    return weight * error.value;
}

double StrideLoss::add_stepping(Runs& runs, int row) const {
    constexpr float kToCadence = 1 / (2 * core::kPi * kStepSeconds);
    const auto stride = [&](const Matrix& frames, int at) {
        return glm::vec2(cosine_.in(frames[at]), sine_.in(frames[at]));
    };
    const auto add_slope = [&](int at, const glm::vec2& slope) {
        cosine_.add_slope(runs.gradients[at], slope.x);
        sine_.add_slope(runs.gradients[at], slope.y);
    };
    const auto size_of = [](const glm::vec2& vector) {
        return std::sqrt(glm::dot(vector, vector) + kRounding * kRounding);
    };
    const auto leftwards = [](const glm::vec2& vector) { return glm::vec2(-vector.y, vector.x); };
    double loss = 0;
    for (int at = runs.cases + row; at <= runs.lengths[row] * runs.cases + row; at += runs.cases) {
        const int before = at - runs.cases;
        const glm::vec2 now = stride(runs.made, at);
        const glm::vec2 last = stride(runs.made, before);
        const SoftAbs size(size_of(now) - size_of(stride(runs.wanted, at)), kRounding);
        const float wanted_gain = glm::dot(leftwards(stride(runs.wanted, before)), stride(runs.wanted, at));
        const SoftAbs cadence((glm::dot(leftwards(last), now) - wanted_gain) * kToCadence, kCadenceRounding);
        loss += kSteppingWeight * size.value + kCadenceWeight * cadence.value;
        const float by_gain = kCadenceWeight * cadence.slope * kToCadence;
        add_slope(at, now * (kSteppingWeight * size.slope / size_of(now)) + leftwards(last) * by_gain);
        add_slope(before, -leftwards(now) * by_gain);
    }
    return loss;
}

/// The contact and the foot's speed are taken as given where they only say how much a fault counts. Otherwise the
/// cheapest cure for sliding would be never to put a foot down.
double StrideLoss::add_footwork(Runs& runs, int at, const Foot& foot) const {
    const int before = at - runs.cases;
    const BodyControls& controls = runs.controls[before];
    const float body_speed = glm::length(controls.velocity);
    const auto half_turn = core::about_up(controls.turn_rate * kStepSeconds / 2);
    const auto toe = [&](int frame) {
        return Vec3(foot.left.in(runs.made[frame]), 0, foot.forward.in(runs.made[frame]));
    };
    const Vec3 slide =
        (half_turn * toe(at) - glm::conjugate(half_turn) * toe(before)) / (size_ * kStepSeconds) + controls.velocity;
    const SoftAbs speed(glm::length(slide), kSlideRounding);

    // A runner's foot slips more, and is seen less.
    const float down = core::firm_contact(std::min(foot.contact.in(runs.made[at]), foot.contact.in(runs.made[before])));
    const float weight = kSlideWeight * down / (1 + body_speed / 2);
    const auto push = [&](int frame, const Vec3& slope) {
        foot.left.add_slope(runs.gradients[frame], slope.x);
        foot.forward.add_slope(runs.gradients[frame], slope.z);
    };
    const Vec3 slope = slide * (weight / (speed.value * size_ * kStepSeconds));
    push(at, glm::conjugate(half_turn) * slope);
    push(before, -(half_turn * slope));

    const auto sole_height = [&](int frame) {
        return foot.up.in(runs.made[frame]) - toe_height_ + sole_ * std::min(foot.pitch.in(runs.made[frame]), 0.0F);
    };
    const float clearance = std::min(kClearSeconds * speed.value, kMostClearance);
    const float lack = clearance - (sole_height(at) + sole_height(before)) / (2 * size_);
    const float skim_weight =
        lack > 0 ? kSkimWeight * (1 - down) * core::smooth_step(kSkimFrom, kSkimTo, body_speed) : 0;
    for (const int frame : {at, before}) foot.up.add_slope(runs.gradients[frame], -skim_weight / (2 * size_));
    return weight * speed.value + skim_weight * lack;
}

void StrideLoss::strand(std::span<float> input, std::span<const float> change_sizes, const Vec3& velocity, float rest,
                        float seconds) const {
    constexpr float kFurthest = 0.7F;  // metres: beyond any leg's reach
    if (feet_.empty()) return;
    const size_t features = change_sizes.size();
    const auto draw_to = [&](const Direct& channel, float value, float rate = 0) {
        input[channel.feature] += rest * (value - channel.in(input)) / channel.scale;
        input[features + channel.feature] +=
            rest * rate * kStepSeconds / (channel.scale * change_sizes[channel.feature]);
    };
    for (float& change : input.subspan(features)) change *= 1 - rest;
    const Vec3 behind = core::no_longer_than(velocity * -seconds, kFurthest) * size_;
    draw_to(cosine_, 0), draw_to(sine_, 0);
    for (const Foot& foot : feet_) {
        draw_to(foot.contact, 1), draw_to(foot.up, toe_height_);
        draw_to(foot.left, foot.left.in(input) + behind.x, -velocity.x * size_);
        draw_to(foot.forward, foot.forward.in(input) / 2 + behind.z, -velocity.z * size_);
    }
}

double StrideLoss::add_gradients(Runs& runs, std::span<const float> change_sizes) const {
    double loss = 0;
    for (int row = 0; row < runs.cases; ++row) {
        loss += add_errors(runs, row, change_sizes) + add_liveliness(runs, row, change_sizes);
        if (feet_.empty() || !runs.lessons[row]->is_steered) continue;
        loss += add_stepping(runs, row);
        // With the phase unknown, the likeliest contact is down. Holding such feet still would teach it never to step.
        if (runs.is_astray[row]) continue;
        // The first step is spent recovering from the disturbance.
        for (int step = 2; step <= runs.lengths[row]; ++step) {
            for (const Foot& foot : feet_) loss += add_footwork(runs, step * runs.cases + row, foot);
        }
    }
    return loss;
}

}  // namespace saunter::sdk
