#include "realtime/rehearsal.hpp"

#include "features/replant.hpp"
#include "model/slow_noise.hpp"
#include "realtime/random_player.hpp"
#include "realtime/stride_synthesis.hpp"

namespace saunter::sdk {
namespace {

using core::Random;

constexpr float kDt = 1 / kModelRate;
constexpr int kRehearsalFrames = 240;  // long enough for two or three changes of mind
constexpr int kSettlingFrames = 30;    // before them, for the planner to reach a strafe's twist
constexpr float kBlendChance = 0.25F;
constexpr float kTempoSpread = 0.07F;    // of the cadence, so that the network heeds the clock and not the speed
constexpr float kMostFreshNoise = 0.5F;  // on the variation units, which shows combinations that the captures lack
constexpr float kJoinSeconds = 0.3F;     // over which one captured stretch gives way to the next

/// Plays through a style's captured strides in step with the gait's clock, going on to another stretch when one ends.
class StrideCursor {
public:
    StrideCursor(const StrideBank& bank, float phase, Random& random) : bank_(bank), random_(random) { jump(phase); }

    const StrideBank::Sample& advance(float phase) {
        const float cycles = std::remainder(phase - at_, 1.0F);
        // The clock itself jumps when a standing character sets off.
        if (std::abs(cycles) > 0.1F || at_ + cycles > bank_.phases(track_).back()) {
            left_behind_ = sample_;
            join_left_ = sample_.difference.empty() ? 0 : kJoinSeconds;
            jump(phase);
        } else {
            at_ += cycles;
        }
        bank_.sample(track_, at_, sample_);
        if ((join_left_ -= kDt) > 0) sample_.mix(left_behind_, core::smooth_step(0, kJoinSeconds, join_left_));
        return sample_;
    }

private:
    void jump(float phase) {
        float total = 0;
        for (int track = 0; track < bank_.track_count(); ++track) {
            const float cycles = bank_.phases(track).back() - bank_.phases(track).front();
            if (random_.chance(cycles / (total += cycles))) track_ = track;
        }
        // Starts lean to the beginning, which would otherwise be played least.
        const Signal& phases = bank_.phases(track_);
        const float from = std::max(random_.uniform(phases.front() - 2, phases.back() - 1.5F), phases.front() - 0.25F);
        at_ = phase + std::ceil(from - phase);
    }

    const StrideBank& bank_;
    Random& random_;
    int track_ = 0;
    float at_ = 0;
    float join_left_ = 0;
    StrideBank::Sample sample_, left_behind_;
};

/// A slow wave of random rate and size, for a control that the runtime drives with noise.
struct Wander {
    explicit Wander(Random& random)
        : phase(random.uniform(0, 2 * core::kPi)), rate(random.uniform(0.3F, 2)), size(random.uniform(0.4F, 1.2F)) {}
    float at(int frame) const { return size * std::sin(phase + rate * static_cast<float>(frame) * kDt); }
    float phase, rate, size;
};

/// One rehearsal: a style, perhaps fading part of the way to another, under one random player.
class Rehearsal {
public:
    Rehearsal(const Body& body, std::array<const Repertoire*, 2> styles, Random& random)
        : body_(body),
          styles_(styles),
          random_(random),
          shares_{random.uniform(), random.uniform()},
          tempo_(std::exp(kTempoSpread * random.normal())),
          fresh_noise_(random.uniform(0, kMostFreshNoise)),
          idle_{Wander(random), Wander(random), Wander(random)} {
        if (styles[0] == styles[1]) shares_ = {};
        blend_gaits(shares_[0]);
        player_.emplace(gait_, moves_, random);
        planner_ = core::GaitPlanner(gait_, moves_, core::on_ground(player_->velocity()), random.uniform());
        for (int i = 0; i < (styles[0] == styles[1] ? 1 : 2); ++i)
            cursors_.emplace_back(*styles[i]->bank, planner_.phase(), random);
    }

    /// Sets the frame's share of the other style and its controls, moves the root, and returns the frame.
    Signal step(int frame, FrameControls& given) {
        given.other_share =
            glm::mix(shares_[0], shares_[1], core::smooth_step(0, kRehearsalFrames, static_cast<float>(frame)));
        blend_gaits(given.other_share);
        core::GaitPlanner::Input input = player_->advance(root_.heading, kDt);
        input.wobble = tempo_ * std::exp(log_tempo_);
        input.both_feet_down = both_feet_down_;
        core::MoveControls& controls = given.controls = planner_.advance(gait_, moves_, input, kDt);
        controls.breath = idle_[0].at(frame), controls.sway = idle_[1].at(frame), controls.fidget = idle_[2].at(frame);

        Signal blend = blended_frame(controls, given.other_share);
        keep_feet_apart(body_, blend);
        if (input.is_airborne) blend[core::kLeftContact] = blend[core::kRightContact] = 0;
        both_feet_down_ = std::min(blend[core::kLeftContact], blend[core::kRightContact]) > 0.5F;
        root_.advance(
            {controls.velocity * (body_.size * kDt) + core::kLeft * blend[core::kStepLeft], controls.turn_rate * kDt});
        return blend;
    }

    const Placement& root() const { return root_; }

private:
    void blend_gaits(float other_share) {
        gait_ = {};
        moves_ = {.natural_direction = styles_[other_share > 0.5F ? 1 : 0]->moves.natural_direction};
        for (int i = 0; i < 2; ++i) {
            const float weight = i == 0 ? 1 - other_share : other_share;
            gait_.add(styles_[i]->gait, weight);
            moves_.add(styles_[i]->moves, weight);
        }
        core::to_standard_leg(body_.size, gait_, moves_);
    }

    /// Sets the controls' variation, from the first style's captured stride.
    Signal blended_frame(core::MoveControls& controls, float other_share) {
        Signal blend(body_.channel_count());
        for (size_t i = 0; i < cursors_.size(); ++i) {
            const StrideBank& bank = *styles_[i]->bank;
            StrideBank::Sample stride = cursors_[i].advance(controls.phase);
            if (i == 0) {
                const core::Variation drawn = noise_.advance(bank.variation_chain().seconds, kDt, random_);
                for (size_t u = 0; u < drawn.size(); ++u)
                    controls.variation[u] = stride.variation[u] + fresh_noise_ * drawn[u];
                log_tempo_ = stride.log_tempo;
            }
            core::Variation change;
            for (size_t u = 0; u < change.size(); ++u) change[u] = controls.variation[u] - stride.variation[u];
            bank.add_variation(change, 1, stride.difference);
            add_scaled(blend, synthesise_frame(body_, *styles_[i], controls, stride),
                       i == 0 ? 1 - other_share : other_share);
        }
        return blend;
    }

    const Body& body_;
    std::array<const Repertoire*, 2> styles_;
    Random& random_;
    std::array<float, 2> shares_;  // of the second style, at the start and the end
    float tempo_;
    float fresh_noise_;
    std::array<Wander, 3> idle_;

    core::Gait gait_;
    core::MoveSet moves_;
    std::optional<RandomPlayer> player_;
    core::GaitPlanner planner_;
    std::vector<StrideCursor> cursors_;
    core::SlowNoise<core::kVariationUnits> noise_;
    Placement root_;
    float log_tempo_ = 0;
    bool both_feet_down_ = true;
};

/// Near full stretch, a small corner in a foot's path is a snap of the knee. Blurring the leg's own joints by about a
/// frame takes that out, for a few millimetres at the foot. A run needs a second pass.
void soften_legs(const Corpus& corpus, TrainingSequence& sequence) {
    RootedMotion& motion = sequence.motion;
    for (const core::Foot& foot : corpus.feet) {
        for (const int joint : {foot.leg.hip, foot.leg.knee, foot.leg.ankle}) {
            for (int pass = 0; pass < 2; ++pass) {
                const auto before =
                    tabulate(motion.frame_count(), [&](int t) { return motion.pose(t)[joint].rotation; });
                for (int t = 1; t + 1 < motion.frame_count(); ++t) {
                    const float share = pass == 0 ? 0.5F : 0.5F * sequence.frame_controls[t].controls.run;
                    motion.pose(t)[joint].rotation =
                        core::blend(before[t], core::blend(before[t - 1], before[t + 1], 0.5F), share);
                }
            }
        }
    }
}

}  // namespace

TrainingSequence rehearse(const Body& body, std::span<const std::optional<Repertoire>> repertoires, int style,
                          Random& random) {
    const Corpus& corpus = body.corpus;
    int other = random.below(static_cast<int>(repertoires.size()));
    if (!repertoires[other] || !random.chance(kBlendChance)) other = style;
    // NOLINTNEXTLINE(bugprone-unchecked-optional-access)
    Rehearsal rehearsal(body, {&*repertoires[style], &*repertoires[other]}, random);

    TrainingSequence sequence;
    RootedMotion& motion = sequence.motion;
    std::array<std::vector<Transform>, 2> ankles;
    std::vector<Transform> pose(corpus.skeleton.size());
    for (int t = -kSettlingFrames; t < kRehearsalFrames; ++t) {
        FrameControls given{style, other};
        const Signal frame = rehearsal.step(t, given);
        if (t < 0) continue;
        pose_of(corpus, frame, pose);
        sequence.frame_controls.push_back(given);
        motion.roots.push_back(rehearsal.root());
        motion.poses.insert(motion.poses.end(), pose.begin(), pose.end());
        motion.contacts.push_back({frame[core::kLeftContact], frame[core::kRightContact]});
        for (int side = 0; side < 2; ++side) ankles[side].push_back(ankle_of(corpus, frame, side));
    }
    replant_feet(corpus, std::move(ankles), motion);
    soften_legs(corpus, sequence);
    return sequence;
}

}  // namespace saunter::sdk
