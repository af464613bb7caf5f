#include <doctest/doctest.h>

#include "realtime/contrastive.hpp"
#include "realtime/rehearsed_setup.hpp"
#include "realtime/rollout.hpp"
#include "support/gradient_check.hpp"
#include "support/plain_fcrbm.hpp"
#include "support/takes.hpp"

using namespace saunter;
using namespace saunter::sdk;
using core::Random;

namespace {

const core::FcrbmShape kTiny{{3, 2, 2, 2}, 4, 5};
constexpr int kCases = 7;

void check_blocks(TrainableFcrbm& trainable, const Blocks& gradients, float step, double tolerance,
                  const std::function<double()>& loss, std::initializer_list<int> untouched = {}) {
    for (int block = 0; block < core::kBlockCount; ++block) {
        CAPTURE(block);
        if (std::find(untouched.begin(), untouched.end(), block) != untouched.end()) continue;
        test::check_gradient(trainable.network.weights[block], gradients[block], step, tolerance, [&] {
            trainable.refresh();
            return loss();
        });
    }
    trainable.refresh();
}

struct TinyBatch {
    explicit TinyBatch(const core::FcrbmShape& shape)
        : trainable(shape), batch(shape, kCases), gradients(core::zero_blocks(shape)) {
        test::randomise(trainable.network, random, 0.5F);
        trainable.refresh();
        for (Matrix* values : {&batch.given.input, &batch.given.context, &batch.visible})
            *values = test::random_matrix(kCases, values->columns(), random);
        hidden = test::random_matrix(kCases, shape.hidden, random);
    }
    void add_energy_gradients() {
        batch.condition(trainable);
        batch.add_energy(trainable, batch.visible, hidden, 1, gradients);
        batch.finish(trainable, gradients);
    }
    double energy() const {
        double sum = 0;
        for (int row = 0; row < kCases; ++row)
            sum += test::energy(trainable.network, batch.given.input[row], batch.given.context[row], batch.visible[row],
                                hidden[row]);
        return sum;
    }

    Random random{1};
    TrainableFcrbm trainable;
    ContrastiveBatch batch;
    Blocks gradients;
    Matrix hidden;
};

}  // namespace

TEST_CASE("the energy's gradient matches finite differences") {
    TinyBatch tiny(kTiny);
    tiny.add_energy_gradients();
    check_blocks(tiny.trainable, tiny.gradients, 1e-2F, 1e-4, [&] { return tiny.energy(); });
}

TEST_CASE("roll-outs are mean-field generation, and their gradient matches finite differences") {
    TrainingSetup setup = setup_from_rehearsals(test::corpus_of({{"a", test::known_take("normal", 4).clip}}), 500, 1);
    setup.model.order = 2;
    const core::FcrbmShape shape{setup.model.shape(), 6, 7};
    TrainableFcrbm trainable(shape);
    Random random(4);
    test::randomise(trainable.network, random, 0.2F);
    trainable.refresh();
    for (const int sweeps : {1, 3}) {
        CAPTURE(sweeps);
        setup.model.has_contacts = sweeps == 1;
        RolloutBatch batch(setup.model, setup.data, shape, kCases, 6);
        batch.load(5, 0.5F, random);
        batch.forward(trainable, sweeps);

        test::FloatGenerator generator(trainable.network);
        generator.set_history(
            tabulate(shape.past_size(), [&](int i) { return batch.frame(2, i / shape.features)[i % shape.features]; }));
        Signal context(shape.context_size());
        for (int t = 2; t < 7; ++t) {
            setup.data.write_context(batch.first_frame_of(2) + t, context);
            const auto frame =
                generator.step(std::span(context).first(1), std::span(context).subspan(1), {false, sweeps}, random);
            for (int i = 0; i < shape.features; ++i)
                CHECK(frame[i] == doctest::Approx(batch.frame(2, t)[i]).epsilon(1e-4));
        }

        Blocks gradients = core::zero_blocks(shape);
        batch.backward(trainable, gradients);
        check_blocks(trainable, gradients, 5e-3F, 0.01, [&] { return batch.forward(trainable, sweeps); });
    }
}

TEST_CASE("the foot loss's gradient matches finite differences") {
    const TrainingSetup setup =
        setup_from_rehearsals(test::corpus_of({{"a", test::known_take("normal", 4).clip}}), 500, 1);
    Random random(5);
    Matrix frames = test::random_matrix(3, setup.model.layout.size(), random);
    Matrix gradients(3, frames.columns());
    FootLoss foot_loss(setup.model);
    const auto loss_into = [&](Matrix& out) {
        return foot_loss.add(tabulate(3, [&](int t) -> const float* { return frames[t].data(); }),
                             tabulate(3, [&](int t) { return setup.data.frames[t].data(); }),
                             tabulate(3, [&](int t) { return out[t].data(); }));
    };
    loss_into(gradients);
    Matrix unused = gradients;
    test::check_gradient(frames, gradients, 1e-2F, 1e-3, [&] { return loss_into(unused); });
}
