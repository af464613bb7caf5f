#include "realtime/rollout.hpp"

#include "kernels/kernels.hpp"
#include "training/rollout_loss.hpp"

namespace saunter::sdk {

using namespace core;

RolloutBatch::SweepGradients::SweepGradients(const FcrbmShape& shape, int rows)
    : visible(rows, shape.features),
      from_hidden(rows, shape.factors),
      hidden(rows, shape.hidden),
      from_visible(rows, shape.factors) {}

RolloutBatch::RolloutBatch(const ModelData& model, const Dataset& data, const FcrbmShape& shape, int cases,
                           int most_frames)
    : data_(data),
      shape_(shape),
      cases_(cases),
      starts_(cases),
      frames_((shape.order + most_frames) * cases, shape.features),
      frame_gradients_(frames_),
      given_(shape, most_frames * cases),
      back_(shape, most_frames * cases),
      sweeps_(kMostSweeps, Sweep(shape, most_frames * cases)),
      sweep_gradients_(kMostSweeps, SweepGradients(shape, most_frames * cases)),
      input_gradient_(cases, shape.input_size()) {
    if (model.has_contacts) foot_loss_.emplace(model);
}

void RolloutBatch::load(int frames, float disturbance, Random& random) {
    length_ = frames;
    for (int row = 0; row < cases_; ++row) {
        const int first = starts_[row] = data_.draw(shape_.order + frames, random);
        const float offset_size = disturbance * random.uniform();
        const float noise_size = disturbance * random.uniform() * random.uniform();
        for (int i = 0; i < shape_.features; ++i) {
            const float offset = offset_size * random.normal();
            for (int t = 0; t < shape_.order; ++t)
                frames_[t * cases_ + row][i] = data_.frames[first + t][i] + offset + noise_size * random.normal();
        }
        for (int t = 0; t < frames; ++t) {
            const auto context = given_.context[t * cases_ + row];
            data_.write_context(first + shape_.order + t, context);
            std::copy(context.begin() + shape_.styles, context.end(),
                      given_.input[t * cases_ + row].begin() + shape_.past_size());
        }
    }
}

ConstRows RolloutBatch::sweep_input(int sweep, RowRange rows) const {
    return sweep > 0 ? sweeps_[sweep - 1].visible[rows]
                     : frames_[RowRange{rows.first + (shape_.order - 1) * cases_, rows.count}];
}

double RolloutBatch::forward(const TrainableFcrbm& trainable, int sweeps) {
    sweep_count_ = sweeps;
    for (int t = 0; t < length_; ++t) {
        const RowRange rows = step_rows(t);
        for (int row = rows.first; row < rows.first + cases_; ++row) {
            for (int lag = 0; lag < shape_.order; ++lag) {
                std::copy_n(frames_[row + lag * cases_].begin(), shape_.features,
                            &given_.input[row][lag * shape_.features]);
            }
        }
        given_.compute(trainable.network, rows);
        for (int s = 0; s < sweeps; ++s) {
            sweeps_[s].drive_hidden(trainable.network, given_, sweep_input(s, rows), rows);
            logistic(sweeps_[s].hidden[rows]);
            sweeps_[s].reconstruct(trainable.network, given_, rows);
        }
        copy_rows(frames_[step_rows(t + shape_.order)], sweeps_[sweeps - 1].visible[rows]);
    }
    clear_rows(frame_gradients_);
    const double loss = add_feature_loss();
    return loss + (foot_loss_ ? add_foot_loss() : 0);
}

double RolloutBatch::add_feature_loss() {
    return add_feature_errors(data_, {frames_, frame_gradients_, starts_, shape_.order, length_});
}

double RolloutBatch::add_foot_loss() {
    return add_foot_errors(*foot_loss_, data_, {frames_, frame_gradients_, starts_, shape_.order, length_});
}

void RolloutBatch::backward(const TrainableFcrbm& trainable, Blocks& gradients) {
    const Fcrbm& network = trainable.network;
    const RowRange all{0, length_ * cases_};
    back_.clear(all);
    for (int t = length_ - 1; t >= 0; --t) {
        const RowRange rows = step_rows(t);
        copy_rows(sweep_gradients_[sweep_count_ - 1].visible[rows], frame_gradients_[step_rows(t + shape_.order)]);
        for (int s = sweep_count_ - 1; s >= 0; --s) {
            const Sweep& sweep = sweeps_[s];
            SweepGradients& back = sweep_gradients_[s];
            add_scaled(back_.visible_bias[rows], back.visible[rows]);
            back.from_hidden.back_from(back.visible[rows], network.weights[kPairVisible], sweep.from_hidden,
                                       given_.pair_gate, back_.pair_gate, rows);
            multiply(back.hidden[rows], back.from_hidden.open[rows], network.factors_to_hidden);
            const auto slopes = back.hidden[rows].flat();
            const float* p = sweep.hidden[rows].data;
            for (size_t i = 0; i < slopes.size(); ++i) slopes[i] *= p[i] * (1 - p[i]);
            add_scaled(back_.hidden_bias[rows], back.hidden[rows]);
            back.from_visible.back_from(back.hidden[rows], network.weights[kPairHidden], sweep.from_visible,
                                        given_.pair_gate, back_.pair_gate, rows);
            if (s > 0) {
                multiply(sweep_gradients_[s - 1].visible[rows], back.from_visible.open[rows],
                         network.factors_to_visible);
            } else {
                add_multiply(frame_gradients_[step_rows(t + shape_.order - 1)], back.from_visible.open[rows],
                             network.factors_to_visible);
            }
        }
        back_.back_to_factors(trainable, given_, rows);
        if (t == 0) break;
        back_.back_to_input(trainable, input_gradient_, rows);
        for (int row = 0; row < cases_; ++row) {
            for (int lag = 0; lag < shape_.order; ++lag) {
                const auto to = frame_gradients_[(t + lag) * cases_ + row];
                std::transform(to.begin(), to.end(), &input_gradient_[row][lag * shape_.features], to.begin(),
                               std::plus<>());
            }
        }
    }

    back_.add_to_weights(given_, all, gradients);
    for (int s = 0; s < sweep_count_; ++s) {
        const Sweep& sweep = sweeps_[s];
        const SweepGradients& back = sweep_gradients_[s];
        add_multiply_transposed(gradients[kPairVisible], back.visible[all], sweep.from_hidden.gated[all]);
        add_multiply_transposed(gradients[kPairVisible], sweep_input(s, all), back.from_visible.open[all]);
        add_multiply_transposed(gradients[kPairHidden], back.hidden[all], sweep.from_visible.gated[all]);
        add_multiply_transposed(gradients[kPairHidden], sweep.hidden[all], back.from_hidden.open[all]);
    }
}

}  // namespace saunter::sdk
