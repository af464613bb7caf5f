#include <doctest/doctest.h>

#include "evaluation/evaluation.hpp"
#include "playback/recording.hpp"
#include "playback/script.hpp"
#include "playback/style_blend.hpp"
#include "support/files.hpp"
#include "support/takes.hpp"

using namespace saunter;
using namespace saunter::sdk;

namespace {

std::filesystem::path locomotion_file() { return test::project_file("assets/models/locomotion.saunter"); }

Clip normal_going(float speed, float direction) {
    static const Model model(locomotion_file().string());
    Script script{parse_style_blend(model, "model", "normal"), 5, 60, 5, speed};
    script.direction = direction;
    return perform(model, script, skeleton_of(model), nullptr, [](const std::string&) {});
}

}  // namespace

TEST_CASE("a move's figures are those of a statue that is dragged, jolted and lifted") {
    const Corpus corpus = test::corpus_of({{"a", test::known_take("normal", 3).clip}});
    // Over 100 frames: 0.5 m/s along X, and 10 cm up for the last quarter.
    Take statue{{"", corpus.skeleton}};
    std::vector<Transform> pose = corpus.skeleton.rest;
    for (int t = 0; t <= 100; ++t) {
        pose[0].translation = {0.5F * static_cast<float>(t) / 60, t > 75 ? 1.1F : 1, 0};
        statue.clip.append(pose);
    }
    const MoveFigures figures = measure_move(corpus, {&statue, 1});
    CHECK(figures.speed == doctest::Approx(0.5).epsilon(0.001));
    CHECK(figures.slide == doctest::Approx(50).epsilon(0.001));
    CHECK(figures.flight == doctest::Approx(0.25));
    CHECK(figures.peak_acceleration == doctest::Approx(0.1 * 60 * 60).epsilon(0.001));
    // This rest pose's legs spread, so the shins are closest at the knees.
    const auto world = corpus.skeleton.to_world(pose);
    const auto knee = [&](int side) { return world[corpus.feet[side].leg.knee].translation; };
    CHECK(figures.shins == doctest::Approx(100 * glm::distance(knee(0), knee(1))).epsilon(0.01));
}

TEST_CASE("a move's faults are named by what the captures show") {
    using Names = std::vector<std::string>;
    const MoveFigures walk{1, 4, 12, 45, 0};
    MoveReport report{core::kWalkLeft, false, 1, {1.02F, 5, 12, 40, 0}};
    CHECK(problems_of_move(report, walk, 1).empty());
    report.generated = {0.7F, 30, 1, 200, 0.3F};
    CHECK(problems_of_move(report, walk, 1) == Names{"wrong pace", "slides", "legs collide", "pops", "hops"});
    CHECK(problems_of_move(report, {1, 28, 12, 190, 0}, 1) == Names{"wrong pace", "legs collide", "hops"});
    report.captured = {1, 28, 1, 190, 0.3F};
    CHECK(problems_of_move(report, walk, 1) == Names{"wrong pace"});
    CHECK(problems_of_move({core::kRunForward, true, 4, {4, 5, 12, 40, 0}, {{4, 9, 12, 90, 0.3F}}}, walk, 1) ==
          Names{"no flight"});
    CHECK(problems_of_move({core::kStand, false, 0, {0.2F, 0, 12, 1, 0}}, walk, 1) == Names{"drifts"});
}

TEST_CASE("eval follows held-out takes, and says which the model is unlike") {
    const Corpus trained = test::corpus_of({{"normal", normal_going(1.1F, 0)}});
    const Corpus held_out =
        test::corpus_of({{"normal", normal_going(0.9F, 0)}, {"normal", test::known_take("dinosaur", 6).clip}});
    const Evaluation evaluation = evaluate(
        locomotion_file(), trained, 1, [](const std::string&) {}, &held_out);
    REQUIRE(evaluation.followed.size() == 2);
    CHECK(evaluation.followed[0].apart < evaluation.followed[1].apart / 2);
    CHECK(evaluation.followed[0].problems.empty());
    CHECK(evaluation.followed[1].problems.at(0) == "unlike the take");
    CHECK(to_text(evaluation).find("held-out") != std::string::npos);
    CHECK(to_json(evaluation).find(R"("held_out": true)") != std::string::npos);
    CHECK(to_html(evaluation).find("performer") != std::string::npos);
}

TEST_CASE("eval sorts a style's clips into moves, and compares its own pace with the walk alone") {
    const Corpus corpus = test::corpus_of({{"normal", normal_going(1.1F, 0)},
                                           {"normal", normal_going(3.6F, 0)},
                                           {"normal", normal_going(0.7F, core::kPi)},
                                           {"normal", normal_going(0, 0)}});
    const Evaluation evaluation = evaluate(locomotion_file(), corpus, 1, [](const std::string&) {});
    const StyleReport& style = evaluation.styles[0];
    CHECK(style.captured.speed == doctest::Approx(1.1).epsilon(0.05));

    REQUIRE(style.moves.size() == 6);
    const std::array speeds{0.0F, 1.1F, 3.6F, 0.7F};  // stand, walk, run and back
    for (size_t i = 0; i < style.moves.size(); ++i) {
        const MoveReport& move = style.moves[i];
        CAPTURE(i);
        REQUIRE(move.captured.has_value() == (i < speeds.size()));
        if (move.captured) CHECK(std::abs(move.generated.speed - speeds[i]) < 0.15F);
    }
    // The source is the model's own: that style was trained on one forward walk.
    CHECK(style.moves[1].was_captured);
    CHECK_FALSE(style.moves[2].was_captured);
    const Clip& left = style.moves[4].generated_strip;
    CHECK(left.pose(left.frame_count() - 1)[0].translation.x > left.pose(0)[0].translation.x + 0.3F);

    CHECK(to_text(evaluation).find("normal: walk right") != std::string::npos);
    CHECK(to_json(evaluation).find(R"("captured": null)") != std::string::npos);
    const std::string page = to_html(evaluation);
    CHECK(page.find("run, captured") != std::string::npos);
    CHECK(page.find("walk left, generated") != std::string::npos);
    CHECK(page.find("walk left, captured") == std::string::npos);
}
