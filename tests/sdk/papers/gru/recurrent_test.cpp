#include <doctest/doctest.h>

#include "kinds.hpp"
#include "model/generator.hpp"
#include "networks/kinds.hpp"
#include "papers/experiments/crbm_trials.hpp"
#include "papers/gru/unrolled_gru.hpp"
#include "support/files.hpp"
#include "support/takes.hpp"
#include "support/unrolled_check.hpp"

namespace saunter::sdk {
namespace {

using Recurrent = core::RecurrentWeights;
using Doubles = std::vector<double>;

Signal random_signal(int count, core::Random& random) {
    return tabulate(count, [&](int) { return random.normal(); });
}

Recurrent lively_weights(core::Cell cell, core::Random& random) {
    Recurrent weights({cell, 3, 2, 5, 3});
    for (Matrix& block : weights.blocks) {
        for (int row = 0; row < block.rows(); ++row) {
            for (float& weight : block[row]) weight = 0.5F * random.normal();
        }
    }
    return weights;
}

/// The paper's equations, one unit at a time and in double precision. Updates `h`, and returns the output.
Doubles plain_recurrent_step(const Recurrent& w, Doubles x, const Signal& context, Doubles& h) {
    const auto dot = [&](const auto& values, Recurrent::Block block, int column) {
        double sum = 0;
        for (int i = 0; i < w.blocks[block].rows(); ++i)
            sum += values[i] * static_cast<double>(w.blocks[block][i][column]);
        return sum;
    };
    const auto gate = [&](Recurrent::Block from_x, Recurrent::Block from_h, int j) {
        return w.shape.cell == core::Cell::kTanh ? 1 : 1 / (1 + std::exp(-dot(x, from_x, j) - dot(h, from_h, j)));
    };
    x.insert(x.end(), context.begin(), context.end());
    const Doubles kept = tabulate(
        w.shape.hidden, [&](int j) { return h[j] * gate(Recurrent::kInputToReset, Recurrent::kHiddenToReset, j); });
    h = tabulate(w.shape.hidden, [&](int j) {
        const double z = gate(Recurrent::kInputToUpdate, Recurrent::kHiddenToUpdate, j);
        return (1 - z) * h[j] +
               z * std::tanh(dot(x, Recurrent::kInputToCandidate, j) + dot(kept, Recurrent::kHiddenToCandidate, j));
    });
    return tabulate(w.shape.outputs, [&](int i) {
        return dot(h, Recurrent::kHiddenToOutput, i) + dot(context, Recurrent::kOutputBias, i);
    });
}

void check_recurrent_gradients(core::Cell cell, int free_from) {
    constexpr int kCases = 2, kSteps = 6;
    core::Random random(3);
    Recurrent weights = lively_weights(cell, random);
    RecurrentBatch batch(weights.shape, kCases, kSteps + 1);
    batch.output_weights = {1, 2, 0.5F};
    batch.change_weight = 1.5F;
    const Signal context{0.3F, 0.7F};
    const auto inputs = tabulate(kCases * kSteps, [&](int) { return random_signal(3, random); });
    const auto targets = tabulate(kCases * kSteps, [&](int) { return random_signal(3, random); });
    for (int i = 0; i < kCases * kSteps; ++i) batch.load(i % kSteps, i / kSteps, inputs[i], context, targets[i]);

    const auto plain_loss = [&] {
        double loss = 0;
        Doubles h, y, errors(3);
        for (int i = 0; i < kCases * kSteps; ++i) {
            if (i % kSteps == 0) h.assign(weights.shape.hidden, 0);
            y = plain_recurrent_step(weights, i % kSteps < free_from ? Doubles(inputs[i].begin(), inputs[i].end()) : y,
                                     context, h);
            for (int k = 0; k < 3; ++k) {
                const double error = y[k] - targets[i][k];
                const double change = i % kSteps == 0 ? 0 : error - errors[k];
                loss += batch.output_weights[k] * (error * error + batch.change_weight * change * change) / 2;
                errors[k] = error;
            }
        }
        return loss;
    };
    CHECK(batch.forward(weights, kSteps, free_from) == doctest::Approx(plain_loss()).epsilon(1e-4));
    Recurrent::Blocks gradients = weights.blocks;
    batch.backward(weights, 0.5F, gradients);
    for (int b = 0; b < Recurrent::kCount; ++b) {
        CAPTURE(b);
        const int columns = weights.blocks[b].columns();
        for (int i = 0; i < weights.blocks[b].rows() * columns; ++i) {
            float& weight = weights.blocks[b][i / columns][i % columns];
            const float usual = weight;
            const double high = weight = usual + 2e-4F;
            const double above = plain_loss();
            const double low = weight = usual - 2e-4F;
            const double slope = (above - plain_loss()) / (high - low);
            weight = usual;
            CHECK(gradients[b][i / columns][i % columns] == doctest::Approx(slope / 2).epsilon(2e-3));
        }
    }
}

}  // namespace

TEST_CASE("back-propagation through time matches finite differences, fed the data or its own output") {
    for (const core::Cell cell : {core::Cell::kGated, core::Cell::kTanh}) {
        for (const int free_from : {3, 100}) check_recurrent_gradients(cell, free_from);
    }
}

TEST_CASE("a recurrent network is primed on its history, and then runs on its own output") {
    for (const core::Cell cell : {core::Cell::kGated, core::Cell::kTanh}) {
        core::Random random(4);
        const Recurrent weights = lively_weights(cell, random);
        const core::Gru network(weights);
        const Signal history = random_signal(3 * 7, random);
        const Signal styles{0.25F, 0.75F};
        core::Generator generator(network, {3, 7, 2});
        generator.set_history(history, styles);

        Doubles h(5), y;
        for (int t = 0; t < 7; ++t)
            y = plain_recurrent_step(weights, {&history[3 * t], &history[3 * t] + 3}, styles, h);
        for (int t = 0; t < 4; ++t) {
            const auto frame = generator.step(styles, {}, {}, random);
            for (int i = 0; i < 3; ++i) CHECK(frame[i] == doctest::Approx(y[i]).epsilon(1e-3));
            y = plain_recurrent_step(weights, y, styles, h);
        }
    }
}

TEST_CASE("an unrolled GRU generates as the runtime does, and its gradient matches finite differences") {
    for (const core::Cell cell : {core::Cell::kGated, core::Cell::kTanh}) {
        for (const int order : {1, 3}) {
            core::Random random(5);
            Recurrent weights = lively_weights(cell, random);
            const Dataset data = test::two_random_styles(random);
            UnrolledGru unrolled(weights, data, test::kUnrolledCases, order + test::kUnrolledSteps);
            test::check_unrolled(unrolled, core::Gru(weights), data, order, 1);
        }
    }
}

TEST_CASE("a GRU learns two wags and keeps each going, and a stopped run resumes exactly") {
    const Corpus corpus = test::corpus_of({{"slow", test::wagging_tail(1, 4)}, {"fast", test::wagging_tail(2, 4)}});
    const TrainingPlan plan{"gru", "", 0.15, {"hidden=16", "rate=0.02"}};
    const auto bytes_of = [&](const TrainingRun& run) {
        const auto model = train_model(corpus, plan, run);
        return model ? core::write_model(*model) : "";
    };
    const std::string bytes = bytes_of({});
    const core::ModelData model = core::read_model(bytes);
    CHECK(model.order == 50);
    CHECK((core::write_model(model) == bytes));
    for (const int style : {0, 1}) {
        const Clip clip = generated_take(corpus, model, style, 20, {}, 1).clip;
        const auto tip = [&](int t) {
            return clip.skeleton.world_of(clip.skeleton.size() - 1, clip.pose(t)).translation.x;
        };
        int rises = 0;
        for (int t = 1; t < clip.frame_count(); ++t) rises += tip(t - 1) < 0 && tip(t) >= 0 ? 1 : 0;
        CHECK(rises == doctest::Approx(20 * (style + 1)).epsilon(0.1));
    }

    const test::ScratchFolder folder;
    TrainingRun run{1, folder.path() / "checkpoint"};
    run.keep_going = [](const Progress& progress) { return progress.batches_done != 40; };
    CHECK(bytes_of(run).empty());
    CHECK((bytes_of(run) == bytes));
}

}  // namespace saunter::sdk
