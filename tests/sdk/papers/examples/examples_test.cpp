#include <doctest/doctest.h>

#include "evaluation/figures.hpp"
#include "features/conform.hpp"
#include "kinds.hpp"
#include "model/generator.hpp"
#include "networks/kinds.hpp"
#include "papers/examples/examples_trainer.hpp"
#include "papers/experiments/crbm_trials.hpp"
#include "support/takes.hpp"

namespace saunter::sdk {
namespace {

core::ModelData trained_kind(const Corpus& corpus, const TrainingPlan& plan, const TrainingRun& run = {}) {
    return core::read_model(core::write_model(train_model(corpus, plan, run).value_or(core::ModelData{})));
}

}  // namespace

TEST_CASE("windows are projected on their principal components") {
    // Two independent features of deviations 3 and 1, in windows of two: the eigenvalues are 9, 9, 1 and 1.
    core::Random random(2);
    Dataset data{Matrix(3000, 2), {}, {{{0, 3000}}}, {1, 1}};
    for (int t = 0; t < 3000; ++t) data.frames[t][0] = 1 + 3 * random.normal(), data.frames[t][1] = random.normal();
    const core::Examples examples({2, 2, 1}, gather_examples(data, 2));
    REQUIRE(examples.count() == 2998);
    REQUIRE(examples.hidden_count() == 11);
    for (int level = 0; level < 11; ++level) {
        const Signal values = tabulate(examples.count(), [&](int e) { return examples.tree().point(e)[level]; });
        CHECK(deviation(values) == doctest::Approx(level < 2 ? 3 : level < 4 ? 1 : 0).epsilon(0.04));
        CHECK(deviation(values) == doctest::Approx(examples.set().deviations[level]).epsilon(1e-3));
        CHECK(std::abs(mean(values)) < 1e-3F);
    }
}

TEST_CASE("a style that is too short to play on from is warned of, by its take") {
    const Corpus corpus = test::corpus_of(
        {{"walk", test::known_take("normal", 4).clip}, {"dash", test::known_take("strong", 0.6F).clip}});
    std::string notes;
    trained_kind(corpus, {"examples"}, {1, {}, [&](const std::string& line) { notes += line; }});
    CHECK(notes.find("dash.bvh: at 0.6 s it is too short") != std::string::npos);
    CHECK(notes.find("walk.bvh") == std::string::npos);
}

TEST_CASE("examples walk on past the end of a generated walk, and training says what the file holds") {
    const Corpus corpus = test::corpus_of({{"walk", test::known_take("normal", 5).clip}});
    const Figures captured = measure(corpus, corpus.styles[0].takes);
    std::string notes;
    const core::ModelData model =
        trained_kind(corpus, {"examples"}, {1, {}, [&](const std::string& line) { notes += line; }});
    CHECK(notes.find("captured frames") != std::string::npos);
    const Take take = generated_take(corpus, model, 0, 30, {}, 1);
    const Figures made = measure(corpus, {&take, 1});
    CHECK(made.speed == doctest::Approx(captured.speed).epsilon(0.05));
    CHECK(made.shake < 1.5F * captured.shake);
    CHECK(made.skate < captured.skate + 15);  // a frozen pose would glide at the whole speed
}

TEST_CASE("a damaged gru or examples file is refused, or is safe to run from any memory") {
    const Corpus corpus = test::corpus_of({{"wag", test::wagging_tail(1.3F, 0.7F)}});
    for (const TrainingPlan& plan :
         {TrainingPlan{"gru", "", 0.001, {"hidden=2", "priming=2"}}, {"examples", "", 1, {"window=2"}}}) {
        const core::ModelData sound = trained_kind(corpus, plan);
        const std::string body = core::write_model(sound).substr(core::kModelHeaderBytes);
        core::ByteWriter network;
        sound.network->write(network);
        int refused = 0;
        for (size_t at = body.size() - network.bytes().size(); at < body.size(); at += 4) {
            CHECK_THROWS_AS(core::read_model(core::seal_model(body.substr(0, at))), Error);
            for (const std::int32_t value : {-1, 0, 1, 3, 70000, INT32_MAX, 0x49700000}) {
                core::ModelData model;
                try {
                    model = core::read_model(
                        core::seal_model(std::string(body).replace(at, 4, reinterpret_cast<const char*>(&value), 4)));
                } catch (const Error& error) {
                    refused += error.status() == SAUNTER_ERROR_CORRUPT ? 1 : 0;
                    continue;
                }
                core::Random random(1);
                const float weight = 1;
                Signal history = model.styles[0].start_history;
                Signal memory(model.network->memory_size(), value % 2 == 0 ? 3e38F : -3e38F);
                core::AlignedVector<std::byte> scratch(model.network->scratch_bytes(1));
                const core::NetworkState only{{&weight, 1}, {}, {}, &random, history, memory};
                for (int t = 0; t < 3; ++t) model.network->step({&only, 1}, core::Scratch(scratch.data()));
                CHECK(std::isfinite(mean(history) + mean(memory)));
            }
        }
        CHECK(refused > 10);
    }
}

TEST_CASE("a gru or examples character moves the same in a batch as alone") {
    const Corpus corpus = test::corpus_of({{"wag", test::wagging_tail(1.3F, 3)}});
    for (const char* kind : {"gru", "examples"}) {
        const core::ModelData model = trained_kind(corpus, {kind, "", 0.001});
        const core::Network& network = *model.network;
        const auto last_history = [&](int count) {
            const float weight = 1;
            std::vector<Signal> histories(count, model.styles[0].start_history),
                memories(count, Signal(network.memory_size()));
            std::vector<core::Random> randoms;
            for (int i = count; i > 0; --i) randoms.emplace_back(i);
            const auto cases = tabulate(count, [&](int i) {
                return core::NetworkState{{&weight, 1}, {},           {.hidden_noise = 0.5F},
                                          &randoms[i],  histories[i], memories[i]};
            });
            core::AlignedVector<std::byte> scratch(network.scratch_bytes(count));
            for (int t = 0; t < 20; ++t) network.step(cases, core::Scratch(scratch.data()));
            CHECK((count == 1 || histories[0] != histories.back()));
            return histories.back();
        };
        CHECK((last_history(1) == last_history(core::kMaxBatchSize)));
    }
}

}  // namespace saunter::sdk
