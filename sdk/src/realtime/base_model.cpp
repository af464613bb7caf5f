#include "realtime/base_model.hpp"

#include <bit>

#include "features/conform.hpp"
#include "features/moves.hpp"
#include "features/rigs.hpp"
#include "networks/kinds.hpp"
#include "playback/recording.hpp"

namespace saunter::sdk {
namespace {

constexpr float kTakeSeconds = 8;  // a dozen strides, of which only the average is kept
constexpr float kLeadInSeconds = 2;
constexpr float kBackwardRun = 0.7F;   // of the forward one's speed
constexpr float kJumpSeconds = 0.7F;   // in the air
constexpr float kGravityPull = 9.81F;  // m/s^2

/// `command(seconds)` is called before each frame.
Clip record(const Model& model, int style, const std::function<void(Character&, float)>& command) {
    Character character(model, {sizeof(saunter_character_def), style, 1, nullptr});
    saunter_settings settings = character.settings();
    settings.variation = 0;
    character.set_settings(settings);
    Clip clip{"", skeleton_of(model), kModelRate};
    for (int frame = 1; frame < (kLeadInSeconds + kTakeSeconds) * kModelRate; ++frame) {
        command(character, static_cast<float>(frame) / kModelRate);
        character.update(1 / kModelRate);
        if (static_cast<float>(frame) >= kLeadInSeconds * kModelRate) record_frame(character, clip);
    }
    return clip;
}

void jump_on_the_spot(Character& character, float seconds) {
    const float since = seconds - kLeadInSeconds - kTakeSeconds / 2;
    saunter_body body{sizeof(saunter_body)};
    if (since > 0 && since < kJumpSeconds) {
        body.position.y = kGravityPull * since * (kJumpSeconds - since) / 2;
        body.velocity.y = kGravityPull * (kJumpSeconds / 2 - since);
        body.airborne = 1;
    }
    character.follow_body(body);
}

std::vector<Clip> takes_to_lend(const Model& model, const core::ModelData& data) {
    std::vector<Clip> takes;
    const auto drive = [&](int style, float speed) {
        takes.push_back(record(model, style, [&](Character& character, float) { character.drive(speed, 0); }));
    };
    if (!data.has_moves()) {
        // Its styles are its moves: a gait ladder has a walk and a run.
        for (int style = 0; style < data.style_count() && data.has_gait_ladder; ++style)
            drive(style, SAUNTER_NATURAL_SPEED);
        return takes;
    }
    const auto richness = [](const core::Style& style) {
        return std::popcount(static_cast<unsigned>(style.moves.captured));
    };
    const auto richest = std::max_element(data.styles.begin(), data.styles.end(),
                                          [&](const auto& a, const auto& b) { return richness(a) < richness(b); });
    const int style = static_cast<int>(richest - data.styles.begin());
    const core::MoveSet& moves = richest->moves;
    const auto lend = [&](Move move, float speed) {
        if ((moves.captured >> move & 1) == 0) return;
        const saunter_vec3 velocity = core::to_c(core::turned(core::kForward * speed, direction_of(move)));
        takes.push_back(record(model, style, [&](Character& character, float) { character.move(velocity, 0); }));
    };
    lend(core::kWalkForward, richest->gait.stride_speed);
    lend(core::kRunForward, moves.run_speed);
    lend(core::kRunBackward, kBackwardRun * moves.run_speed);
    if ((moves.captured >> core::kJump & 1) != 0) takes.push_back(record(model, style, jump_on_the_spot));
    return takes;
}

}  // namespace

BaseModel load_base_model(const std::filesystem::path& file, const Corpus& corpus) {
    const core::ModelData data = core::read_model_file(file.string());
    std::vector<Clip> takes = takes_to_lend(Model(file.string()), data);
    if (takes.empty())
        throw InputError(file, "has only walks, so it has no moves to lend; use locomotion.saunter as the base");
    const auto source = [&](const auto& take) {
        for (Clip& clip : takes) take(LabelledClip{file, file.filename().string(), {}, std::move(clip)});
    };
    return {std::move(retargeted_styles(build_corpus(source, [](const std::string&) {}), corpus)[0]), data.credits};
}

}  // namespace saunter::sdk
