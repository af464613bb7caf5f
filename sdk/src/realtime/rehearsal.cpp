#include "realtime/rehearsal.hpp"

#include "features/conform.hpp"
#include "features/replant.hpp"
#include "model/slow_noise.hpp"

namespace saunter::sdk {
namespace {

using core::Eased;
using core::Gait;
using core::Random;

constexpr float kDt = 1 / kModelRate;
constexpr float kMostCycles = 5;
constexpr float kLongestStride = 1.4F;
constexpr float kBlendChance = 0.3F;
constexpr float kCapturedTurnChance = 0.4F;
constexpr float kMirrorChance = 0.15F;
constexpr float kSteadyChance = 0.4F;
constexpr float kLean = 0.5F / 9.81F;  // radians for each m/s^2 of turning: half of what balance would ask

/// A random player. Pace is a share of the style's speed, and the turn is added to the captured one.
class RandomCommands {
public:
    RandomCommands(const Gait& gait, Random& random)
        : gait_(gait), random_(random), steady_(random.chance(kSteadyChance)) {
        decide();
        pace = Eased(wanted_pace_);
        turn_rate = Eased(wanted_turn_rate_);
        stepping = Eased(is_idle() && random.chance(0.6F) ? 0 : 1);
        if (stepping.value() == 0) closing_seconds_ = 0;
    }

    void advance() {
        if ((seconds_left_ -= kDt) < 0) decide();
        if (!is_idle() || pace.value() > 0.2F) closing_seconds_ = random_.uniform(0.2F, 0.9F);
        closing_seconds_ -= kDt;
        pace.follow(wanted_pace_, core::kSpeedLag, kDt);
        turn_rate.follow(wanted_turn_rate_, core::kTurnLag, kDt);
        stepping.follow(closing_seconds_ > 0 ? 1 : 0, core::kSteppingLag, kDt);
    }

    Eased pace, turn_rate, stepping;

private:
    bool is_idle() const { return wanted_pace_ == 0 && wanted_turn_rate_ == 0; }

    void decide() {
        if (steady_) {
            wanted_pace_ = gait_.natural_speed / gait_.stride_speed * (1 + 0.1F * random_.normal());
            wanted_turn_rate_ = 0.3F * random_.normal();
            seconds_left_ = HUGE_VALF;
            return;
        }
        const bool stops = random_.chance(0.3F);
        const float sharpest = random_.chance(0.5F) ? gait_.max_turn_rate() : 1;
        wanted_pace_ = stops ? 0 : random_.uniform(0.1F, Gait::kMaxPace + 0.05F);
        wanted_turn_rate_ =
            random_.chance(stops ? 0.3F : 0.6F) ? std::clamp(random_.uniform(-1.3F, 1.3F), -1.0F, 1.0F) * sharpest : 0;
        seconds_left_ = random_.uniform(0.4F, 2.5F);
    }

    const Gait& gait_;
    Random& random_;
    bool steady_;
    float wanted_pace_ = 0;
    float wanted_turn_rate_ = 0;
    float seconds_left_ = 0;
    float closing_seconds_ = 0.5F;
};

/// Shrinks or widens a walking frame about the standing one. `stride` is a share of the captured stride's length.
void scale_stride(const Corpus& corpus, const Signal& standing, float stride, float stepping, Signal& frame) {
    const auto scale = [&](int channel, float by) { frame[channel] = glm::mix(standing[channel], frame[channel], by); };
    const float shorter = std::min(stride, 1.0F);
    const float body = stepping * (0.35F + 0.65F * shorter + 0.3F * (stride - shorter));
    for (int c = core::kFirstJointChannel; c < foot_channel(corpus, 0, 0); ++c) scale(c, body);
    for (int side = 0; side < 2; ++side) {
        const int foot = foot_channel(corpus, side, 0);
        scale(core::kLeftContact + side, core::smooth_step(0.05F, 0.5F, stepping));
        scale(foot + kToeForward, stepping * stride);
        scale(foot + kToeLeft, stepping * shorter);
        scale(foot + kSoleHeight, stepping * (0.6F + 0.4F * shorter));
        for (const int angle : {kFootPitch, kFootRoll, kFootYaw}) scale(foot + angle, body);
    }
}

void mix_into(Signal& frame, const Signal& other, float share) {
    for (size_t c = 0; c < frame.size(); ++c) frame[c] += share * (other[c] - frame[c]);
}

}  // namespace

Rehearser::Rehearser(const Corpus& corpus)
    : corpus_(corpus), mirror_(corpus.skeleton, corpus.twins, corpus.usual_pose()) {
    banks_.resize(corpus.styles.size());
    for (int style = 0; style < static_cast<int>(banks_.size()); ++style) {
        if (corpus.styles[style].gait.exists()) banks_[style].emplace(corpus, corpus.styles[style]);
    }
}

Rehearser::Part Rehearser::pick_part(int style, Random& random) const {
    const StrideBank& bank = *banks_[style];
    Part part{style};
    float total = 0;
    for (int track = 0; track < bank.track_count(); ++track) {
        const float cycles = bank.stretch(track).cycles();
        if (random.chance(cycles / (total += cycles))) part.track = track;
    }
    return part;
}

Rehearser::Plan Rehearser::make_plan(int style, Random& random) const {
    Plan plan;
    plan.parts[0] = plan.parts[1] = pick_part(style, random);
    const Signal& phase = banks_[style]->stretch(plan.parts[0].track).phase;
    // Windows may hang over the ends, so that the ends are seen as often as the middle.
    const float start = random.uniform(phase.front() - kMostCycles + 1, phase.back() - 1);
    plan.first_phase = std::max(start, phase.front());
    plan.last_phase = std::min(start + kMostCycles, phase.back());

    const int other = random.below(static_cast<int>(banks_.size()));
    if (other == style || !banks_[other] || !random.chance(kBlendChance)) return plan;
    Part part = pick_part(other, random);
    const Signal& other_phase = banks_[other]->stretch(part.track).phase;
    part.phase_shift =
        std::round(random.uniform(other_phase.front(), other_phase.back()) - (plan.first_phase + plan.last_phase) / 2);
    const float first = std::max(plan.first_phase, other_phase.front() - part.phase_shift);
    const float last = std::min(plan.last_phase, other_phase.back() - part.phase_shift);
    return last - first < 0.8F ? plan : Plan{{plan.parts[0], part}, true, first, last};
}

TrainingSequence Rehearser::rehearse(int style, Random& random) const {
    const Plan plan = make_plan(style, random);
    const std::array gaits{corpus_.styles[style].gait, corpus_.styles[plan.parts[1].style].gait};
    const std::array shares{random.uniform(), random.uniform()};
    const float tempo_offset = std::exp(0.07F * random.normal());
    // Mixing fresh noise into the variation units shows the network combinations that the captures lack.
    const float fresh = random.uniform(0, 0.5F);
    core::SlowNoise<core::kVariationUnits> noise;
    // Or the network would tie a posture to the bend in the path where it happened to be captured.
    const float captured_turn = random.chance(kCapturedTurnChance) ? 1 : 0;
    RandomCommands player(gaits[0], random);

    TrainingSequence rehearsal;
    std::array<std::vector<Transform>, 2> ankles;
    std::array<StrideBank::Sample, 2> samples;
    std::array<Signal, 2> standing;
    std::vector<Transform> pose(corpus_.skeleton.size());
    Placement root;
    for (float phase = plan.first_phase; phase < plan.last_phase;) {
        player.advance();
        FrameControls given{style, plan.parts[1].style};
        core::Controls& controls = given.controls;
        if (plan.blends)
            given.other_share =
                glm::mix(shares[0], shares[1], core::smooth_step(plan.first_phase, plan.last_phase, phase));
        Gait gait;
        gait.add(gaits[0], 1 - given.other_share);
        gait.add(gaits[1], given.other_share);

        std::array<float, 2> paces{};
        for (int p = 0; p < (plan.blends ? 2 : 1); ++p) {
            const StrideBank& bank = *banks_[plan.parts[p].style];
            bank.sample(plan.parts[p].track, phase + plan.parts[p].phase_shift, samples[p]);
            if (p == 0) {
                const core::Variation drawn = noise.advance(bank.variation_chain().seconds, kDt, random);
                for (int i = 0; i < core::kVariationUnits; ++i)
                    controls.variation[i] = samples[0].variation[i] + fresh * drawn[i];
            }
            bank.vary(samples[p], controls.variation);
            bank.stand(controls.variation, standing[p]);
            paces[p] = captured_pace(samples[p].frame, gaits[p]);
            // Per cycle, travel blends in step with the feet.
            for (const int c : {core::kStepLeft, core::kStepForward, core::kStepTurn})
                samples[p].frame[c] /= samples[p].cycles_per_frame;
        }
        Signal& frame = samples[0].frame;
        if (plan.blends) {
            mix_into(frame, samples[1].frame, given.other_share);
            mix_into(standing[0], standing[1], given.other_share);
        }

        const float stepping = player.stepping.value();
        const float own_pace = glm::mix(paces[0], paces[1], given.other_share);
        const float tempo = gait.tempo(player.pace.value() * gait.stride_speed, player.turn_rate.value()) *
                            tempo_offset / std::sqrt(own_pace);
        const float stride = std::min(player.pace.value() / own_pace / tempo, kLongestStride);
        const float cycles =
            tempo * glm::mix(samples[0].cycles_per_frame, samples[1].cycles_per_frame, given.other_share);
        core::RootStep step = core::FeatureLayout::root_step(frame);
        step.travel *= stepping * stride * cycles;
        step.turn =
            stepping * (captured_turn * step.turn * std::min(stride, 1.0F) * cycles + player.turn_rate.value() * kDt);
        root.advance(step);

        scale_stride(corpus_, standing[0], stride, stepping, frame);
        pose_of(corpus_, frame, pose);
        const float lean = std::clamp(kLean * step.travel.z * kModelRate * player.turn_rate.value(), -0.25F, 0.25F);
        // The pelvis stays on the path, and the feet go outside it.
        pose[0].rotation = core::from_exp_map(core::kForward * -lean) * pose[0].rotation;
        for (int side = 0; side < 2; ++side)
            frame[foot_channel(corpus_, side, kToeLeft)] -= lean * pose[0].translation.y;

        controls.pace = step.travel.z * kModelRate / gait.stride_speed;
        controls.turn_rate = step.turn * kModelRate;
        controls.tempo = cycles * kModelRate / gait.cadence;
        controls.stepping = stepping;
        controls.phase = phase - std::floor(phase);
        rehearsal.frame_controls.push_back(given);
        rehearsal.motion.roots.push_back(root);
        rehearsal.motion.poses.insert(rehearsal.motion.poses.end(), pose.begin(), pose.end());
        rehearsal.motion.contacts.push_back({frame[core::kLeftContact], frame[core::kRightContact]});
        for (int side = 0; side < 2; ++side) ankles[side].push_back(ankle_of(corpus_, frame, side));
        phase += cycles;
    }
    if (random.chance(kMirrorChance)) mirror(rehearsal, ankles);
    replant_feet(corpus_, std::move(ankles), rehearsal.motion);
    return rehearsal;
}

void Rehearser::mirror(TrainingSequence& rehearsal, std::array<std::vector<Transform>, 2>& ankles) const {
    RootedMotion& motion = rehearsal.motion;
    std::swap(ankles[0], ankles[1]);
    for (int t = 0; t < motion.frame_count(); ++t) {
        motion.roots[t].position.x *= -1;
        motion.roots[t].heading *= -1;
        mirror_.apply(motion.pose(t));
        std::swap(motion.contacts[t][0], motion.contacts[t][1]);
        for (int side = 0; side < 2; ++side) {
            const core::Foot& from = corpus_.feet[1 - side];
            const core::Foot& to = corpus_.feet[side];
            Transform& ankle = ankles[side][t];
            const Vec3 ball = reflected(from.ball_at(ankle));
            ankle.rotation = reflected(ankle.rotation * glm::conjugate(from.flat)) * to.flat;
            ankle.translation += ball - to.ball_at(ankle);
        }
        core::Controls& controls = rehearsal.frame_controls[t].controls;
        controls.mirrored = true;
        controls.turn_rate *= -1;
        controls.phase += 0.5F;
    }
}

}  // namespace saunter::sdk
