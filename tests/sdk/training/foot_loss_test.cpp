#include "training/foot_loss.hpp"

#include "support/gradient_check.hpp"
#include "support/takes.hpp"
#include "training/dataset.hpp"

using namespace saunter;
using namespace saunter::sdk;

TEST_CASE("the foot loss's gradient matches finite differences") {
    const TrainingSetup setup = setup_from_captures(test::corpus_of({{"a", test::known_take("normal", 4).clip}}));
    core::Random random(5);
    Matrix frames = test::random_matrix(3, setup.model.layout.size(), random);
    Matrix gradients(3, frames.columns());
    FootLoss foot_loss(setup.model);
    const auto loss_into = [&](Matrix& out) {
        return foot_loss.add(tabulate(3, [&](int t) -> const float* { return frames[t].data(); }),
                             tabulate(3, [&](int t) { return setup.data.frames[t].data(); }),
                             tabulate(3, [&](int t) { return out[t].data(); }),
                             std::vector<FootLoss::Contact>(3, {1, 0.2F}));
    };
    loss_into(gradients);
    Matrix unused = gradients;
    test::check_gradient(frames, gradients, 1e-2F, 1e-3, [&] { return loss_into(unused); });
}
