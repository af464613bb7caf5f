#include "realtime/base_model.hpp"

#include "features/conform.hpp"
#include "networks/kinds.hpp"
#include "playback/recording.hpp"
#include "realtime/captured_style.hpp"
#include "realtime/random_player.hpp"

namespace saunter::sdk {
namespace {

constexpr int kTakeFrames = 1200;
constexpr int kRoamingTakes = 24;  // eight minutes, which is as much as a large set of captures
constexpr int kSteadyTakes = 2;    // of the style's own stride, which is the measure of its manner
constexpr int kLeadInFrames = 90;
constexpr float kJumpSeconds = 0.7F;  // in the air
constexpr int kJumpInterval = 200;    // frames
constexpr float kEarthGravity = 9.81F;

class BasePlayer {
public:
    BasePlayer(const Model& model, const Corpus& corpus) : model_(model), corpus_(corpus) {}

    /// `command(character, frame)` is called before each frame.
    Take record(int style, const std::function<void(Character&, int)>& command) const {
        Character character(model_, {sizeof(saunter_character_def), style, 1, nullptr});
        saunter_settings settings = character.settings();
        settings.variation = 0;
        character.set_settings(settings);
        Take take{{"", corpus_.skeleton, kModelRate}};
        for (int frame = 0; frame < kTakeFrames; ++frame) {
            command(character, frame);
            character.update(1 / kModelRate);
            if (frame >= kLeadInFrames) record_frame(character, take.clip);
        }
        take.contacts = find_contacts(take.clip, corpus_.feet);
        take.stretches = find_stretches(take.clip, {corpus_.feet[0].leg, corpus_.feet[1].leg});
        return take;
    }

    Take follow(int style, std::span<const BodyControls> path, bool jumps) const {
        const float size = corpus_.size / core::kStandardLeg;
        const std::vector<Placement> roots = roots_along(path, size);
        return record(style, [&](Character& character, int frame) {
            const Placement& root = roots[frame];
            saunter_body body{sizeof(saunter_body), core::to_c(Vec3(root.position)),
                              core::to_c(core::turned(path[frame].velocity * size, root.heading)), root.heading};
            const float since = static_cast<float>(frame % kJumpInterval - kLeadInFrames) / kModelRate - kJumpSeconds;
            if (jumps && since > 0 && since < kJumpSeconds) {
                body.position.y = size * kEarthGravity * since * (kJumpSeconds - since) / 2;
                body.velocity.y = size * kEarthGravity * (kJumpSeconds / 2 - since);
                body.airborne = 1;
            }
            character.follow_body(body);
        });
    }

private:
    const Model& model_;
    const Corpus& corpus_;
};

Corpus body_of(const core::ModelData& model) {
    const core::Humanoid humanoid = core::find_humanoid(model.skeleton, model.skeleton.to_world(model.stance));
    return {.skeleton = model.skeleton,
            .references = model.layout.references,
            .feet = model.feet,
            .twins = core::find_mirror_pairs(model.skeleton, humanoid),
            .size = core::leg_length(model.skeleton, model.feet[0].leg, model.skeleton.rest),
            .credits = model.credits};
}

}  // namespace

BaseModel play_base_model(const std::filesystem::path& file, std::uint64_t seed) {
    const core::ModelData data = core::read_model_file(file.string());
    if (data.feet.empty() || (!data.has_moves() && !data.has_gait_ladder))
        throw InputError(file, "has only walks, so it has no moves to lend; use human.saunter as the base");
    const auto richest =
        std::max_element(data.styles.begin(), data.styles.end(), [](const core::Style& a, const core::Style& b) {
            return std::pair(a.gait.exists(), worth_as_lender(a)) < std::pair(b.gait.exists(), worth_as_lender(b));
        });
    BaseModel base{body_of(data), static_cast<int>(richest - data.styles.begin())};
    const Model model(file.string());
    const BasePlayer player(model, base.takes);
    std::vector<Take> takes;
    const auto at_own_pace = [](Character& /*character*/, int /*frame*/) {};
    if (!data.has_moves()) {
        // Its styles are its moves: a gait ladder has a walk and a run.
        for (int style = 0; style < data.style_count(); ++style) takes.push_back(player.record(style, at_own_pace));
    } else {
        core::Random random(seed);
        for (int i = 0; i < kSteadyTakes; ++i) takes.push_back(player.record(base.style, at_own_pace));
        for (int i = 0; i < kRoamingTakes; ++i)
            takes.push_back(
                player.follow(base.style, random_play(Player::kPerson, core::kForward, kTakeFrames, random), false));
        for (const float speed : {0.0F, 1.3F, 3.5F})
            takes.push_back(
                player.follow(base.style, std::vector(kTakeFrames, BodyControls{core::kForward * speed}), true));
    }
    for (Take& take : takes) take.clip.name = file.string();
    base.takes.styles.push_back({file.filename().string(), std::move(takes), richest->gait});
    return base;
}

}  // namespace saunter::sdk
