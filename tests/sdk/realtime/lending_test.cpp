#include <doctest/doctest.h>

#include "networks/kinds.hpp"
#include "playback/recording.hpp"
#include "realtime/fcrbm_trainer.hpp"
#include "realtime/random_player.hpp"
#include "realtime/rehearsal.hpp"
#include "realtime/sources_report.hpp"
#include "realtime/stand_ins.hpp"
#include "support/captures.hpp"
#include "support/files.hpp"
#include "support/roaming.hpp"
#include "support/takes.hpp"
#include "support/walking.hpp"

using namespace saunter;
using namespace saunter::sdk;
using test::roaming;

namespace {

struct Labelled {
    explicit Labelled(const std::vector<std::pair<std::string, Clip>>& clips)
        : corpus(test::corpus_of(clips)), body(corpus, std::span<const CorpusStyle>()) {
        for (const CorpusStyle& style : corpus.styles) styles.emplace_back(body, style);
    }

    std::string report() const { return describe_sources({body, styles, static_cast<int>(styles.size())}); }

    Motion rehearsed(int style, std::span<const BodyControls> path) const {
        const Manner& manner = styles[style].own.manner;
        return rehearse(body, Library(body, styles[style], styles), manner, standing_row(body, manner), path);
    }

    Corpus corpus;
    Body body;
    std::vector<CapturedStyle> styles;
};

}  // namespace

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
    const core::Gait gait = Labelled({{"a", clip}}).styles[0].description.gait;
    CHECK(gait.natural_speed == doctest::Approx(metres / 56).epsilon(0.04).scale(0));
    CHECK(gait.stride_speed > 1.1F * gait.natural_speed);
}

TEST_CASE("a T-pose before a take is left out, and the report says how much was used") {
    Clip clip = roaming("neutral", {{{0, 0, 0}, 7}, {{0, 0, 1.2F}, 7}});
    for (int t = 0; t < 180; ++t) {
        for (const char* name : {"lhumerus", "rhumerus", "lradius", "rradius"})
            clip.pose(t)[clip.skeleton.find(name)] = clip.skeleton.rest[clip.skeleton.find(name)];
    }
    const Labelled labelled({{"a", clip}});
    CHECK(labelled.styles[0].description.captured_seconds == doctest::Approx(10.8).epsilon(0.03));
    CHECK(labelled.styles[0].seconds[core::kStand] < 4);
    CHECK(labelled.report().find(" of 14.0 s") != std::string::npos);
}

TEST_CASE("a walk with pauses in it is rehearsed at a steady pace without them") {
    const std::vector<test::Going> to_and_pause{
        {{0, 0, 1}, 2}, {{0, 0, 0}, 1.2F}, {{0, 0, 1}, 1.5F}, {{0, 0, 0}, 1.2F}, {{0, 0, 1.2F}, 3}};
    const Labelled labelled({{"a", roaming("normal", to_and_pause)}});
    for (const float speed : {0.4F, 0.7F}) {
        const Motion motion = labelled.rehearsed(0, std::vector(900, BodyControls{{0, 0, speed}}));
        int planted = 0;
        int longest = 0;
        for (int t = 0; t < motion.frame_count(); ++t) {
            const auto row = motion.rows[t];
            planted = std::min(row[Channel::kContacts], row[Channel::kContacts + 1]) > 0.5F ? planted + 1 : 0;
            longest = std::max(longest, planted);
        }
        CHECK(longest < 30);
    }
}

TEST_CASE("a borrowed run keeps the style's posture, and has flight") {
    const Labelled labelled({{"plain", roaming("neutral", {{{0, 0, 1.2F}, 5}})},
                             {"plain", roaming("neutral", {{{0, 0, 4}, 5}})},
                             {"bent", test::known_take("old-man", 5).clip}});
    CHECK(labelled.report().find("run: borrowed from plain") != std::string::npos);
    const std::vector path(300, BodyControls{{0, 0, 4}});
    const auto mean_row = [&](int style) {
        const Motion run = labelled.rehearsed(style, path);
        return Manner::of_frames({&run, 1}).posture;
    };
    const auto head_ahead = [&](const Signal& row) {
        return (labelled.body.position(row, labelled.body.joints.head) - labelled.body.position(row, 0)).z;
    };
    CHECK(head_ahead(mean_row(1)) > head_ahead(mean_row(0)) + 0.1F);
    CHECK(mean_row(1)[Channel::kContacts] < 0.4F);
}

TEST_CASE("a mirror image keeps the side on which a style is lopsided") {
    Clip clip = test::known_take("normal", 6).clip;
    const int arm = clip.skeleton.find("lhumerus");
    for (int t = 0; t < clip.frame_count(); ++t) clip.pose(t)[arm].rotation = core::about(core::kForward, 0.5F);
    const Labelled labelled({{"a", clip}});
    const CapturedStyle& style = labelled.styles[0];
    const Lending lending(labelled.body, style.mirrored.manner, style.own.manner, true);
    Motion twin = style.mirrored.motions[0];
    std::array<Signal, 2> elbows;
    for (int t = 0; t < twin.frame_count(); ++t) {
        lending.apply(twin.controls[t], twin.rows[t]);
        for (int side = 0; side < 2; ++side) {
            const core::Arm& joints = labelled.body.joints.arms[side];
            elbows[side].push_back((labelled.body.position(twin.rows[t], joints.elbow) -
                                    labelled.body.position(twin.rows[t], joints.shoulder))
                                       .y);
        }
    }
    CHECK(mean(elbows[0]) > 0.05F);
    CHECK(mean(elbows[1]) < -0.2F);
}

TEST_CASE("from one walk, rehearsed feet keep stepping and are still while they are down, in every move") {
    const Labelled labelled({{"a", test::known_take("normal", 5).clip}});
    CHECK(labelled.report().find("--base") != std::string::npos);
    core::Random random(3);
    Signal slides, reaches;
    std::array<int, 3> seen{};
    for (int i = 0; i < 12; ++i) {
        const Motion motion = labelled.rehearsed(0, random_play(Player::kCapsule, core::kForward, 600, random));
        const std::vector<Placement> roots = roots_along(motion.controls, labelled.body.size);
        const auto toe = [&](int t) { return core::on_ground(Channel::get(motion.rows[t], Channel::toe(0))); };
        for (int t = 1; t < motion.frame_count(); ++t) {
            const BodyControls& controls = motion.controls[t];
            seen[0] += controls.velocity.z > 3, seen[1] += controls.velocity.z<-0.5F, seen[2] += controls.air> 0;
            reaches.push_back(glm::length(toe(t)));
            if (std::min(motion.rows[t - 1][Channel::kContacts], motion.rows[t][Channel::kContacts]) < 0.95F) continue;
            slides.push_back(60 * glm::length(Vec3(roots[t].to_world(toe(t)) - roots[t - 1].to_world(toe(t - 1)))));
        }
    }
    CHECK(quantile(slides, 0.5F) < 0.02F);
    CHECK(mean(slides) < 0.06F);
    CHECK(quantile(reaches, 0.98F) < 0.85F);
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

TEST_CASE("a base model lends its moves and its credits") {
    Corpus corpus = test::corpus_of({{"mine", test::known_take("sexy", 5).clip}});
    corpus.credits = {"Me"};
    const Recipe recipe = test::tiny_recipe();
    const auto base = test::project_file("assets/models/locomotion.saunter");
    std::string report;
    const core::ModelData model = core::read_model(core::write_model(
        train_fcrbm(corpus, recipe, {.report = [&](const std::string& text) { report += text; }}, base).value()));
    CAPTURE(report);
    CHECK(report.find("start and stop, pivot, jump: borrowed from locomotion.saunter") != std::string::npos);
    CHECK(report.find("Weak") == std::string::npos);
    std::vector<std::string> credits = core::read_model_file(base.string()).credits;
    REQUIRE(credits.size() == 3);
    credits.insert(credits.begin(), "Me");
    CHECK(model.credits == credits);

    CHECK_THROWS_WITH(train_fcrbm(corpus, recipe, {}, test::project_file("assets/models/ten-walks.saunter")),
                      doctest::Contains("no moves to lend"));
}

TEST_CASE("an added style is like its walk and has every move, and the old styles move exactly as before") {
    const auto file = test::project_file("assets/models/human.saunter");
    Clip walk = test::known_take("strong", 8).clip;
    const int arm = walk.skeleton.find("lhumerus");
    for (int t = 0; t < walk.frame_count(); ++t) walk.pose(t)[arm].rotation = core::about(core::kForward, 0.9F);
    const std::string bytes = core::write_model(add_styles(file, test::corpus_of({{"waving", walk}}), 0.1, {}).value());
    const Model before(file.string());
    const Model after(bytes.data(), bytes.size());
    REQUIRE(after.find_style("waving") == before.info().style_count);

    test::Subject old_one(before, 3), kept(after, 3), added(after, after.find_style("waving"));
    for (test::Subject* each : {&old_one, &kept, &added}) {
        each->character.move({1.5F, 0, 3}, 0);
        each->watch(2);
    }
    CHECK((old_one.joints() == kept.joints()));
    CHECK(added.watch(3).flight > 0.05F);
    CHECK(added.joint("lradius").y > added.joint("lhumerus").y);

    const auto refusal = [&](const char* model, const char* style, const Clip& clip) {
        return test::input_error_of([&] {
            add_styles(test::project_file(model), test::corpus_of({{style, clip}}), 0.1, {});
        });
    };
    CHECK(refusal("assets/models/locomotion.saunter", "new", walk).find("--base") != std::string::npos);
    CHECK(refusal("assets/models/human.saunter", "Drunk", walk).find("already has a style") != std::string::npos);
    CHECK(refusal("assets/models/human.saunter", "new", roaming("normal", {{{0, 0, 0}, 5}})).find("no walk") !=
          std::string::npos);
}
