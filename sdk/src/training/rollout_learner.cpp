#include "training/rollout_learner.hpp"

#include "training/swing_loss.hpp"

namespace saunter::sdk {
namespace {

constexpr int kRunCases = RolloutRecipe::kCases;
constexpr int kShortestRun = 4;  // frames
/// That a fresh run takes a kept one's place. A kept run so lasts some ten batches, and a few last for a minute.
constexpr float kRenewalChance = 0.1F;
/// Of a style's frames, in one search. Long captures are searched sparsely, as they hold each pose many times.
constexpr int kMostCandidates = 1024;

/// For each frame of setup_from_captures(), at whatever rate.
std::vector<FootLoss::Contact> captured_contacts(const Corpus& corpus, const TrainingSetup& setup) {
    std::vector<FootLoss::Contact> contacts(setup.data.frames.rows());
    for (size_t s = 0; s < corpus.styles.size(); ++s) {
        for (size_t i = 0; i < corpus.styles[s].takes.size(); ++i) {
            const Take& take = corpus.styles[s].takes[i];
            const auto [first, count] = setup.data.sequences[s][i];
            for (int t = 0; t < count; ++t) {
                const size_t at = std::lround(static_cast<double>(t) * take.clip.fps / setup.model.frame_rate);
                contacts[first + t] = take.contacts[std::min(at, take.contacts.size() - 1)];
            }
        }
    }
    return contacts;
}

Matrix mean_frames(const Dataset& data) {
    Matrix means(static_cast<int>(data.sequences.size()), data.frames.columns());
    for (int style = 0; style < means.rows(); ++style) {
        int total = 0;
        for (const Dataset::Sequence& sequence : data.sequences[style]) total += sequence.count;
        for (const auto& [first, count] : data.sequences[style]) {
            for (int t = first; t < first + count; ++t)
                add_scaled(means[RowRange{style}], data.frames[RowRange{t}], 1 / static_cast<float>(total));
        }
    }
    return means;
}

float weighted_distance(std::span<const float> a, std::span<const float> b, const Signal& weights) {
    float sum = 0;
#pragma omp simd reduction(+ : sum)
    for (size_t i = 0; i < a.size(); ++i) sum += weights[i] * (a[i] - b[i]) * (a[i] - b[i]);
    return sum;
}

}  // namespace

int nearest_start(const Dataset& data, int style, core::ConstRows history, int length, core::Random& random) {
    const int last = history.rows - 1;
    const auto starts_in = [&](const Dataset::Sequence& sequence) {
        return std::max(sequence.count - last - length, 0);
    };
    int candidates = 0;
    for (const Dataset::Sequence& sequence : data.sequences[style]) candidates += starts_in(sequence);
    const int stride = (candidates + kMostCandidates - 1) / kMostCandidates;

    int nearest = -1;
    float least = 0;
    int at = random.below(stride);
    for (const Dataset::Sequence& sequence : data.sequences[style]) {
        for (; at < starts_in(sequence); at += stride) {
            // The two ends of the history give the pose and which way it is moving.
            const int start = sequence.first + at;
            const float distance = weighted_distance(history[0], data.frames[start], data.feature_weights) +
                                   weighted_distance(history[last], data.frames[start + last], data.feature_weights);
            if (nearest < 0 || distance < least) nearest = start, least = distance;
        }
        at -= starts_in(sequence);
    }
    return nearest;
}

RolloutLearner::RolloutLearner(Learner& first, Unrolled& network, const Corpus& corpus, const TrainingSetup& setup,
                               const RolloutRecipe& recipe, double frame_cost, std::uint64_t seed)
    : first_(first),
      network_(network),
      data_(setup.data),
      recipe_(recipe),
      frame_cost_(frame_cost),
      seed_(seed),
      first_batch_(first.batch_count()),
      order_(setup.model.order),
      mean_frames_(mean_frames(data_)),
      descent_(network.weights()),
      starts_(kRunCases),
      frames_((order_ + recipe.longest) * kRunCases, data_.frames.columns()),
      frame_gradients_(frames_),
      memory_(kRunCases, network.memory_size()),
      kept_frames_(order_ * kRunCases, frames_.columns()),
      kept_memory_(memory_),
      kept_styles_(kRunCases, 1) {
    recipe_.longest = std::min(recipe.longest, data_.longest_run() - order_);
    if (corpus.feet.empty()) return;
    foot_loss_.emplace(setup.model);
    contacts_ = captured_contacts(corpus, setup);
}

float RolloutLearner::share_done(int batch) const {
    return static_cast<float>(batch - first_batch_) / static_cast<float>(recipe_.batches);
}

int RolloutLearner::run_length(int batch) const {
    // Short runs are cheap and teach the most; the long ones at the end make it stable.
    const float share = share_done(batch);
    return std::min(recipe_.longest,
                    kShortestRun + static_cast<int>(static_cast<float>(recipe_.longest) * share * share));
}

double RolloutLearner::cost(int batch) const {
    return batch < first_batch_ ? first_.cost(batch) : frame_cost_ * (2 + run_length(batch));
}

std::vector<Matrix*> RolloutLearner::state() {
    std::vector<Matrix*> all = first_.state();
    for (Matrix* block : descent_.state()) all.push_back(block);
    all.insert(all.end(), {&kept_frames_, &kept_memory_, &kept_styles_});
    return all;
}

void RolloutLearner::refresh() {
    first_.refresh();
    network_.refresh();
}

void RolloutLearner::start_afresh(const Rollouts& runs, core::Random& random) {
    for (int row = 0; row < kRunCases; ++row) {
        const int first = starts_[row] = data_.draw(runs.end(), random);
        const float offset_size = recipe_.disturbance * random.uniform();
        const float noise_size = recipe_.disturbance * random.uniform() * random.uniform();
        // A network that is unsure of its place in the stride does best by the mean pose, and glides in it for ever.
        // Histories that have faded towards that pose teach it to swing back out.
        const float swing = random.chance(recipe_.fading) ? random.uniform() : 1;
        const auto mean = mean_frames_[data_.frame_styles[first]];
        for (int i = 0; i < frames_.columns(); ++i) {
            const float offset = offset_size * random.normal();
            for (int t = 0; t < order_; ++t) {
                const float disturbed = data_.frames[first + t][i] + offset + noise_size * random.normal();
                frames_[t * kRunCases + row][i] = mean[i] + swing * (disturbed - mean[i]);
            }
        }
    }
}

void RolloutLearner::resume(const Rollouts& runs, core::Random& random) {
    memory_ = kept_memory_;
    for (int row = 0; row < kRunCases; ++row) {
        const int style = random.chance(recipe_.switching) ? random.below(static_cast<int>(data_.sequences.size()))
                                                           : static_cast<int>(kept_styles_[row][0]);
        const core::ConstRows history = kept_frames_[RowRange{row * order_, order_}];
        starts_[row] = nearest_start(data_, style, history, runs.length, random);
        for (int t = 0; t < order_; ++t)
            std::copy(history[t].begin(), history[t].end(), frames_[t * kRunCases + row].begin());
    }
}

void RolloutLearner::keep(const Rollouts& runs, float chance, core::Random& random) {
    for (int row = 0; row < kRunCases; ++row) {
        if (!random.chance(chance)) continue;
        // Limited as in the runtime, so that a run that explodes early in training can come back.
        for (int t = 0; t < order_; ++t)
            core::push_frame(kept_frames_[row * order_ + t], frames_[(runs.length + t) * kRunCases + row]);
        std::copy(memory_[row].begin(), memory_[row].end(), kept_memory_[row].begin());
        kept_styles_[row][0] = static_cast<float>(data_.frame_styles[starts_[row]]);
    }
}

float RolloutLearner::train_batch(int batch) {
    if (batch < first_batch_) return first_.train_batch(batch);
    const int done = batch - first_batch_;
    core::Random random(seed_, 1 + static_cast<std::uint64_t>(batch));
    const Rollouts runs{frames_, frame_gradients_, starts_, order_, run_length(batch)};
    const bool resumes = done > 0 && random.chance(recipe_.resumed);
    resumes ? resume(runs, random) : start_afresh(runs, random);
    network_.forward(runs, memory_, resumes);
    keep(runs, resumes || done == 0 ? 1 : kRenewalChance, random);

    core::clear_rows(frame_gradients_);
    double loss = add_feature_errors(data_, runs) + add_swing_errors(data_, runs, recipe_.swing);
    if (foot_loss_) loss += add_foot_errors(*foot_loss_, data_, runs, contacts_);
    network_.backward(runs, descent_.gradients);

    // The gradients are sums, far over the limit on their norm, so every batch counts the same.
    // The rate rises over the first fiftieth of the batches, and then falls to nothing.
    const float share = share_done(batch);
    descent_.step(recipe_.rate * std::min(0.02F + 50 * share, 1.005F - share), done + 1);
    network_.refresh();
    return static_cast<float>(loss / kRunCases / runs.length / frames_.columns());
}

}  // namespace saunter::sdk
