// An input is a list of edits to a sound saved state, which is then given a right checksum. Whatever
// restores must play with finite poses, before a reset and after it.
#include <cstring>

#include "tiny_player.hpp"

using namespace saunter;

namespace {

constexpr size_t kStateHeaderBytes = 24;  // the last four are the checksum of the rest

std::string state_of_a_walker(int format) {
    Character character(loaded_tiny_model(format));
    character.set_ground(tiny_stairs, nullptr);
    character.look_at({2, 1, 1});
    character.fade_to(1, 2);
    character.walk_to({3, 0, 4}, SAUNTER_NATURAL_SPEED);
    character.update(0.7F);
    std::string state(character.saved_size(), '\0');
    character.save(state.data(), state.size());
    return state;
}

}  // namespace

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const std::array kSound{state_of_a_walker(1), state_of_a_walker(2), state_of_a_walker(3)};
    // The bytes that are left over after the last edit choose the model's format.
    const int format = 1 + static_cast<int>(size % kTinyFormats);
    Character character(loaded_tiny_model(format));
    character.set_ground(tiny_stairs, nullptr);
    saunter_character_restore(character.get(), data, size);

    // Three bytes an edit: where, and which bits. Few edits leave most of the state sound, and so get further.
    std::string state = kSound[format - 1];
    for (size_t at = 0; at + 3 <= size; at += 3) {
        char& byte = state[(data[at] | data[at + 1] << 8) % state.size()];
        byte = static_cast<char>(byte ^ data[at + 2]);
    }
    const std::uint32_t checksum = core::crc32(std::string_view(state).substr(kStateHeaderBytes));
    std::memcpy(&state[kStateHeaderBytes - sizeof checksum], &checksum, sizeof checksum);
    const saunter_status status = saunter_character_restore(character.get(), state.data(), state.size());
    require(status == SAUNTER_OK || size >= 3, "a state with no edits restores");

    require_finite_steps(character, 4);
    character.steer({2, 0, -1});
    require_finite_steps(character, 4);
    const saunter_body body{sizeof(body), {1, 0.5F, 1}, {0, 0, 4}, 1};
    saunter_character_follow_body(character.get(), &body);
    require_finite_steps(character, 2);
    character.reset();
    require_finite_steps(character, 2);
    return 0;
}
