#include "realtime/rollout.hpp"

#include "kernels/kernels.hpp"
#include "training/descent.hpp"

namespace saunter::sdk {
namespace {

using core::add_multiply;
using core::multiply;
using core::product;

constexpr float kPushDelay = 2.5F;  // frames by which the runtime's acceleration is late, being smoothed
// Fitted to many unlike pivots, a network leans less than any of them. So it is told of less than their acceleration.
constexpr float kPushShare = 0.68F;
constexpr float kTempoSpread = 0.05F;  // of the rate at which a case is played, as the runtime's tempo varies it
constexpr float kSwingSpread =
    0.3F;  // of the disturbance: a history's whole swing is scaled, so that a faint one recovers
constexpr float kSteadyChance = 0.3F;  // of a captured steady moment being drawn, beside a sharp one's
constexpr float kGentle = 0.8F;        // m/s^2 of sharpness()
constexpr float kSharp = 3.5F;
constexpr float kLeadUp = 8;               // frames
constexpr float kUncuedChance = 0.3F;      // so that it also learns to set off by itself
constexpr float kStrayChance = 0.12F;      // of a case starting from any other moment, so that no state is a trap
constexpr float kStrandedChance = 0.06F;   // of its starting with both feet left behind
constexpr float kLongestStranding = 1.3F;  // seconds
constexpr int kFewestSteps = 3;            // that a case has before its lesson ends

Vec3 told_of(const Vec3& acceleration) {
    // Past what captures show, the lean is the rehearsals' own, and needs no help.
    const float rehearsed = core::smooth_step(kSharp, BodyControls::kHardestPush, glm::length(acceleration));
    return acceleration * glm::mix(kPushShare, 1.0F, rehearsed);
}

/// As a share of the way through the lesson. Starts, stops and turns are few, and are what a player looks at.
float draw_moment(const Lesson& lesson, core::Random& random) {
    const Motion& motion = lesson.motion;
    for (;;) {
        const float where = random.uniform();
        const BodyControls& soon = motion.sample(where * static_cast<float>(motion.frame_count()) + kLeadUp, {});
        if (!lesson.is_captured ||
            random.chance(glm::mix(kSteadyChance, 1.0F, core::smooth_step(kGentle, kSharp, sharpness(soon)))))
            return where;
    }
}

void scale_hidden_input(TiedFcrbm& network, float scale) {
    for (Matrix* block : {&network.weights[TiedFcrbm::kFactorsToHidden], &network.weights[TiedFcrbm::kHiddenBias],
                          &network.styles[TiedFcrbm::kHiddenBias]}) {
        for (float& weight : block->flat()) weight *= scale;
    }
}

}  // namespace

TrainableFcrbm::TrainableFcrbm(TiedFcrbm stored) : network(std::move(stored)) {
    scale_hidden_input(network, 1 / kHiddenGain);
    for (int b = TiedFcrbm::kInputToFactors; b < TiedFcrbm::kBlockCount; ++b)
        transposed[b] = Matrix(network.weights[b].columns(), network.weights[b].rows());
    refresh();
}

TiedFcrbm TrainableFcrbm::stored() const {
    TiedFcrbm result = network;
    scale_hidden_input(result, kHiddenGain);
    return result;
}

void TrainableFcrbm::refresh() {
    for (int b = TiedFcrbm::kInputToFactors; b < TiedFcrbm::kBlockCount; ++b)
        transposed[b].assign_transposed(network.weights[b]);
}

std::vector<Matrix*> TrainableFcrbm::blocks() {
    std::vector<Matrix*> all;
    for (Matrix& rows : network.styles) all.push_back(&rows);
    for (Matrix& block : network.weights) all.push_back(&block);
    return all;
}

RolloutBatch::Terms::Terms(const TiedFcrbm& network, int rows) : hidden(rows, network.hidden) {
    for (int c = 0; c < TiedFcrbm::kContextCount; ++c) context[c] = Matrix(rows, network.styles[c].columns());
    factors = to_hidden = to_visible = pairs = gated_pairs = Matrix(rows, network.factors);
}

RolloutBatch::RolloutBatch(const TiedFcrbm& network, const StrideLoss& loss, int cases, int most_steps)
    : shape_(network.shape),
      loss_(loss),
      change_sizes_(network.change_sizes[0].begin(), network.change_sizes[0].end()),
      runs_(cases, most_steps, shape_.features, network.input_size()),
      controls_(cases * most_steps, shape_.controls),
      terms_(network, cases * most_steps),
      back_(terms_) {}

void RolloutBatch::load_case(int row, float where, float disturbance, core::Random& random) {
    const Motion& motion = runs_.lessons[row]->motion;
    const int features = shape_.features;
    const float tempo = runs_.lessons[row]->is_steered ? 1 + kTempoSpread * random.normal() : 1;
    const float stride = tempo * core::kFramesPerNetworkStep;
    const auto last = static_cast<float>(motion.frame_count() - 1);
    const float earliest = stride * static_cast<float>(shape_.order - 1);
    const float start = earliest + where * std::max(last - earliest - kFewestSteps * stride, 0.0F);
    runs_.lengths[row] = std::clamp(static_cast<int>((last - start) / stride), 1, runs_.steps);

    const float cue = random.chance(kUncuedChance) ? 0 : 1;
    for (int step = 0; step <= runs_.steps; ++step) {
        const int at = step * runs_.cases + row;
        const float frame = start + stride * static_cast<float>(step);
        motion.sample(frame, runs_.wanted[at]);
        if (step == runs_.steps) break;
        // The runtime asks for a frame when the character is about half way to it.
        BodyControls asked = motion.sample(frame + stride / 2, {});
        const BodyControls& earlier = motion.sample(frame + stride / 2 - kPushDelay, {});
        asked.acceleration = told_of(earlier.acceleration) * (1 - asked.air);
        asked.turn_push = earlier.turn_push;
        runs_.controls[at] = asked.hastened(tempo);
        runs_.controls[at].urge *= cue;
        runs_.controls[at].write(controls_[at]);
        std::copy_n(controls_[at].begin(), shape_.controls, &runs_.made[at][shape_.past_size()]);
    }

    const std::span<float> input = runs_.made[row];
    for (int lag = 0; lag < shape_.order; ++lag)
        motion.sample(start - stride * static_cast<float>(lag), input.subspan(lag * features, features));
    const float swing = 1 + kSwingSpread * disturbance * random.normal() * random.uniform();
    const float offset = disturbance * random.uniform();
    const float noise = disturbance * random.uniform();
    for (int at = shape_.past_size() - 1; at >= features; --at)
        input[at] = swing * (input[at - features] - input[at]) / change_sizes_[at % features] + noise * random.normal();
    for (int i = 0; i < features; ++i) input[i] = swing * input[i] + offset * random.normal();
}

void RolloutBatch::load(const Lessons& lessons, int steps, float disturbance, core::Random& random) {
    runs_.steps = steps;
    for (int row = 0; row < runs_.cases; ++row) {
        const Lesson& lesson = lessons.draw(random);
        runs_.lessons[row] = &lesson;
        load_case(row, draw_moment(lesson, random), disturbance, random);
        runs_.is_astray[row] =
            row > 0 && lesson.is_steered && runs_.lessons[row - 1]->is_steered && random.chance(kStrayChance);
        if (runs_.is_astray[row]) std::copy_n(runs_.made[row - 1].begin(), shape_.past_size(), runs_.made[row].begin());
        if (lesson.is_steered && runs_.controls[row].air == 0 && random.chance(kStrandedChance)) {
            runs_.is_astray[row] = true;
            const float rest = std::sqrt(random.uniform());
            loss_.strand(runs_.made[row].first(shape_.past_size()), change_sizes_, runs_.controls[row].velocity, rest,
                         kLongestStranding * random.uniform());
        }
    }
}

void RolloutBatch::step_forward(const TiedFcrbm& network, int step) {
    const RowRange rows = rows_of(step);
    Terms& t = terms_;
    for (int c = 0; c < TiedFcrbm::kContextCount; ++c) {
        for (int row = 0; row < runs_.cases; ++row)
            core::mix_rows(t.context[c][rows.first + row], network.styles[c], runs_.lessons[row]->styles);
        add_multiply(t.context[c][rows], controls_[rows], network.weights[c]);
    }
    multiply(t.factors[rows], runs_.made[rows], network.weights[TiedFcrbm::kInputToFactors]);
    product(t.to_hidden[rows], t.factors[rows], t.context[TiedFcrbm::kHiddenGate][rows]);
    product(t.to_visible[rows], t.factors[rows], t.context[TiedFcrbm::kVisibleGate][rows]);

    const core::Rows hidden = t.hidden[rows];
    core::copy_rows(hidden, t.context[TiedFcrbm::kHiddenBias][rows]);
    add_multiply(hidden, t.to_hidden[rows], network.weights[TiedFcrbm::kFactorsToHidden]);
    for (float& unit : hidden.flat()) unit *= TrainableFcrbm::kHiddenGain;
    core::logistic(hidden);
    for (float& unit : hidden.flat()) unit -= TiedFcrbm::kHiddenCentre;
    multiply(t.pairs[rows], hidden, network.weights[TiedFcrbm::kHiddenToPairs]);
    product(t.gated_pairs[rows], t.pairs[rows], t.context[TiedFcrbm::kPairGate][rows]);

    const core::Rows visible = t.context[TiedFcrbm::kVisibleBias][rows];
    add_multiply(visible, t.to_visible[rows], network.weights[TiedFcrbm::kFactorsToVisible]);
    add_multiply(visible, t.gated_pairs[rows], network.weights[TiedFcrbm::kPairsToVisible]);

    const int features = shape_.features;
    const float* sizes = change_sizes_.data();
    for (int row = 0; row < runs_.cases; ++row) {
        const float* now = runs_.made[rows.first + row].data();
        const float* force = visible[row].data();
        float* next = runs_.made[rows.first + runs_.cases + row].data();
#pragma omp simd
        for (int i = 0; i < features; ++i) {
            const float change = TiedFcrbm::kMomentum * now[features + i] + force[i];
            next[features + i] = change;
            next[i] = std::min(std::max(now[i] + change * sizes[i], -core::kFeatureLimit), core::kFeatureLimit);
        }
        std::copy(now + features, now + shape_.past_size() - features, next + 2 * features);
    }
}

double RolloutBatch::forward(const TrainableFcrbm& trainable) {
    for (int step = 0; step < runs_.steps; ++step) step_forward(trainable.network, step);
    core::clear_rows(runs_.gradients[RowRange{0, (runs_.steps + 1) * runs_.cases}]);
    return loss_.add_gradients(runs_, change_sizes_);
}

void RolloutBatch::step_back(const TrainableFcrbm& trainable, int step) {
    const RowRange rows = rows_of(step);
    const Terms& t = terms_;
    Terms& back = back_;
    const int features = shape_.features;
    const float* sizes = change_sizes_.data();
    const core::Rows visible = back.context[TiedFcrbm::kVisibleBias][rows];
    for (int row = 0; row < runs_.cases; ++row) {
        float* now = runs_.gradients[rows.first + row].data();
        float* force = visible[row].data();
        const float* next = runs_.gradients[rows.first + runs_.cases + row].data();
#pragma omp simd
        for (int i = 0; i < features; ++i) {
            force[i] = next[features + i] + next[i] * sizes[i];
            now[i] += next[i];
            now[features + i] += TiedFcrbm::kMomentum * force[i];
        }
        for (int at = features; at < shape_.past_size() - features; ++at) now[at] += next[at + features];
    }

    multiply(back.gated_pairs[rows], visible, trainable.transposed[TiedFcrbm::kPairsToVisible]);
    product(back.pairs[rows], back.gated_pairs[rows], t.context[TiedFcrbm::kPairGate][rows]);
    product(back.context[TiedFcrbm::kPairGate][rows], back.gated_pairs[rows], t.pairs[rows]);
    const core::Rows hidden = back.context[TiedFcrbm::kHiddenBias][rows];
    multiply(hidden, back.pairs[rows], trainable.transposed[TiedFcrbm::kHiddenToPairs]);
    const float* centred = t.hidden[rows].data;
    const size_t units = hidden.padded_size();
#pragma omp simd
    for (size_t i = 0; i < units; ++i)
        hidden.data[i] *= TrainableFcrbm::kHiddenGain * (0.25F - centred[i] * centred[i]);

    multiply(back.to_hidden[rows], hidden, trainable.transposed[TiedFcrbm::kFactorsToHidden]);
    multiply(back.to_visible[rows], visible, trainable.transposed[TiedFcrbm::kFactorsToVisible]);
    product(back.context[TiedFcrbm::kHiddenGate][rows], back.to_hidden[rows], t.factors[rows]);
    product(back.context[TiedFcrbm::kVisibleGate][rows], back.to_visible[rows], t.factors[rows]);
    product(back.factors[rows], back.to_hidden[rows], t.context[TiedFcrbm::kHiddenGate][rows]);
    core::add_product(back.factors[rows], back.to_visible[rows], t.context[TiedFcrbm::kVisibleGate][rows]);
    if (step > 0)
        add_multiply(runs_.gradients[rows], back.factors[rows], trainable.transposed[TiedFcrbm::kInputToFactors]);
}

void RolloutBatch::backward(const TrainableFcrbm& trainable, std::span<Matrix> gradients) {
    for (int step = runs_.steps - 1; step >= 0; --step) step_back(trainable, step);

    std::vector<core::WeightedRow> steps(runs_.steps);
    for (int c = 0; c < TiedFcrbm::kContextCount; ++c) {
        Matrix sum(1, back_.context[c].columns());
        for (int row = 0; row < runs_.cases; ++row) {
            for (int step = 0; step < runs_.steps; ++step) steps[step] = {step * runs_.cases + row, 1};
            core::mix_rows(sum[0], back_.context[c], steps);
            for (const auto [style, share] : runs_.lessons[row]->styles) add_scaled(gradients[c][style], sum[0], share);
        }
    }
    if (gradients.size() == TiedFcrbm::kContextCount) return;

    const RowRange all{0, runs_.steps * runs_.cases};
    const auto add = [&](int block, const Matrix& in, const Matrix& out) {
        core::add_multiply_transposed(gradients[TiedFcrbm::kContextCount + block], in[all], out[all]);
    };
    for (int c = 0; c < TiedFcrbm::kContextCount; ++c) add(c, controls_, back_.context[c]);
    add(TiedFcrbm::kInputToFactors, runs_.made, back_.factors);
    add(TiedFcrbm::kFactorsToHidden, terms_.to_hidden, back_.context[TiedFcrbm::kHiddenBias]);
    add(TiedFcrbm::kFactorsToVisible, terms_.to_visible, back_.context[TiedFcrbm::kVisibleBias]);
    add(TiedFcrbm::kHiddenToPairs, terms_.hidden, back_.pairs);
    add(TiedFcrbm::kPairsToVisible, terms_.gated_pairs, back_.context[TiedFcrbm::kVisibleBias]);
}

}  // namespace saunter::sdk
