#include <doctest/doctest.h>

#include "model/model_file.hpp"
#include "support/crowds.hpp"
#include "support/walking.hpp"

using namespace saunter;
using namespace saunter::test;

TEST_CASE("a restored character goes on bit for bit, whatever it was doing before") {
    constexpr int kCount = 15;
    for (const Model* model : {&ten_walks(), &walk_run()}) {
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
    Character character(ten_walks());
    const std::vector<char> good = saved(character);
    int refused = 0;
    for (size_t at = kBody; at < good.size(); ++at) {
        std::vector<char> bytes = good;
        bytes[at] = 0x7F;
        const std::uint32_t checksum = core::crc32({&bytes[kBody], bytes.size() - kBody});
        std::memcpy(&bytes[kBody - sizeof(checksum)], &checksum, sizeof(checksum));
        refused += saunter_character_restore(character.get(), bytes.data(), bytes.size()) != SAUNTER_OK ? 1 : 0;
        character.update(3 * kFrame);
    }
    CHECK(refused > 100);
}
