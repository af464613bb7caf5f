// The roll-out fine-tuning that the `stable` presets share, and the settings that follow the authors' code.
#include <doctest/doctest.h>

#include "kinds.hpp"
#include "networks/kinds.hpp"
#include "papers/crbm/layer_contrast.hpp"
#include "papers/crbm/unrolled_stack.hpp"
#include "papers/experiments/crbm_trials.hpp"
#include "plain_layer.hpp"
#include "support/files.hpp"
#include "support/takes.hpp"
#include "support/unrolled_check.hpp"
#include "training/rollout_learner.hpp"
#include "training/swing_loss.hpp"

namespace saunter::test {
namespace {

void check_unrolled_stack(const std::vector<core::LayerShape>& shapes, int sweeps) {
    core::Random random(10);
    core::CrbmStack stack;
    for (const core::LayerShape& shape : shapes) stack.layers.push_back(random_layer(shape, random));
    for (size_t l = 0; l + 1 < shapes.size(); ++l) sdk::randomise(stack.layers[l].down.in, 0, 1, random);
    stack.style_labels = random_matrix(2, shapes.back().labels, random, 0.7F);
    const sdk::Dataset data = two_random_styles(random);
    core::Matrix labels(data.frames.rows(), shapes.back().labels);
    for (int t = 0; t < labels.rows(); ++t)
        std::copy_n(stack.style_labels[data.frame_styles[t]].begin(), labels.columns(), labels[t].begin());
    sdk::UnrolledStack unrolled(stack, labels, nullptr, kUnrolledCases, kUnrolledSteps + 1, sweeps);
    check_unrolled(unrolled, stack, data, stack.order(), sweeps);
}

std::string stable_bytes(const sdk::Corpus& corpus, const sdk::TrainingPlan& plan, const sdk::TrainingRun& run = {}) {
    const auto model = sdk::train_model(corpus, plan, run);
    return model ? core::write_model(*model) : "";
}

const core::CrbmLayer& only_layer(const core::ModelData& model) {
    return dynamic_cast<const core::CrbmStack&>(*model.network).layers[0];
}

bool are_equal(const core::Matrix& a, const core::Matrix& b) {
    return std::equal(a.flat().begin(), a.flat().end(), b.flat().begin(), b.flat().end());
}

}  // namespace

TEST_CASE("an unrolled stack generates as the runtime does, and its gradient matches finite differences") {
    for (const core::LayerShape& shape : std::span(kLayerForms).first(5)) {
        CAPTURE(&shape - kLayerForms.data());
        for (const int sweeps : {1, 2}) check_unrolled_stack({shape}, sweeps);
    }
    check_unrolled_stack({{3, 3, 2, 1}, kLayerForms[5]}, 2);
    check_unrolled_stack(
        {{3, 4, 1, 2}, {.visible = 4, .hidden = 3, .visible_order = 2, .binary = true}, kLayerForms[5]}, 1);
}

TEST_CASE("the foot loss weighs the feet that it is told are planted, and its gradient matches finite differences") {
    const sdk::TrainingSetup setup = sdk::setup_from_captures(corpus_of({{"a", known_take("normal", 2).clip}}), 30);
    core::Random random(12);
    core::Matrix frames = random_matrix(4 * 2, setup.model.layout.size(), random);
    core::Matrix gradients(frames.rows(), frames.columns());
    const std::array starts{3, 20};
    sdk::FootLoss foot_loss(setup.model);
    std::vector<sdk::FootLoss::Contact> contacts(setup.data.frames.rows());
    const auto loss_into = [&](core::Matrix& out) {
        const sdk::Rollouts runs{frames, out, starts, 1, 3};
        return sdk::add_feature_errors(setup.data, runs) + sdk::add_foot_errors(foot_loss, setup.data, runs, contacts);
    };
    core::Matrix unused = gradients;
    const double in_the_air = loss_into(unused);
    contacts[7] = {1, 1};  // just past the first run
    CHECK(loss_into(unused) == in_the_air);
    contacts[6] = {0, 1};
    CHECK(loss_into(gradients) > in_the_air);
    const core::Matrix slopes = gradients;
    check_gradient(frames, slopes, 2e-2F, 2e-3, [&] { return loss_into(unused); });
}

TEST_CASE("the swing loss minds a frozen run and not one out of step, and its gradient matches finite differences") {
    // A sine with a period of eight frames, whose standard deviation is the root of a half.
    sdk::Dataset data{.frames = core::Matrix(20, 1), .feature_weights = {1}};
    for (int t = 0; t < 20; ++t) data.frames[t][0] = std::sin(core::kPi * static_cast<float>(t) / 4);
    core::Matrix frames(9, 1), gradients(9, 1), unused(9, 1);
    const std::array starts{0};
    const auto loss_into = [&](core::Matrix& out) {
        return sdk::add_swing_errors(data, {frames, out, starts, 1, 8}, 2);
    };
    CHECK(loss_into(unused) / 16 == doctest::Approx(std::sqrt(0.5)).epsilon(0.02));
    core::copy_rows(frames, data.frames[core::RowRange{3, 9}]);
    CHECK(loss_into(unused) / 16 < 0.03);

    core::Random random(16);
    frames = random_matrix(9, 1, random, 0.3F);
    loss_into(gradients);
    check_gradient(frames, gradients, 1e-2F, 2e-3, [&] { return loss_into(unused); });
}

TEST_CASE("a run resumes from the nearest frames of its own style that have enough after them") {
    core::Random random(13);
    sdk::Dataset data = two_random_styles(random);
    data.feature_weights = {1, 1, 1};
    data.sequences[1] = {{20, 3}, {23, 17}};
    const auto nearest = [&](int style, int first, int length) {
        return sdk::nearest_start(data, style, data.frames[core::RowRange{first, 3}], length, random);
    };
    CHECK(nearest(0, 6, 5) == 6);
    CHECK(nearest(1, 32, 5) == 32);
    CHECK(nearest(0, 32, 5) <= 12);
    for (const int first : {6, 20, 32}) CHECK(nearest(1, first, 14) == 23);
}

TEST_CASE("descent along the gradients' axes finds the bottom of a narrow, slanted valley that Adam does not") {
    // Least squares from six nearly equal inputs, as a history's frames are.
    core::Random random(14);
    const core::Matrix truth = random_matrix(6, 2, random);
    const auto error_after = [&](bool rotates) {
        std::vector weights{core::Matrix(6, 2)};
        sdk::SoapDescent soap({weights.data()});
        sdk::AdamDescent adam(weights);
        core::Matrix wrong(6, 2), outputs(16, 2);
        for (int count = 1; count <= 600; ++count) {
            core::Matrix inputs = random_matrix(16, 6, random, 0.003F);
            for (int row = 0; row < 16; ++row) {
                const float shared = random.normal();
                for (float& input : inputs[row]) input += shared;
            }
            sdk::difference(wrong, weights[0], truth);
            core::multiply(outputs, inputs, wrong);
            core::clear_rows(soap.gradients[0]);
            core::add_multiply_transposed(soap.gradients[0], inputs, outputs);
            rotates ? soap.step(0.03F, count) : adam.step(weights, soap.gradients, 0.03F, count);
        }
        return sdk::sum_of_squares(wrong) / sdk::sum_of_squares(truth);
    };
    CHECK(error_after(true) < 0.01);
    CHECK(error_after(false) > 0.1);
}

TEST_CASE("each stable preset keeps two wags going for a minute, and a stopped run resumes exactly") {
    const sdk::Corpus corpus = corpus_of({{"slow", wagging_tail(1, 4)}, {"fast", wagging_tail(2, 4)}});
    for (const sdk::TrainingPlan& plan : std::vector<sdk::TrainingPlan>{
             {"crbm", "stable", 1, {"hidden=16", "batches=50", "rollouts=500", "rollout-rate=0.02"}},
             {"cdbn", "stable", 1, {"hidden=16,16", "batches=50", "rollouts=500", "rollout-rate=0.03"}},
             {"fcrbm", "stable", 1, {"hidden=16", "factors=16", "batches=50", "rollouts=500", "rollout-rate=0.02"}},
             {"gru", "stable", 1, {"hidden=16", "rollouts=500", "rollout-rate=0.02"}}}) {
        CAPTURE(plan.kind);
        const std::string bytes = stable_bytes(corpus, plan);
        const core::ModelData model = core::read_model(bytes);
        for (const int style : {0, 1}) {
            const sdk::Clip clip = sdk::generated_take(corpus, model, style, 60, model.sampling, 1).clip;
            const auto tip = [&](int t) {
                return clip.skeleton.world_of(clip.skeleton.size() - 1, clip.pose(t)).translation.x -
                       clip.pose(t)[0].translation.x;
            };
            int rises = 0;
            for (int t = 1; t < clip.frame_count(); ++t) rises += tip(t - 1) < 0.1F && tip(t) >= 0.1F ? 1 : 0;
            CHECK(rises == doctest::Approx(60 * (style + 1)).epsilon(0.05));
        }

        const ScratchFolder folder;
        sdk::TrainingRun run{1, folder.path() / "checkpoint"};
        run.keep_going = [](const sdk::Progress& progress) { return progress.batches_done != 390; };
        CHECK(stable_bytes(corpus, plan, run).empty());
        CHECK((stable_bytes(corpus, plan, run) == bytes));
    }
}

TEST_CASE("roll-outs keep tied weights tied, and fit half a second of a walk that the shipped model made") {
    const sdk::Corpus corpus = corpus_of({{"a", known_take("normal", 0.6F).clip}, {"b", known_take("cat", 2).clip}});
    const core::ModelData model = core::read_model(stable_bytes(
        corpus, {"fcrbm", "stable", 1, {"hidden=4", "factors=4", "batches=2", "rollouts=25", "tie=features,visible"}}));
    const core::LayerBlocks& weights = only_layer(model).weights;
    CHECK(are_equal(weights[core::gate_block(0)], weights[core::gate_block(2)]));
    CHECK(are_equal(weights[core::out_block(core::kPastToVisible)], only_layer(model).down.out));
    CHECK(model.training_curve.back().stage == sdk::kRolloutStage);

    const sdk::TrainingPlan primed{"gru", "stable", 0.001, {"hidden=4", "priming=64", "fps=10"}};
    CHECK(core::read_model(stable_bytes(corpus, primed)).order < 6);
    CHECK_THROWS_WITH(stable_bytes(corpus, {"crbm", "", 1, {"rollouts=5"}}), doctest::Contains("sampling=mean-field"));
}

TEST_CASE("the authors' settings give their starting weights, momentum, statistics and starting frames") {
    const sdk::Corpus corpus = corpus_of({{"slow", wagging_tail(1, 2)}, {"fast", wagging_tail(2, 2)}});
    const auto bytes_with = [&](std::vector<std::string> settings) {
        settings.insert(settings.end(), {"hidden=32", "factors=32", "order=2", "batches=5"});
        return stable_bytes(corpus, {"fcrbm", "paper", 1, settings});
    };
    CHECK((bytes_with({"momentum-delay=5"}) == bytes_with({"momentum=0"})));
    CHECK((bytes_with({"momentum-delay=4"}) != bytes_with({"momentum=0"})));

    const core::ModelData model = core::read_model(bytes_with({"start-spread=0.01", "start=captured"}));
    const core::Matrix& pair = only_layer(model).weights[core::out_block(core::kVisibleToHidden)];
    CHECK(std::sqrt(sdk::sum_of_squares(pair)) / 32 / 0.01 == doctest::Approx(1).epsilon(0.05));
    CHECK(model.styles[1].start_history == sdk::setup_from_captures(corpus).data.middle(1, 2));

    // The hidden offsets' gradient is the units' mean at the chain's end, less that under the data.
    core::Random random(15);
    const core::CrbmLayer layer = random_layer(kLayerForms[0], random);
    sdk::LayerContrast contrast(layer.shape, 1, true);
    sdk::LayerGradients gradients(layer.shape, 1);
    randomise_cases(contrast.batch.terms, random);
    gradients.start(layer);
    contrast.add_gradients(layer, 1, 0, random, gradients);
    const PlainCase plain{layer, contrast.batch.terms};
    const Values seen = values_of(plain.terms.visible[0]);
    const Values chances = enumerate(4, [&](const Values& h) { return plain.energy(seen, h); }).means;
    for (int j = 0; j < 4; ++j) {
        CHECK(gradients.sums[core::kHiddenOffset][0][j] ==
              doctest::Approx(contrast.inferred[0][j] - chances[j]).epsilon(1e-4));
    }
}

}  // namespace saunter::test
