// The "captures" here are performed by the shipped model, so what each one shows is known.
#include "realtime/repertoire.hpp"

#include <doctest/doctest.h>

#include "features/pack.hpp"
#include "features/rigs.hpp"
#include "networks/kinds.hpp"
#include "playback/recording.hpp"
#include "realtime/fcrbm_trainer.hpp"
#include "realtime/rehearsal.hpp"
#include "support/capsule.hpp"
#include "support/files.hpp"
#include "support/rigs.hpp"
#include "support/takes.hpp"
#include "support/walking.hpp"

using namespace saunter;
using namespace saunter::sdk;

namespace {

struct Passage {
    Vec3 velocity;
    float seconds;
};

/// One take of several passages, all facing +Z, on the model's skeleton or another.
Clip roaming(const char* style, const std::vector<Passage>& passages, const Skeleton* rig = nullptr) {
    const Model& model = test::locomotion();
    std::optional<Retarget> retarget;
    if (rig != nullptr) retarget = retarget_to(model, *rig, "");
    Character character(
        model, {sizeof(saunter_character_def), model.find_style(style), 1, retarget ? retarget->get() : nullptr});
    Clip clip{"", rig != nullptr ? *rig : skeleton_of(model)};
    character.move(core::to_c(passages[0].velocity), 0);
    for (int second = 0; second < 3; ++second) character.update(1);
    for (const Passage& passage : passages) {
        character.move(core::to_c(passage.velocity), 0);
        for (int frame = 0; frame < passage.seconds * 60; ++frame)
            character.update(test::kFrame), record_frame(character, clip);
    }
    return clip;
}

Clip jumping() {
    Character character(test::locomotion(),
                        {sizeof(saunter_character_def), test::locomotion().find_style("neutral"), 1, nullptr});
    Clip clip{"", skeleton_of(test::locomotion())};
    test::Capsule capsule{test::kFrame};
    for (int frame = -180; frame < 180; ++frame) {
        if (frame == 60) capsule.jump(3);
        character.follow_body(capsule.advance(test::kFrame));
        character.update(test::kFrame);
        if (frame >= 0) record_frame(character, clip);
    }
    return clip;
}

void quiet(const std::string& /*line*/) {}

}  // namespace

TEST_CASE("the moves of one long take are found by speed, direction and flight") {
    const Corpus corpus = test::corpus_of(
        {{"a",
          roaming(
              "neutral",
              {{{0, 0, 1.2F}, 6}, {{0, 0, 4}, 5}, {{0, 0, 0}, 6}, {{0, 0, -0.8F}, 6}, {{0, 0, 0}, 2}, {{1, 0, 0}, 6}})},
         {"a", jumping()}});
    const FoundMoves found = find_moves(corpus, corpus.styles[0].takes);
    CHECK(found.primary() == core::kWalkForward);
    for (const auto& [move, speed] : {std::pair{core::kWalkForward, 1.2F},
                                      {core::kRunForward, 4.0F},
                                      {core::kWalkBackward, 0.8F},
                                      {core::kWalkLeft, 1.0F}}) {
        const int which = move;
        CAPTURE(which);
        REQUIRE(found.cycles(move) > 2);
        CHECK(found.strides[move][0].speed == doctest::Approx(speed).epsilon(0.1));
    }
    for (const Move move : {core::kWalkRight, core::kRunBackward, core::kRunLeft, core::kRunRight})
        CHECK(found.cycles(move) == 0);
    CHECK_FALSE(found.stands.empty());
    REQUIRE(found.jumps.size() == 1);
    CHECK(found.jumps[0].count / 60.0 == doctest::Approx(2 * 3 / 9.81).epsilon(0.1));

    const std::string report = describe(make_repertoires(corpus, nullptr));
    CHECK(report.find("walk right: its walk left mirrored") != std::string::npos);
    CHECK(report.find("run back: its run reversed") != std::string::npos);
    CHECK(report.find("Weak") == std::string::npos);
}

TEST_CASE("a long walk to and fro has its average speed as its own pace, and not that of its straights") {
    const Model& model = test::locomotion();
    Character character(model, {sizeof(saunter_character_def), model.find_style("normal"), 1, nullptr});
    Clip clip{"", skeleton_of(model)};
    float metres = 0;
    for (int frame = 0; frame < 56 * 60; ++frame) {
        const bool turns = frame % (8 * 60) >= 5 * 60;
        character.drive(turns ? 0.6F : 1.25F, turns ? 1.2F : 0);
        character.update(test::kFrame), record_frame(character, clip);
        metres += glm::length(core::from_c(character.state().root_motion.translation));
    }
    const core::Gait gait = make_repertoires(test::corpus_of({{"a", clip}}), nullptr)[0].value().gait;
    CHECK(gait.natural_speed == doctest::Approx(metres / 56).epsilon(0.04).scale(0));
    CHECK(gait.stride_speed > 1.1F * gait.natural_speed);
}

TEST_CASE("a borrowed run keeps the style's posture, and has flight") {
    const Corpus corpus = test::corpus_of({{"plain", roaming("neutral", {{{0, 0, 1.2F}, 5}})},
                                           {"plain", roaming("neutral", {{{0, 0, 4}, 5}})},
                                           {"bent", test::known_take("old-man", 5).clip}});
    const auto repertoires = make_repertoires(corpus, nullptr);
    CHECK(describe(repertoires).find("plain's, in its own manner") != std::string::npos);
    const Body body(corpus);
    const auto head_ahead = [&](int style, Move move) {
        const Signal mean = repertoires[style].value().cycles[move].mean();
        return (body.position(mean, body.joints.head) - body.position(mean, 0)).z;
    };
    CHECK(head_ahead(1, core::kRunForward) > head_ahead(0, core::kRunForward) + 0.1F);
    CHECK(repertoires[1].value().cycles[core::kRunForward].duty(0) < 0.4F);
}

TEST_CASE("rehearsed feet are still while they are down, in every move") {
    const Corpus corpus = test::corpus_of({{"a", test::known_take("normal", 5).clip}});
    const auto repertoires = make_repertoires(corpus, nullptr);
    CHECK(describe(repertoires).find("--base") != std::string::npos);
    const Body body(corpus);
    core::Random random(3);
    Signal slides;
    std::array<int, 3> seen{};
    for (int i = 0; i < 40; ++i) {
        const TrainingSequence sequence = rehearse(body, repertoires, 0, random);
        const RootedMotion& motion = sequence.motion;
        for (int t = 1; t < motion.frame_count(); ++t) {
            const core::MoveControls& controls = sequence.frame_controls[t].controls;
            seen[0] += controls.run > 0.9F, seen[1] += controls.backward > 0.9F, seen[2] += controls.air > 0.9F;
            if (std::min(motion.contacts[t - 1][0], motion.contacts[t][0]) < 0.95F) continue;
            const auto ankle = [&](int at) {
                return Placement().step_to(motion.roots[at]).transform() *
                       corpus.skeleton.world_of(corpus.feet[0].leg.ankle, motion.pose(at));
            };
            slides.push_back(60 * glm::length(corpus.feet[0].slide(ankle(t - 1), ankle(t))));
        }
    }
    CHECK(quantile(slides, 0.5F) < 0.02F);
    CHECK(mean(slides) < 0.06F);
    for (const int frames : seen) CHECK(frames > 100);
}

TEST_CASE("a style that is only a backward walk still walks backwards") {
    const Corpus corpus = test::corpus_of({{"back", roaming("normal", {{{0, 0, -0.7F}, 6}})}});
    const std::string bytes = core::write_model(train_fcrbm(corpus, test::tiny_recipe(), {}).value());
    Character character{Model(bytes.data(), bytes.size())};
    for (int second = 0; second < 4; ++second) character.update(1);
    CHECK(character.state().root.translation.z == doctest::Approx(-2.8).epsilon(0.1));
    CHECK(character.state().heading == doctest::Approx(0));
    character.steer({0.7F, 0, 0});
    for (int second = 0; second < 3; ++second) character.update(1);
    CHECK(character.state().heading == doctest::Approx(-core::kPi / 2).epsilon(0.02));
}

TEST_CASE("clips of another rig are retargeted to the first, at its size") {
    std::mt19937 random(1);
    test::Build build;
    build.thigh = build.shin = 0.3F;
    const test::Rig rig = test::make_rig(test::conventions()[0], build, random);
    const Corpus corpus = build_corpus_of_any_rigs(
        [&](const auto& take) {
            take(LabelledClip{"a.bvh", "a", {}, test::known_take("normal", 4).clip});
            take(LabelledClip{"b.bvh", "b", {}, roaming("normal", {{{0, 0, 0.8F}, 5}}, &rig.skeleton)});
        },
        quiet);
    REQUIRE(corpus.styles.size() == 2);
    CHECK(corpus.styles[1].takes[0].clip.skeleton.names == corpus.skeleton.names);
    const FoundMoves found = find_moves(corpus, corpus.styles[1].takes);
    REQUIRE(found.cycles(core::kWalkForward) > 3);
    CHECK(found.strides[core::kWalkForward][0].speed == doctest::Approx(0.8 * corpus.size / 0.6).epsilon(0.05));

    const auto with_tail = [&](const auto& take) {
        take(LabelledClip{"a.bvh", "a", {}, test::known_take("normal", 4).clip});
        take(LabelledClip{"tail.bvh", "b", {}, test::wagging_tail(1, 2)});
    };
    CHECK_THROWS_WITH(build_corpus_of_any_rigs(with_tail, quiet), doctest::Contains("tail.bvh"));
}

TEST_CASE("a pack's idle, walk, run and jump are picked by their motion, and the rest is listed") {
    Clip waving = roaming("normal", {{{0, 0, 0}, 4}});
    for (int t = 0; t < waving.frame_count(); ++t)
        waving.pose(t)[waving.skeleton.find("lhumerus")].rotation *=
            core::about(core::kLeft, std::sin(0.2F * static_cast<float>(t)));
    std::vector<LabelledClip> clips;
    for (const Clip& clip : {waving, roaming("normal", {{{0, 0, 0}, 5}}), roaming("normal", {{{0, 0, 1.2F}, 5}}),
                             roaming("normal", {{{0, 0, 1.0F}, 5}}), roaming("old-man", {{{0, 0, 0.5F}, 5}}),
                             roaming("normal", {{{0, 0, 4}, 5}}), jumping()})
        clips.push_back({std::to_string(clips.size()), "x", {}, clip});
    std::string report;
    const auto picked = pick_locomotion(clips, "hero", [&](const std::string& line) { report += line + "\n"; });
    CAPTURE(report);
    std::string names;
    for (const LabelledClip& clip : picked) names += clip.file.string() + clip.style;
    CHECK(names == "1hero2hero3hero5hero6hero");
    CHECK(report.find("0: left out") != std::string::npos);
    CHECK(report.find("4: left out") != std::string::npos);
    CHECK_THROWS_WITH(pick_locomotion({clips[0]}, "hero", quiet), doctest::Contains("no take that walks or runs"));
}

TEST_CASE("a base model lends its moves and its credits") {
    Corpus corpus = test::corpus_of({{"mine", test::known_take("sexy", 5).clip}});
    corpus.credits = {"Me"};
    Recipe recipe = test::tiny_recipe();
    recipe.base = test::project_file("assets/models/locomotion.saunter");
    std::string report;
    const core::ModelData model = core::read_model(core::write_model(
        train_fcrbm(corpus, recipe, {.report = [&](const std::string& text) { report += text; }}).value()));
    CAPTURE(report);
    CHECK(report.find("run, run back") != std::string::npos);
    CHECK(report.find("locomotion.saunter's, in its own manner") != std::string::npos);
    CHECK(report.find("Weak") == std::string::npos);
    std::vector<std::string> credits = core::read_model_file(recipe.base.string()).credits;
    REQUIRE(credits.size() == 3);
    credits.insert(credits.begin(), "Me");
    CHECK(model.credits == credits);

    recipe.base = test::project_file("assets/models/ten-walks.saunter");
    CHECK_THROWS_WITH(train_fcrbm(corpus, recipe, {}), doctest::Contains("no moves to lend"));
}
