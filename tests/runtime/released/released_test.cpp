// Never regenerate the files in this folder: every later release must open them.
// fcrbm-1 was trained on CMU subject 35, examples-1 and fcrbm-2 on seconds that ten-walks generated, and the others by
// tests/fuzz/model-seeds.sh.
#include <doctest/doctest.h>

#include "host/whole_file.hpp"
#include "networks/kinds.hpp"
#include "support/files.hpp"

using namespace saunter;

namespace {

std::string released(const std::string& name) { return test::project_file("tests/runtime/released/" + name).string(); }
std::string bytes_of(const std::string& name) { return core::read_whole_file(released(name), core::kMaxModelBytes); }

void restore_at(Character& character, const std::string& name, const core::Vec3& root) {
    const std::string bytes = bytes_of(name);
    character.restore(bytes.data(), bytes.size());
    CHECK(glm::distance(core::from_c(character.state().root.translation), root) < 2e-4F);
}

}  // namespace

TEST_CASE("a format 1 file opens whole, and walks") {
    const Model model(released("fcrbm-1.saunter"));
    CHECK(model.info().joint_count == 38);
    CHECK(model.find_style("run") == 1);
    CHECK(std::string(model.joint_name(2)) == "lfemur");
    Character character(model);
    CHECK(character.state().natural_speed == doctest::Approx(1.25).epsilon(0.05));
    for (int second = 0; second < 4; ++second) character.update(1);
    CHECK(character.state().root.translation.z == doctest::Approx(5).epsilon(0.1));
    int steps = 0;
    for (saunter_footstep step{}; character.poll_footstep(step);) ++steps;
    CHECK(steps >= 6);
    CHECK(steps <= 8);
}

TEST_CASE("a format 1 file of each other kind opens with nothing lost") {
    for (const std::string kind : {"ar", "cdbn", "crbm", "factored-crbm", "gated-crbm", "gru", "paper-fcrbm"}) {
        CAPTURE(kind);
        const std::string bytes = bytes_of(kind + "-1.saunter");
        CHECK((core::write_model(core::read_model(bytes)) == bytes));
        const Model model(bytes.data(), bytes.size());
        CHECK(model.kind() == kind);
        Character character(model);
        character.update(1);
        CHECK(character.state().root.translation.z == doctest::Approx(0.9).epsilon(0.01));
    }
}

TEST_CASE("a format 1 file of examples opens with nothing lost, and walks") {
    const std::string bytes = bytes_of("examples-1.saunter");
    CHECK((core::write_model(core::read_model(bytes)) == bytes));
    const Model model(bytes.data(), bytes.size());
    CHECK(model.kind() == std::string("examples"));
    Character character(model);
    character.update(1);
    CHECK(character.state().root.translation.z == doctest::Approx(1).epsilon(0.2));
}

TEST_CASE("a format 1 saved character restores, and finishes its walk") {
    Character character(Model(released("fcrbm-1.saunter")));
    const std::string bytes = bytes_of("character-1.state");
    character.restore(bytes.data(), bytes.size());
    CHECK(character.state().root.translation.x == doctest::Approx(3.563025));
    CHECK(character.state().root.translation.z == doctest::Approx(-1.629309));
    CHECK(character.settings().variation == 0.5F);
    std::array<float, 2> weights{};
    character.get_style_weights(weights);
    CHECK(weights[1] == 0.25F);
    for (int second = 0; second < 6; ++second) character.update(1);
    CHECK(character.state().standing == 1);
    CHECK(character.state().root.translation.x == doctest::Approx(6).epsilon(0.02));
}

TEST_CASE("a version 2 character that was saved on stairs climbs on, and finishes its fade") {
    const Model model(test::project_file("assets/models/locomotion.saunter").string());
    Character character(model);
    character.set_ground([](void*, saunter_vec3 point, float* height,
                            saunter_vec3*) { return *height = 0.17F * std::floor(std::max(point.z, 0.0F) / 0.3F), 1; },
                         nullptr);
    restore_at(character, "stairs-2.state", {0, 1.3377F, 2.5699F});
    for (int frame = 0; frame < 10 * 60; ++frame) {
        character.update(1.0F / 60);
        const saunter_vec3 root = character.state().root.translation;
        REQUIRE(std::abs(root.y - 0.17F * (root.z / 0.3F - 0.5F)) < 0.2F);
    }
    CHECK(character.state().standing == 1);
    CHECK(character.state().root.translation.z == doctest::Approx(6.15).epsilon(0.005));
    std::vector<float> weights(model.info().style_count);
    character.get_style_weights(weights);
    CHECK(weights[model.find_style("strong")] == 1);
}

TEST_CASE("a version 2 character of a model without moves finishes its walk") {
    Character character(Model(test::project_file("assets/models/ten-walks.saunter").string()));
    restore_at(character, "forward-2.state", {0.7501F, 0, 2.4074F});
    for (int second = 0; second < 8; ++second) character.update(1);
    CHECK(character.state().standing == 1);
    CHECK(glm::distance(core::from_c(character.state().root.translation), core::Vec3(2, 0, 6)) < 0.15F);
}

TEST_CASE("a format 2 file opens with nothing lost, and its character saved in mid-air lands") {
    const std::string bytes = bytes_of("fcrbm-2.saunter");
    const core::ModelData data = core::read_model(bytes);
    CHECK((core::write_model(data) == bytes));
    CHECK(data.credits == std::vector<std::string>{"CMU Graphics Lab Motion Capture Database"});

    Character character(Model(bytes.data(), bytes.size()));
    const std::string saved = bytes_of("character-2.state");
    character.restore(saved.data(), saved.size());
    CHECK(character.state().airborne == 1);
    CHECK(character.state().root.translation.y == doctest::Approx(0.5));
    CHECK(character.settings().agility == 0.75F);
    character.follow_body({sizeof(saunter_body), {0, 0, 2}, {0, 0, 0}});
    character.update(1);
    std::vector<int> kinds;
    for (saunter_event event{}; character.poll_event(event);) kinds.push_back(event.kind);
    CHECK(kinds == std::vector<int>{SAUNTER_EVENT_TAKE_OFF, SAUNTER_EVENT_LANDING});
}
