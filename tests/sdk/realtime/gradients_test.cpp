#include <doctest/doctest.h>

#include "model/generator.hpp"
#include "networks/fcrbm/packed_tied_fcrbm.hpp"
#include "realtime/feature_space.hpp"
#include "realtime/rollout_trainer.hpp"
#include "support/gradient_check.hpp"
#include "support/roaming.hpp"
#include "support/takes.hpp"

using namespace saunter;
using namespace saunter::sdk;

namespace {

constexpr int kCases = 7;
constexpr int kSteps = 5;

struct Schooling {
    explicit Schooling(const std::vector<std::pair<std::string, Clip>>& clips)
        : corpus(test::corpus_of(clips)), body(corpus, std::span<const CorpusStyle>()) {
        for (const CorpusStyle& style : corpus.styles) styles.emplace_back(body, style);
        const Cast cast{body, styles, static_cast<int>(styles.size())};
        basis = find_features(cast, 1);
        lessons = make_lessons(cast, basis, 1, 1);
    }

    Corpus corpus;
    Body body;
    std::vector<CapturedStyle> styles;
    core::PoseBasis basis;
    Lessons lessons;
};

}  // namespace

TEST_CASE("roll-outs are the runtime's generation, and their gradient matches finite differences") {
    const Schooling school({{"slow", test::wagging_tail(1, 5)}, {"quick", test::wagging_tail(2.3F, 5)}});
    const StrideLoss loss(school.body, school.basis);
    const int features = school.basis.features.rows();
    for (const int order : {2, 3}) {
        CAPTURE(order);
        const core::NetworkShape shape{features, order, 2, BodyControls::kCount, true, true};
        TrainableFcrbm trainable(untrained_network(shape, {.hidden = 6, .factors = 7}, school.lessons, 1));
        core::Random random(4);
        for (Matrix* block : trainable.blocks())
            add_scaled(*block, test::random_matrix(block->rows(), block->columns(), random, 0.15F));
        trainable.refresh();
        RolloutBatch batch(trainable.network, loss, kCases, kSteps);
        batch.load(school.lessons, kSteps, 0.3F, random);
        batch.forward(trainable);

        Signal history(shape.past_size());
        for (int lag = 0, at = shape.past_size() - features; lag < order; ++lag, at -= features) {
            for (int i = 0; i < features; ++i) {
                const float given = batch.input(2, 0)[lag * features + i];
                history[at + i] =
                    lag == 0 ? given : history[at + features + i] - given * trainable.network.change_sizes[0][i];
            }
        }
        const core::PackedTiedFcrbm packed(trainable.stored());
        core::Generator generator(packed, shape);
        generator.set_history(history);
        Signal weights(2);
        weights[batch.lesson(2).styles[0].row] = 1;
        for (int step = 0; step < kSteps; ++step) {
            const auto frame = generator.step(weights, batch.input(2, step).last(shape.controls), {}, random);
            for (int i = 0; i < features; ++i)
                CHECK(frame[i] == doctest::Approx(batch.input(2, step + 1)[i]).epsilon(3e-3));
        }

        std::vector<Matrix> gradients;
        for (const Matrix* block : trainable.blocks()) gradients.emplace_back(block->rows(), block->columns());
        batch.backward(trainable, gradients);
        for (size_t b = 0; b < gradients.size(); ++b) {
            CAPTURE(b);
            test::check_gradient(*trainable.blocks()[b], gradients[b], 3e-3F, 0.02,
                                 [&] { return batch.forward(trainable); });
        }
    }
}

TEST_CASE("the gradient of the loss on steps and feet matches finite differences") {
    const Schooling school({{"a", test::roaming("neutral", {{{0, 0, 1.2F}, 5}})}});
    const StrideLoss loss(school.body, school.basis);
    const Lesson& lesson = school.lessons.all()[0];
    const int features = school.basis.features.rows();
    const Signal change_sizes(features, 0.5F);
    core::Random random(5);
    // The contacts, and in a run the feet's speeds, only say how much a fault counts, and so have no gradient there.
    for (const float speed : {1.2F, 3.0F}) {
        Runs runs(1, 20, features, 2 * features);
        runs.steps = runs.lengths[0] = 20;
        runs.lessons[0] = &lesson;
        runs.controls.assign(20, {{0.2F, 0, speed}, Vec3(0), 0.7F});
        runs.made = test::random_matrix(21, 2 * features, random, 0.3F);
        for (int t = 0; t <= 20; ++t) {
            lesson.motion.sample(static_cast<float>(60 + 2 * t), runs.wanted[t]);
            add_scaled(runs.made[t], runs.wanted[t], 1);
        }
        loss.add_gradients(runs, change_sizes);

        std::vector channels{static_cast<int>(Channel::kStride), Channel::kStride + 1, Channel::toe(0) + 1};
        if (speed < 2) channels.insert(channels.end(), {Channel::toe(1), Channel::toe(1) + 2});
        for (const int channel : channels) {
            CAPTURE(channel);
            const int feature = feature_of_channel(school.basis, channel);
            Matrix values(1, 21), gradient(1, 21);
            for (int t = 0; t <= 20; ++t)
                values[0][t] = runs.made[t][feature], gradient[0][t] = runs.gradients[t][feature];
            test::check_gradient(values, gradient, 2e-3F, 0.03, [&] {
                Runs changed = runs;
                for (int t = 0; t <= 20; ++t) changed.made[t][feature] = values[0][t];
                return loss.add_gradients(changed, change_sizes);
            });
        }
    }
}
