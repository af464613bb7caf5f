#include <doctest/doctest.h>

#include <cstddef>
#include <cstring>
#include <optional>

#include "support/files.hpp"
#include "support/walking.hpp"

using namespace saunter;
using namespace saunter::test;
using core::from_c;

namespace {

float farthest_apart(const std::vector<Vec3>& a, const std::vector<Vec3>& b) {
    float most = 0;
    for (size_t j = 0; j < a.size(); ++j) most = std::max(most, glm::distance(a[j], b[j]));
    return most;
}

std::vector<float> weights_of(const Character& character) {
    std::vector<float> weights(ten_walks().info().style_count);
    character.get_style_weights(weights);
    return weights;
}

}  // namespace

TEST_CASE("a seed repeats, after a reset too, and another seed differs") {
    Subject first(ten_walks(), 3, 7);
    Subject same(ten_walks(), 3, 7);
    Subject other(ten_walks(), 3, 8);
    same.character.drive(0.3F, 1);
    same.watch(2);
    same.character.reset();
    for (Subject* subject : {&first, &same, &other}) subject->watch(5);
    CHECK(farthest_apart(first.joints(), same.joints()) == 0);
    CHECK(farthest_apart(first.joints(), other.joints()) > 0.05F);
}

TEST_CASE("the host's frame rate does not change the motion") {
    Subject steady(ten_walks());
    steady.watch(4);
    for (const int rate : {1, 24, 45, 144, 1000}) {
        CAPTURE(rate);
        Subject subject(ten_walks());
        for (int frame = 0; frame < 4 * rate; ++frame) subject.character.update(1.0F / rate);
        CHECK(farthest_apart(steady.joints(), subject.joints()) < 0.001F);
    }
}

TEST_CASE("between steps, poses are interpolated") {
    Subject whole(ten_walks());
    Subject half(ten_walks());
    std::vector<Vec3> middle = whole.joints();
    whole.character.update(kFrame);
    half.character.update(kFrame / 2);
    CHECK(farthest_apart(middle, half.joints()) > 0.003F);
    for (size_t j = 0; j < middle.size(); ++j) middle[j] = (middle[j] + whole.joints()[j]) / 2.0F;
    CHECK(farthest_apart(middle, half.joints()) < 0.001F);
}

TEST_CASE("root motion adds up to the root, and local poses to the world pose") {
    Subject subject(ten_walks());
    subject.character.drive(0.7F, 0.5F);
    core::Transform root;
    for (int frame = 0; frame < 300; ++frame) {
        subject.character.update(0.013F);
        root = root * from_c(subject.character.state().root_motion);
    }
    CHECK(glm::distance(root.translation, subject.position()) < 0.001F);

    std::vector<saunter_transform> local(ten_walks().info().joint_count);
    subject.character.local_pose(local);
    for (int j = 0; j < static_cast<int>(local.size()); ++j) {
        Vec3 point(0);
        for (int up = j; up >= 0; up = ten_walks().joint_parent(up)) point = from_c(local[up]) * point;
        CHECK(glm::distance(root * point, subject.joints()[j]) < 0.002F);
    }
}

TEST_CASE("a teleport carries the stride along, with no root motion") {
    Subject home(ten_walks());
    Subject away(ten_walks());
    const core::Transform there{{40, 3, -20}, core::about_up(2)};
    away.character.teleport(core::to_c(there.translation), 2);
    CHECK(glm::length(from_c(away.character.state().root_motion.translation)) == 0);
    CHECK(glm::distance(from_c(away.character.state().velocity),
                        there.rotation * from_c(home.character.state().velocity)) < 1e-4F);
    home.watch(1);
    away.watch(1);
    std::vector<Vec3> expected = home.joints();
    for (Vec3& joint : expected) joint = there * joint;
    CHECK(farthest_apart(expected, away.joints()) < 0.02F);
}

TEST_CASE("weights are normalised, fade over the time given, and survive nonsense") {
    Character character(ten_walks());
    std::vector<float> weights(ten_walks().info().style_count);
    CHECK_THROWS_AS(character.set_style_weights(weights), Error);
    CHECK_THROWS_AS(character.set_style_weights(std::vector<float>{1}), Error);
    CHECK_THROWS_AS(character.fade_to(-1, 1), Error);
    CHECK(weights_of(character)[0] == 1);

    weights[0] = NAN, weights[1] = -5, weights[2] = 3e38F, weights[3] = 3e38F, weights[4] = INFINITY;
    character.set_style_weights(weights, 2);
    character.update(1);
    CHECK(weights_of(character)[0] == doctest::Approx(0.5).epsilon(0.01));
    character.update(1);
    character.update(0.1F);
    CHECK(weights_of(character) == std::vector<float>{0, 0, 0.5F, 0.5F, 0, 0, 0, 0, 0, 0});
}

TEST_CASE("a bad dt or command has its documented result") {
    Subject plain(ten_walks());
    Subject abused(ten_walks());
    for (const float bad : {NAN, INFINITY, -INFINITY}) {
        abused.character.steer({bad, 0, 0});
        abused.character.drive(1, bad);
        abused.character.walk_to({0, 0, bad});
        abused.character.follow({0, 0, 0}, bad);
        abused.character.teleport({bad, 0, 0}, 0);
    }
    for (const float dt : {-1.0F, NAN, 0.0F, 1e30F, INFINITY}) abused.character.update(dt);
    plain.watch(2);
    CHECK(farthest_apart(plain.joints(), abused.joints()) < 0.001F);

    abused.character.steer({3e38F, 0, 3e38F});
    CHECK(abused.watch(2).finite);
    abused.character.drive(3e38F, -3e38F);
    CHECK(abused.watch(2).finite);
}

TEST_CASE("settings are clamped, and every way of sampling walks") {
    Subject subject(ten_walks());
    subject.character.set_settings({sizeof(saunter_settings), NAN, 1, 1, SAUNTER_SAMPLING_MEAN_FIELD, -3, 99});
    const saunter_settings clamped = subject.character.settings();
    CHECK(clamped.variation == 1);
    CHECK(clamped.sweeps == 1);
    CHECK(clamped.hidden_noise == 4);

    Subject usual(ten_walks());
    const Watched expected = usual.watch(5);
    for (const saunter_settings& settings :
         {saunter_settings{sizeof(saunter_settings), 1, 1, 1, SAUNTER_SAMPLING_MEAN_FIELD, 30, 0},
          {sizeof(saunter_settings), 1, 1, 1, SAUNTER_SAMPLING_GIBBS, 5, 0},
          {sizeof(saunter_settings), 1, 1, 1, SAUNTER_SAMPLING_MEAN_FIELD, 1, 0.3F}}) {
        CAPTURE(settings.sweeps);
        subject.character.set_settings(settings);
        subject.character.reset();
        const Watched seen = subject.watch(5);
        CHECK(farthest_apart(usual.joints(), subject.joints()) > 1e-4F);
        CHECK(seen.distance / expected.distance == doctest::Approx(1).epsilon(0.1));
        CHECK(seen.limb_speed / expected.limb_speed == doctest::Approx(1).epsilon(0.3));
    }
}

TEST_CASE("structs from older and newer headers work") {
    const Character character(ten_walks());
    struct Newer {
        saunter_state known;
        float added;
    } newer{{sizeof(Newer)}, 42};
    REQUIRE(saunter_character_get_state(character.get(), &newer.known) == SAUNTER_OK);
    CHECK(newer.known.max_speed > 0);
    CHECK(newer.added == 42);

    saunter_state older{offsetof(saunter_state, max_speed)};
    REQUIRE(saunter_character_get_state(character.get(), &older) == SAUNTER_OK);
    CHECK(older.natural_speed > 0);
    CHECK(older.max_speed == 0);

    saunter_state unsized{};
    CHECK(saunter_character_get_state(character.get(), &unsized) == SAUNTER_ERROR_ARGUMENT);
    CHECK(std::strstr(saunter_last_error(), "struct_size") != nullptr);
}

TEST_CASE("a character outlives its model's handle, and null handles are harmless") {
    std::optional<Model> model(project_file("assets/models/ten-walks.saunter").string());
    CHECK(model->find_style("DRUNK") == model->find_style("drunk"));
    CHECK(model->find_style("sober") == -1);
    Character character(*model);
    model.reset();
    character.update(1);
    CHECK(character.state().root.translation.z > 0.3F);

    saunter_character* none = nullptr;
    CHECK(saunter_character_create(nullptr, nullptr, &none) == SAUNTER_ERROR_ARGUMENT);
    saunter_character_update(none, 1);
    CHECK(saunter_character_local_pose(none, nullptr, 0) == SAUNTER_ERROR_ARGUMENT);
    CHECK(std::string(saunter_model_style_name(nullptr, 0)).empty());
}
