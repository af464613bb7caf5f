// An input is a model file. Whatever loads must give a character whose poses stay finite.
#include <array>
#include <optional>
#include <random>
#include <saunter/saunter.hpp>

#include "harness.hpp"
#include "model/model_file.hpp"
#include "tiny_player.hpp"

using namespace saunter;

namespace {

constexpr size_t kVersionByte = 8;

void require_own_save_restores(const Model& model, const Character& character) {
    std::vector<char> saved(character.saved_size());
    character.save(saved.data(), saved.size());
    Character other(model);
    require(saunter_character_restore(other.get(), saved.data(), saved.size()) == SAUNTER_OK, "a saved state restores");
}

void play(const Model& model, Character& character) {
    const saunter_model_info info = model.info();
    std::vector<saunter_transform> pose(info.joint_count);
    const auto update = [&] {
        character.update(0.15F);
        character.world_pose(pose);
        for (const saunter_transform& joint : pose)
            require(core::is_finite(core::from_c(joint) * core::kUp), "poses are finite");
    };
    update();
    // A kind may refuse any of these.
    saunter_character_fade_to(character.get(), info.style_count - 1, 0.1F);
    const std::vector<float> ones(std::max(info.style_count, info.descriptor_count), 1);
    saunter_character_set_descriptors(character.get(), ones.data(), info.descriptor_count);
    std::vector<std::uint8_t> mask(info.joint_count);
    mask[mask.size() / 2] = 1;
    saunter_character_clamp(character.get(), pose.data(), mask.data(), info.joint_count);
    saunter_character_steer(character.get(), {2, 0, -1});
    update();
    saunter_character_set_style_weights(character.get(), ones.data(), info.style_count, 0);
    saunter_character_walk_to(character.get(), {0, 0, 0}, SAUNTER_NATURAL_SPEED);
    update();
    saunter_character_drive(character.get(), 0, 0);
    for (int i = 0; i < 4; ++i) update();
    character.set_ground(tiny_stairs, nullptr);
    saunter_character_look_at(character.get(), {3, 2, -1}, 1);
    for (const float along : {0.0F, 0.6F, 1.2F, 1.8F}) {
        const saunter_body body{sizeof(body), {0, along / 2, along}, {0, 2, 4}, along, along > 1 ? 1 : 0};
        saunter_character_follow_body(character.get(), &body);
        update();
    }
    require_own_save_restores(model, character);
    character.reset();
    update();
    saunter_settings settings = character.settings();
    settings.step_interval = 3;
    character.set_settings(settings);
    Character other(model);
    Batch(model).update(std::array{character.get(), other.get()}, 0.15F);
    update();
    require_own_save_restores(model, character);
    std::vector<float> activity(info.hidden_count);
    if (!activity.empty()) character.hidden_activity(activity);
}

}  // namespace

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    std::optional<Model> model;
    try {
        model.emplace(data, size);
    } catch (const Error& error) {
        require(error.status() == SAUNTER_ERROR_CORRUPT || error.status() == SAUNTER_ERROR_VERSION, error.what());
        return 0;
    }
    Character character(*model);
    play(*model, character);
    return 0;
}

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t max_size);

/// Seals nearly every mutant with its new size and checksum, which would otherwise stop it at the header.
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t max_size,
                                               unsigned seed) {
    std::minstd_rand random(seed);
    // Each format's seed comes up now and then, whatever the corpus began with.
    if (size < core::kModelHeaderBytes + sizeof(float) || random() % 200 == 0) {
        const std::string tiny = core::write_model(core::tiny_model(1 + static_cast<int>(random() % kTinyFormats)));
        require(max_size >= tiny.size(), "-max_len leaves room for the seeds");
        return std::copy(tiny.begin(), tiny.end(), data) - data;
    }
    if (random() % 50 == 0) return LLVMFuzzerMutate(data, size, max_size);
    std::uint8_t* body = data + core::kModelHeaderBytes;
    std::size_t length = size - core::kModelHeaderBytes;
    if (random() % 2 == 0) {
        // Random bytes seldom spell a number at the edge of what loads.
        constexpr std::array kEdges{0.0F, 1.0F, -1.0F, 1e-30F, 1e-3F, 1e3F, 1e6F, -1e6F};
        std::memcpy(body + random() % (length - 3), &kEdges[random() % kEdges.size()], sizeof(float));
    } else {
        length = LLVMFuzzerMutate(body, length, max_size - core::kModelHeaderBytes);
    }
    const std::string sealed = core::seal_model(std::string(body, body + length), data[kVersionByte]);
    return std::copy(sealed.begin(), sealed.end(), data) - data;
}
