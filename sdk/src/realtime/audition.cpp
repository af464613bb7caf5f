#include "realtime/audition.hpp"

#include "character/stepping.hpp"
#include "features/postures.hpp"

namespace saunter::sdk {
namespace {

using core::VariationModel;

constexpr int kRounds = 4;
constexpr int kWalks = 24;
constexpr int kFramesPerWalk = 900;
constexpr int kTrialWalks = 4;        // enough to see that a style has no trouble
constexpr float kGoodEnough = 0.01F;  // mean fault
constexpr float kStrictness = 2;      // a move that is always at fault becomes e^2 times rarer each round
constexpr float kDoubtFrames = 30;    // a move seen for fewer is suspect

/// For each move of a chain (quarter, state, next state), its summed fault and the frames for which it was seen.
class Faults {
public:
    void add(const core::VariationState::Move& move, float fault) {
        for (Tally* tally : {&moves_[index(move)], &all_}) tally->fault += fault, tally->frames += 1;
    }
    float mean() const { return all_.fault / std::max(all_.frames, 1.0F); }
    float of(const core::VariationState::Move& move) const {
        const Tally& tally = moves_[index(move)];
        return (tally.fault + kDoubtFrames * std::min(3 * mean(), 0.5F)) / (tally.frames + kDoubtFrames);
    }

private:
    struct Tally {
        float fault = 0, frames = 0;
    };
    static constexpr int kStates = VariationModel::kMaxStates;
    static int index(const core::VariationState::Move& move) {
        return (move.quarter * kStates + move.from) * kStates + move.to;
    }

    std::vector<Tally> moves_{VariationModel::kQuarters * kStates * kStates};
    Tally all_;
};

void audition_walk(const core::ModelData& model, int style, const NearestCaptures& captures, core::Random& random,
                   Faults& faults) {
    core::Walker walker(model, style);
    walker.settings.auto_gait = false;
    core::AlignedVector<std::byte> memory(core::step_scratch_bytes(model, 1));
    const core::Scratch scratch(memory.data());
    walker.restart(random.bits(), scratch);
    walker.steering.drive(model.styles[style].gait.natural_speed * (1 + 0.15F * random.normal()),
                          0.3F * random.normal());
    Clip clip{"", model.skeleton, model.frame_rate};
    std::vector<core::VariationState::Move> moves;
    for (int t = 0; t < kFramesPerWalk; ++t) {
        core::step_together(std::array{&walker}, scratch);
        clip.append(walker.next().pose);
        moves.push_back(walker.variation().move(style));
    }
    int first = 0;
    for (const NearestCaptures::Match& match : captures.find(clip, style)) {
        const float fault = core::smooth_step(0.8F, 1.0F, match.own / match.rival);
        for (int t = first; t < first + NearestCaptures::kWindowFrames;
             t += NearestCaptures::kWindowFrames / NearestCaptures::kInterval)
            faults.add(moves[t], fault);
        first += NearestCaptures::kInterval;
    }
}

/// The least change to the chain, in relative entropy, for the fault that it saves. A state's future_value is the
/// leading eigenvector, so the chain also turns away from states that only lead to faults.
void steer_clear(VariationModel& chain, const Faults& faults) {
    std::array<Signal, VariationModel::kQuarters> future_value;
    for (int q = 0; q < VariationModel::kQuarters; ++q) {
        auto& states = chain.quarters[q];
        future_value[q].assign(states.size(), 1);
        for (int from = 0; from < static_cast<int>(states.size()); ++from) {
            Signal& next = states[from].next;
            for (int to = 0; to < static_cast<int>(next.size()); ++to)
                next[to] *= std::exp(-kStrictness * faults.of({q, from, to}));
        }
    }
    constexpr int kCyclesAhead = 2;
    for (int step = kCyclesAhead * VariationModel::kQuarters - 1; step >= 0; --step) {
        const int q = step % VariationModel::kQuarters;
        const Signal& ahead = future_value[(q + 1) % VariationModel::kQuarters];
        for (size_t from = 0; from < future_value[q].size(); ++from) {
            Signal& next = chain.quarters[q][from].next;
            future_value[q][from] = std::inner_product(next.begin(), next.end(), ahead.begin(), 0.0F);
            if (step >= VariationModel::kQuarters) continue;
            for (size_t to = 0; to < next.size(); ++to) next[to] *= ahead[to] / future_value[q][from];
        }
    }
}

}  // namespace

void audition_variation(core::ModelData& model, const Corpus& corpus, std::uint64_t seed) {
    if (model.style_count() < 2 || !model.has_gait()) return;
    const NearestCaptures captures(corpus);
    for (int style = 0; style < model.style_count(); ++style) {
        core::Random random(seed, style);
        for (int round = 0; round < kRounds && model.styles[style].gait.exists(); ++round) {
            Faults faults;
            for (int walk = 0; walk < kWalks && (walk < kTrialWalks || faults.mean() > kGoodEnough); ++walk) {
                audition_walk(model, style, captures, random, faults);
            }
            if (faults.mean() <= kGoodEnough) break;
            steer_clear(model.styles[style].variation, faults);
        }
    }
}

}  // namespace saunter::sdk
