#include <doctest/doctest.h>

#include "clips/gaps.hpp"
#include "kinds.hpp"
#include "model/generator.hpp"
#include "networks/kinds.hpp"
#include "networks/papers/crbm_stack.hpp"
#include "papers/filling/prediction.hpp"
#include "plain_layer.hpp"
#include "support/takes.hpp"
#include "training/dataset.hpp"

namespace saunter::test {
namespace {

core::ModelData trained_on(const sdk::Corpus& corpus, const sdk::TrainingPlan& plan) {
    return core::read_model(core::write_model(sdk::train_model(corpus, plan, {}).value_or(core::ModelData())));
}

/// From the first and last troughs in three seconds: between two tempos, a model this small winds down later.
float wags_a_second(const core::ModelData& model, int style, std::span<const float> descriptors = {}) {
    const core::Matrix frames = sdk::generated_frames(model, style, 90, {.sweeps = 3}, 1, descriptors);
    const auto troughs = sdk::runs_where(
        89, [&](int t) { return t > 1 && frames[t - 1][0] > frames[t][0] && frames[t][0] <= frames[t + 1][0]; });
    return troughs.size() < 2 ? 0
                              : 30 * static_cast<float>(troughs.size() - 1) /
                                    static_cast<float>(troughs.back().first - troughs[0].first);
}

const sdk::TrainingPlan kTinyGated{
    "gated-crbm",
    "",
    1,
    {"hidden=8", "order=2", "batches=1500", "past-rate=0.02", "history-noise=0", "cd=1", "sampling=mean-field"}};

}  // namespace

TEST_CASE("a deep network generates as section 3.4.1 says") {
    core::Random random(9);
    core::CrbmStack stack;
    stack.layers = {random_layer({3, 4, 2, 1}, random),
                    random_layer({.visible = 4, .hidden = 2, .hidden_order = 2, .binary = true}, random)};
    const core::CrbmLayer& low = stack.layers[0];
    const core::CrbmLayer& top = stack.layers[1];
    sdk::Signal frames = sdk::tabulate(4 * 3, [&](int) { return random.normal(); });
    core::Generator generator(stack, {3, 4, 1});
    generator.set_history(frames);

    const sdk::LayerBatch below(low.shape, 1), above(top.shape, 1);
    const PlainCase plain_low{low, below.terms}, plain_top{top, above.terms};
    sdk::Signal units;
    for (const int t : {2, 3}) {
        below.terms.set_past(0, std::span(frames).first(3 * t));
        const Values v = values_of(std::span(frames).subspan(3 * t, 3));
        for (const double p : enumerate(4, [&](const Values& h) { return plain_low.energy(v, h); }).means)
            units.push_back(static_cast<float>(p));
    }
    for (int step = 0; step < 4; ++step) {
        above.terms.set_past(0, units);
        Values first = values_of(std::span(units).last(4));
        for (int sweep = 0; sweep < 2; ++sweep) {
            const Values second = enumerate(2, [&](const Values& h) { return plain_top.energy(first, h); }).means;
            first = enumerate(4, [&](const Values& v) { return plain_top.energy(v, second); }).means;
        }
        for (const double p : first) units.push_back(static_cast<float>(p));
        below.terms.set_past(0, frames);
        const auto made = generator.step({}, {}, {.sweeps = 2}, random);
        for (int i = 0; i < 3; ++i) {
            double mean = plain_low.bias(core::kPastToVisible, i);
            for (int j = 0; j < 4; ++j) mean += first[j] * plain_low.weight(core::kVisibleToHidden, i, j);
            CHECK(made[i] == doctest::Approx(mean).epsilon(1e-4));
            frames.push_back(static_cast<float>(mean));
        }
    }
}

TEST_CASE("least squares predicts a sine, and scores it above a jumbled one") {
    const sdk::Corpus corpus = corpus_of({{"wag", wagging_tail(1.3F, 4)}});
    const core::ModelData model = trained_on(corpus, {"ar", "", 1, {"order=2"}});
    core::Matrix frames = sdk::setup_from_captures(corpus, 30).data.frames;
    const core::Matrix predicted = sdk::continued_frames(model, frames, 10, 30, {});
    for (int i = 0; i < frames.columns(); ++i) CHECK(std::abs(predicted[39][i] - frames[39][i]) < 0.03F);
    CHECK(sdk::frame_scores(model, frames, 20, {})[0] < 1e-3);
    std::swap(frames[20][0], frames[20][2]);
    CHECK(sdk::frame_scores(model, frames, 20, {})[0] > 0.1);
}

TEST_CASE("a descriptor sets the motion between the values that were captured") {
    sdk::Corpus corpus = corpus_of({{"wag", wagging_tail(1, 4)}, {"wag", wagging_tail(1.4F, 4)}});
    for (const int i : {0, 1}) corpus.styles[0].takes[i].descriptors = {{"hertz", i == 0 ? 1 : 1.4F}, {"same", 3.0F}};
    const core::ModelData model = trained_on(corpus, kTinyGated);
    REQUIRE(model.network->descriptors().size() == 1);
    for (const float hertz : {1.0F, 1.2F, 1.4F}) CHECK(std::abs(wags_a_second(model, 0, {&hertz, 1}) - hertz) < 0.07F);
    CHECK(std::abs(wags_a_second(model, 0) - 1.2F) < 0.07F);

    corpus.styles[0].takes[1].descriptors.erase("hertz");
    corpus.styles[0].takes.push_back({.clip = corpus.styles[0].takes[0].clip, .descriptors = {{"hertz", 4.0F}}});
    CHECK_THROWS_WITH(trained_on(corpus, kTinyGated), doctest::Contains("has no number for \"hertz\""));
}

TEST_CASE("labels of two categories combine into a style that no clip has") {
    const core::ModelData model = trained_on(corpus_of({{"calm+dog", wagging_tail(1, 4)},
                                                        {"keen+dog", wagging_tail(1.5F, 4)},
                                                        {"calm+pup", wagging_tail(1.5F, 4)}}),
                                             kTinyGated);
    REQUIRE(model.style_count() == 4);
    CHECK(model.styles[3].name == "keen+pup");
    CHECK(std::abs(wags_a_second(model, 0) - 1) < 0.15F);
    CHECK(std::abs(wags_a_second(model, 3) - 2) < 0.25F);
}

TEST_CASE("settings that make no model are refused") {
    const sdk::Corpus corpus = corpus_of({{"wag", wagging_tail(1.3F, 1)}});
    for (const auto& [setting, message] : {std::pair{"hidden", "has no value"},
                                           {"hidden=1.5", "whole number"},
                                           {"cd=nan", "out of range"},
                                           {"colour=red", "choose from fps, hidden"},
                                           {"labels=some", "use none, bias, gate"},
                                           {"up-down=5", "two or more layers"},
                                           {"tie=past", "needs factors"},
                                           {"order=40", "outlasts"},
                                           {"order=3,3", "more orders than layers"},
                                           {"hidden=8192,8192", "past the limit"}}) {
        const sdk::TrainingPlan plan{"crbm", "", 1, {setting}};
        const doctest::Contains wanted(message);
        CHECK_THROWS_WITH(trained_on(corpus, plan), wanted);
    }
    CHECK_THROWS_WITH(sdk::check_plan({"crbm", "realtime"}), doctest::Contains("use tuned, paper, styles, filling"));
}

TEST_CASE("a damaged stack is refused, or runs with finite frames") {
    const sdk::Corpus corpus = corpus_of({{"a", wagging_tail(1, 1)}, {"b", wagging_tail(2, 1)}});
    const core::ModelData model =
        trained_on(corpus, {"cdbn", "", 0.001, {"hidden=2,2", "order=1", "factors=2", "labels=gate"}});
    core::ByteWriter section;
    model.network->write(section);
    const std::string body = core::write_model(model).substr(core::kModelHeaderBytes);
    int refused = 0;
    for (size_t at = body.size() - section.bytes().size(); at < body.size(); at += 4) {
        for (const std::int32_t word : {0, 1, 3, 64, 8192, -1, 0x49700000}) {
            std::string damaged = body;
            std::memcpy(&damaged[at], &word, sizeof(word));
            try {
                const core::Matrix frames =
                    sdk::generated_frames(core::read_model(core::seal_model(damaged)), 1, 3, {true, 2}, 1);
                CHECK(std::isfinite(sdk::sum_of_squares(frames)));
            } catch (const Error& error) {
                refused += error.status() == SAUNTER_ERROR_CORRUPT ? 1 : 0;
            }
        }
    }
    CHECK(refused > 100);
}

}  // namespace saunter::test
