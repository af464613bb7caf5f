#include <doctest/doctest.h>

#include "kernels/kernels.hpp"
#include "support/crowds.hpp"
#include "support/walking.hpp"

using namespace saunter;
using namespace saunter::test;

TEST_CASE("a character gets the same bits alone, in any batch and on every instruction set") {
    constexpr int kCount = 21;
    constexpr int kFrames = 130;
    for (const Model* model : {&ten_walks(), &walk_run(), &locomotion(), &human()}) {
        MixedCrowd alone(*model, kCount);
        for (int frame = 0; frame < kFrames; ++frame) alone.update_one_by_one(alone.command(frame));
        for (const core::Kernels* target : core::simd_targets()) {
            core::force_simd_target(target);
            CAPTURE(std::string(target->name));
            MixedCrowd together(*model, kCount);
            Batch batch(*model);
            for (int frame = 0; frame < kFrames; ++frame) {
                const float dt = together.command(frame);
                const int split = frame % kCount;
                REQUIRE(together.update_part(batch, split, kCount - split, dt) == SAUNTER_OK);
                REQUIRE(together.update_part(batch, 0, split, dt) == SAUNTER_OK);
            }
            CHECK((together.bits() == alone.bits()));
        }
        core::force_simd_target(nullptr);
    }
}

TEST_CASE("a batch with a bad character names it, and updates none") {
    MixedCrowd crowd(ten_walks(), 3);
    Character stranger(walk_run());
    Batch batch(ten_walks());
    const std::vector<char> before = crowd.bits();
    crowd.handles[2] = stranger.get();
    CHECK_THROWS_WITH(batch.update(crowd.handles, 1), "character 2 of the batch is of another model");
    crowd.handles[1] = nullptr;
    CHECK_THROWS_WITH(batch.update(crowd.handles, 1), "character 1 of the batch is null");
    CHECK_THROWS_WITH(batch.update(crowd.handles, 1, std::span(crowd.poses).subspan(1)),
                      "character 0 of the batch has more joints than pose_stride");
    CHECK(saunter_batch_update(nullptr, crowd.handles.data(), 1, 1, nullptr, 0) == SAUNTER_ERROR_ARGUMENT);
    CHECK(saunter_batch_update(batch.get(), nullptr, 0, 1, nullptr, 0) == SAUNTER_OK);
    CHECK((crowd.bits() == before));
}

TEST_CASE("with a longer step interval every style still walks and stops, and changing it makes no pop") {
    for (int style = 0; style < ten_walks().info().style_count; ++style) {
        CAPTURE(style);
        Subject near(ten_walks(), style);
        const Watched full = near.watch(8);
        for (const int interval : {2, 3, 4, 0}) {
            CAPTURE(interval);
            Subject far(ten_walks(), style);
            saunter_settings settings = far.character.settings();
            int frame = 0;
            const Watched seen = far.watch(8, [&] {
                settings.step_interval = interval > 0 ? interval : 1 + frame++ / 13 * 3 % 4;
                far.character.set_settings(settings);
            });
            CHECK(seen.distance / full.distance == doctest::Approx(1).epsilon(0.05));
            CHECK(seen.limb_speed / full.limb_speed == doctest::Approx(1).epsilon(0.1));
            CHECK(seen.skate < 0.08F);
            // Straight lines between poses gather an interval's change of velocity into one frame; a pop is sharper.
            CHECK(seen.peak_acceleration < ((interval > 0 ? interval : 4) + 0.5F) * full.peak_acceleration);
            far.character.drive(0, 0);
            far.watch(4);
            CHECK(far.watch(1).foot_travel < 0.01F);
        }
    }
}

TEST_CASE("characters with a long interval step on different frames") {
    constexpr int kCount = 40;
    std::array<int, 4> steps{};
    for (int seed = 0; seed < kCount; ++seed) {
        Character character(ten_walks(), {sizeof(saunter_character_def), 0, static_cast<uint64_t>(seed), nullptr});
        saunter_settings settings = character.settings();
        settings.step_interval = 4;
        character.set_settings(settings);
        character.update(4 * kFrame);
        std::vector<float> before(ten_walks().info().hidden_count), after = before;
        for (int& count : steps) {
            character.hidden_activity(before);
            character.update(kFrame);
            character.hidden_activity(after);
            count += before != after ? 1 : 0;
        }
    }
    CHECK(steps[0] + steps[1] + steps[2] + steps[3] == kCount);
    CHECK(*std::max_element(steps.begin(), steps.end()) < kCount / 2);
}
