// What each kind of model supports, through the public API.
#include <doctest/doctest.h>

#include <array>

#include "support/crowds.hpp"
#include "support/files.hpp"

namespace saunter::test {
namespace {

Model shipped(const char* name) { return Model(project_file(std::string("assets/models/") + name).string()); }

float speed_after(Character& character, int seconds) {
    saunter_vec3 from{};
    for (int second = 0; second < seconds; ++second) from = character.state().root.translation, character.update(1);
    const saunter_vec3 to = character.state().root.translation;
    return std::hypot(to.x - from.x, to.z - from.z);
}

}  // namespace

TEST_CASE("the shipped CRBM walks or runs by its start, and refuses to blend") {
    const Model model = shipped("crbm-walk-run.saunter");
    CHECK(std::string(model.kind()) == "crbm");
    CHECK(model.info().has_style_blending == 0);
    Character character(model);
    CHECK(speed_after(character, 20) == doctest::Approx(1.25).epsilon(0.12));

    const std::array halves{0.5F, 0.5F};
    CHECK(saunter_character_fade_to(character.get(), 1, 0.5F) == SAUNTER_ERROR_UNSUPPORTED);
    CHECK(saunter_character_set_style_weights(character.get(), halves.data(), 2, 0) == SAUNTER_ERROR_UNSUPPORTED);
    CHECK(saunter_character_set_descriptors(character.get(), halves.data(), 2) == SAUNTER_ERROR_UNSUPPORTED);
    CHECK(saunter_character_steer(character.get(), {1, 0, 0}) == SAUNTER_ERROR_UNSUPPORTED);
    CHECK(std::string(model.descriptor(0)).empty());
    character.fade_to(model.find_style("run"), 0);
    character.reset();
    CHECK(speed_after(character, 20) == doctest::Approx(3.3).epsilon(0.12));
}

TEST_CASE("clamps are saved, batched and released exactly, and bad ones are harmless") {
    for (const char* name : {"crbm-walk-run.saunter", "ten-walks.saunter"}) {
        CAPTURE(name);
        const Model model = shipped(name);
        const int32_t joints = model.info().joint_count;
        std::vector<saunter_transform> rest(joints), batched(2 * static_cast<size_t>(joints));
        model.rest_pose(rest);
        std::vector<std::uint8_t> mask(joints);
        std::fill(mask.begin() + joints / 2, mask.end(), 1);
        rest[joints - 2].rotation.x = NAN;
        rest[joints - 3].rotation = {0, 0, 0, 0};

        Character clamped(model), restored(model), released(model), untouched(model);
        CHECK(saunter_character_clamp(clamped.get(), rest.data(), mask.data(), joints - 1) == SAUNTER_ERROR_ARGUMENT);
        CHECK(saunter_character_clamp(clamped.get(), nullptr, mask.data(), joints) == SAUNTER_ERROR_ARGUMENT);
        clamped.clamp(rest, mask);
        released.clamp(rest, mask);
        released.unclamp();
        const std::vector<char> state = saved(clamped);
        restored.restore(state.data(), state.size());

        clamped.update(1);
        untouched.update(1);
        Batch batch(model);
        const std::array both{restored.get(), released.get()};
        REQUIRE(saunter_batch_update(batch.get(), both.data(), 2, 1, batched.data(), joints) == SAUNTER_OK);
        CHECK((saved(restored) == saved(clamped)));
        CHECK((saved(released) == saved(untouched)));
        CHECK(batched[joints / 2].rotation.w == doctest::Approx(rest[joints / 2].rotation.w));
        for (const saunter_transform& joint : batched) CHECK(std::isfinite(joint.rotation.w));
    }
}

}  // namespace saunter::test
