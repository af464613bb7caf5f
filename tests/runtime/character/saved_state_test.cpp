#include <doctest/doctest.h>

#include "fuzz/tiny_model.hpp"
#include "networks/kinds.hpp"
#include "support/crowds.hpp"
#include "support/files.hpp"
#include "support/walking.hpp"

using namespace saunter;
using namespace saunter::test;

TEST_CASE("a restored character goes on bit for bit, whatever it was doing before") {
    constexpr int kCount = 15;
    for (const Model* model : {&ten_walks(), &walk_run(), &locomotion(), &human()}) {
        for (const int saved_at : {0, 57, 95}) {
            MixedCrowd original(*model, kCount);
            MixedCrowd restored(*model, kCount, 1000);
            for (int frame = 0; frame < saved_at; ++frame) original.update_one_by_one(original.command(frame));
            for (int frame = 130; frame < 180; ++frame) restored.update_one_by_one(restored.command(frame));
            for (int i = 0; i < kCount; ++i) {
                const std::vector<char> bytes = saved(original.characters[i]);
                restored.characters[i].restore(bytes.data(), bytes.size());
                const std::array states{original.characters[i].state(), restored.characters[i].state()};
                const auto bits = std::as_bytes(std::span(states));
                CHECK(std::equal(bits.begin(), bits.begin() + sizeof(saunter_state),
                                 bits.begin() + sizeof(saunter_state)));
            }
            for (int frame = saved_at; frame < saved_at + 60; ++frame) {
                for (MixedCrowd* crowd : {&original, &restored}) crowd->update_one_by_one(crowd->command(frame));
                if (frame % 59 == saved_at % 59) CHECK((original.bits() == restored.bits()));
            }
        }
    }
}

TEST_CASE("a saved state that does not fit is refused, and the character is as it was") {
    Character character(ten_walks());
    const std::vector<char> good = saved(character);
    character.update(1);
    const std::vector<char> before = saved(character);
    const auto status_of = [&](const std::vector<char>& bytes) {
        return saunter_character_restore(character.get(), bytes.data(), bytes.size());
    };
    const auto changed = [&](size_t at) {
        std::vector<char> bytes = good;
        ++bytes[at];
        return bytes;
    };
    CHECK(status_of({'x'}) == SAUNTER_ERROR_CORRUPT);
    CHECK(status_of({good.begin(), good.end() - 1}) == SAUNTER_ERROR_CORRUPT);
    CHECK(status_of(changed(1000)) == SAUNTER_ERROR_CORRUPT);
    CHECK(status_of(changed(8)) == SAUNTER_ERROR_VERSION);
    CHECK(status_of(saved(Character(walk_run()))) == SAUNTER_ERROR_ARGUMENT);
    const Retarget larger = larger_rig(ten_walks());
    CHECK(status_of(saved(Character(ten_walks(), {sizeof(saunter_character_def), 0, 1, larger.get()}))) ==
          SAUNTER_ERROR_ARGUMENT);
    CHECK(saunter_character_save(character.get(), changed(0).data(), good.size() - 1) == SAUNTER_ERROR_ARGUMENT);
    CHECK((saved(character) == before));
}

TEST_CASE("an edited state with a right checksum is refused or harmless") {
    constexpr size_t kBody = 24;
    for (const Model* model : {&ten_walks(), &locomotion(), &human()}) {
        // In the middle of a fade, on stairs, so that every part is in use.
        MixedCrowd crowd(*model, 4);
        Character& character = crowd.characters[2];
        character.fade_to(1, 1);
        character.update(0.7F);
        const std::vector<char> good = saved(character);
        std::vector<saunter_transform> pose(crowd.info.joint_count);
        const auto is_whole = [&] {
            character.world_pose(pose);
            const saunter_state state = character.state();
            float sum = state.natural_speed + state.max_speed + state.gait_phase + state.foot_position[0].y +
                        state.wanted_velocity.x;
            for (const saunter_transform& joint : pose)
                sum += joint.translation.x + joint.translation.y + joint.rotation.w;
            return std::isfinite(sum);
        };
        int refused = 0;
        for (size_t at = kBody; at < good.size(); ++at) {
            // As the top byte of a float, these make it zero, 2^13, 2^31, huge, negative, and not a number.
            for (const int byte : {0x00, 0x45, 0x4E, 0x7E, 0xC5, 0xFF}) {
                std::vector<char> bytes = good;
                bytes[at] = static_cast<char>(byte);
                const std::uint32_t checksum = core::crc32({&bytes[kBody], bytes.size() - kBody});
                std::memcpy(&bytes[kBody - sizeof(checksum)], &checksum, sizeof(checksum));
                if (saunter_character_restore(character.get(), bytes.data(), bytes.size()) != SAUNTER_OK) {
                    ++refused;
                    continue;
                }
                CAPTURE(at);
                CAPTURE(byte);
                CHECK(is_whole());
                character.update(3 * kFrame);
                CHECK(is_whole());
                if (byte != 0x45 && byte != 0x00) continue;
                character.reset();
                CHECK(is_whole());
            }
        }
        CHECK(refused > 1000);
    }
}

TEST_CASE("even a character of an absurd model saves a state that restores") {
    for (const int format : {1, 2, 3}) {
        CAPTURE(format);
        core::ModelData data = core::tiny_model(format);
        // Its head and a toe are 1,000 km away, which is far outside what a state may hold.
        data.skeleton.rest.back().translation.y = 1e6F;
        if (!data.basis) data.layout.means.back() = 1e6F;
        data.feet[0].ball.z = 1e6F;
        const std::string file = core::write_model(data);
        Character character(Model(file.data(), file.size()));
        character.update(1);
        const std::vector<char> bytes = saved(character);
        CHECK(saunter_character_restore(character.get(), bytes.data(), bytes.size()) == SAUNTER_OK);
    }
}

TEST_CASE("a saved state is as long as its documented layout says") {
    // docs/research/saved-state.md adds these up. If this fails, a field has moved without a new version.
    for (const auto& [name, fixed] : {std::pair{"ten-walks", 1360}, {"locomotion", 2069}, {"human", 2251}}) {
        const std::string path = project_file(std::string("assets/models/") + name + ".saunter").string();
        const core::ModelData data = core::read_model_file(path);
        const int frames = 3 * data.feature_count();
        const int size =
            fixed + 32 * data.style_count() + 72 * data.skeleton.size() + 4 * (frames + data.network->hidden_count());
        CHECK(Character(Model(path)).saved_size() == size);
    }
}
