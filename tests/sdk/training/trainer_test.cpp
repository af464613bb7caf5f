#include "realtime/fcrbm_trainer.hpp"

#include <doctest/doctest.h>

#include "evaluation/evaluation.hpp"
#include "io/files.hpp"
#include "kinds.hpp"
#include "networks/kinds.hpp"
#include "support/files.hpp"
#include "support/takes.hpp"
#include "training/dataset.hpp"

using namespace saunter;
using namespace saunter::sdk;

namespace {

const Corpus& one_walk() {
    static const Corpus corpus = test::corpus_of({{"walk", test::known_take("normal", 4).clip}});
    return corpus;
}

std::string bytes_of(const std::optional<core::ModelData>& model) { return model ? core::write_model(*model) : ""; }

std::string trained(const Recipe& recipe, const TrainingRun& run = {}, const Corpus& corpus = one_walk()) {
    return bytes_of(train_fcrbm(corpus, recipe, run));
}

Evaluation trained_and_evaluated(const Corpus& corpus) {
    const Recipe recipe = realtime_recipe(static_cast<int>(corpus.styles.size())).with_effort(0.4);
    const test::ScratchFolder folder;
    return evaluate(folder.write("model.saunter", trained(recipe, {}, corpus)), corpus, 1, [](const std::string&) {});
}

}  // namespace

TEST_CASE("a seed repeats exactly, even when training is stopped and resumed") {
    const auto as_planned = [](const TrainingPlan& plan) {
        return [plan](const TrainingRun& run) { return bytes_of(train_model(one_walk(), plan, run)); };
    };
    const std::vector<std::function<std::string(const TrainingRun&)>> ways{
        [](const TrainingRun& run) { return trained(test::tiny_recipe(), run); },
        as_planned({"fcrbm", "paper", 1, {"hidden=10", "factors=7", "order=2", "batches=20"}}),
        as_planned({"crbm", "filling", 1, {"hidden=10", "batches=10", "masked=20"}}),
        as_planned({"cdbn", "", 1, {"hidden=10,9,8", "order=2", "batches=10", "up-down=12"}})};
    for (const auto& train : ways) {
        CAPTURE(&train - ways.data());
        const test::ScratchFolder folder;
        TrainingRun run{1, folder.path() / "checkpoint"};
        const std::string unbroken = train(run);
        int batches = 0;
        run.keep_going = [&](const Progress& progress) {
            CHECK(progress.batches_done == ++batches);
            return batches % 13 != 0;
        };
        std::string resumed;
        while (resumed.empty()) resumed = train(run);
        CHECK((resumed == unbroken));

        std::string note;
        TrainingRun other{2, run.checkpoint, [&](const std::string& line) { note = line; }};
        CHECK((train(other) != unbroken));
        CHECK(note.find("starting afresh") != std::string::npos);
    }
}

TEST_CASE("divergence is reported") {
    const TrainingPlan plan{"crbm", "", 0.001, {"past-rate=1", "clip=0"}};
    CHECK_THROWS_AS(train_model(one_walk(), plan, {}), Diverged);
}

TEST_CASE("no starting state holds a frame of the generated walk that it was trained on") {
    const core::ModelData model =
        core::read_model(bytes_of(train_model(one_walk(), {"crbm", "", 0.001, {"fps=60"}}, {})));
    const Matrix captured = setup_from_captures(one_walk()).data.frames;
    float nearest = HUGE_VALF;
    for (int t = 0; t < captured.rows() * model.order; ++t) {
        const float* start = &model.styles[0].start_history[t % model.order * captured.columns()];
        nearest = std::min(
            nearest,
            deviation(tabulate(captured.columns(), [&](int i) { return start[i] - captured[t / model.order][i]; })));
    }
    CHECK(nearest > 0.05F);
}

TEST_CASE("five straight generated seconds a style at 30 Hz are enough, beside a style with no gait") {
    const Corpus corpus = test::corpus_of({{"a", test::known_take("normal", 5, 30).clip},
                                           {"b", test::known_take("old-man", 5, 30).clip},
                                           {"idle", test::known_take("strong", 0, 30, 5).clip}});
    CHECK_FALSE(corpus.styles[2].gait.exists());
    for (const StyleReport& style : trained_and_evaluated(corpus).styles) {
        CAPTURE(style.name);
        CHECK(style.fidelity > 0.95F);
        CHECK(style.distance < 4);
        CHECK(std::abs(style.generated.speed - style.captured.speed) < 0.05F);
        CHECK(style.generated.skate < 3);
    }
}

TEST_CASE("a tail with no legs trains, and keeps wagging") {
    const Corpus corpus = test::corpus_of({{"wag", test::wagging_tail(1.3F, 8)}});
    CHECK(corpus.feet.empty());
    const StyleReport report = trained_and_evaluated(corpus).styles[0];
    CHECK(report.generated.shake / report.captured.shake == doctest::Approx(1).epsilon(0.25));
}
