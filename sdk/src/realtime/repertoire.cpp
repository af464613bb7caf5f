#include "realtime/repertoire.hpp"

#include <fmt/format.h>

#include "features/conform.hpp"
#include "realtime/derived_moves.hpp"
#include "realtime/footwork.hpp"

namespace saunter::sdk {
namespace {

using core::kRunForward;
using core::kWalkForward;

// For core::kStandardLeg.
constexpr float kDerivedSidestepSpeed = 0.35F;  // m/s: a made-up sidestep is convincing only while it is small
constexpr float kFastestSidestep = 0.8F;        // m/s: faster, it becomes a skip
constexpr float kCrossedFeet = 0.02F;           // metres apart: a sidestep's never come nearer
constexpr float kMostCrab = 0.9F;         // radians from the hips to the travel, in a stride whose feet pass each other
constexpr float kGoodDonorCycles = 1.5F;  // fewer make a poor average to lend

struct CapturedMove {
    std::vector<Matrix> tracks;
    std::vector<Signal> phases;
    Cycle cycle;
    bool is_keyed = false;  // its contacts had to be mended
};

CapturedMove gather(const Body& body, std::span<const Strides> all, float direction) {
    CapturedMove move;
    const Vec3 way = core::turned(core::kForward, direction);
    for (const Strides& strides : all) {
        move.is_keyed |= mend_contacts(
            body, way, move.tracks.emplace_back(make_track(body.corpus, *strides.take, strides.stretch, direction)));
        move.phases.push_back(strides.stretch.phase);
    }
    move.cycle = average_cycle(move.tracks, move.phases);
    move.cycle.direction = way;
    return move;
}

bool feet_cross(const Body& body, const Cycle& cycle) {
    for (int row = 0; row < Cycle::kRows; ++row) {
        if (cycle.rows[row][body.foot(0, kToeLeft)] - cycle.rows[row][body.foot(1, kToeLeft)] <
            kCrossedFeet * body.size)
            return true;
    }
    return false;
}

/// Sideways strides whose feet pass each other are kept as the runtime will play them: as forward strides of turned
/// hips.
CapturedMove gather_move(const Body& body, std::span<const Strides> all, int move) {
    CapturedMove captured = gather(body, all, direction_of(move));
    const float from_hips = direction_of(move) - body.hips_heading(captured.cycle.mean());
    if (!is_sideways(move) || (std::abs(from_hips) > kMostCrab && !feet_cross(body, captured.cycle))) return captured;
    captured = gather(body, all, std::clamp(from_hips, -kMostCrab, kMostCrab));
    captured.cycle.is_strafe = true;
    return captured;
}

/// Heading means facing, so every move's chest points one way, and the twist control alone turns it from the hips.
void turn_chest(const Body& body, float heading, Cycle& cycle) {
    for (int pass = 0; pass < 2; ++pass) {
        const Signal mean = cycle.mean();
        Signal change(mean.size());
        body.add_spine_turn(mean, core::kUp * core::wrap_angle(heading - body.chest_heading(mean)), change);
        for (int row = 0; row < Cycle::kRows; ++row) add_scaled(cycle.rows[row], change, 1);
    }
}

/// A style as its own clips show it, with how much there was of each move.
struct Captured {
    Repertoire style;
    std::array<float, core::kMoveCount> amounts{};
    float pace = 1;  // its natural speed over its speed while it steps
};

/// A style that does little but its primary move keeps its captures' average speed, short pauses and turns included.
float natural_pace(const CorpusStyle& source, const Cycle& primary, float seconds, float unsteady_cycles) {
    constexpr double kLittleElse = 0.7;  // of its time spent stepping
    const double needed = kLittleElse * source.walking_seconds();
    if (seconds > needed) return source.gait.natural_speed / source.gait.stride_speed;
    // Much of it was turns, without which the move is faster than the captures' strides as a whole.
    const bool turns_much = seconds + unsteady_cycles / primary.cadence > needed;
    return turns_much ? std::min(source.gait.natural_speed / primary.speed, 1.0F) : 1;
}

std::optional<Captured> capture(const Body& body, const CorpusStyle& source) {
    const FoundMoves found = find_moves(body.corpus, source.takes);
    if (!source.gait.exists() || found.primary() == core::kStand) return std::nullopt;
    Captured result{{source.name, found.primary()}};
    Repertoire& style = result.style;
    const auto note = [&](int move, float amount, const char* unit) {
        style.moves.captured |= 1 << move;
        style.sources[move] = fmt::format("{:.0f} {}", amount, unit);
        result.amounts[move] = amount;
    };
    float used_seconds = 0;
    for (int move = 0; move < core::kStrideMoveCount; ++move) {
        if (found.strides[move].empty()) continue;
        CapturedMove captured = gather_move(body, found.strides[move], move);
        if (!(captured.cycle.speed > 0.01F)) continue;
        style.cycles[move] = captured.cycle;
        if (move != style.primary || captured.is_keyed || is_run(move))
            tidy_footwork(body, is_run(move), style.cycles[move]);
        note(move, 2 * found.cycles(move), "steps");
        const float seconds = found.cycles(move) / captured.cycle.cadence;
        used_seconds += seconds;
        if (move != style.primary) continue;
        result.pace = natural_pace(source, captured.cycle, seconds, found.unsteady_cycles);
        style.stand = stand_from_strides(body, captured.tracks);
        style.bank.emplace(body.corpus, std::move(captured.tracks), std::move(captured.phases), captured.cycle);
    }
    if (!style.bank) return std::nullopt;
    const float facing = is_sideways(style.primary) ? 0 : body.chest_heading(style.cycles[style.primary].mean());
    for (int move = 0; move < core::kStrideMoveCount; ++move) {
        if (style.cycles[move].exists() && (move != style.primary || is_sideways(move)))
            turn_chest(body, facing, style.cycles[move]);
    }

    const auto seconds_of = [](std::span<const FrameRange> ranges) {
        return std::accumulate(ranges.begin(), ranges.end(), 0.0F,
                               [](float sum, const FrameRange& each) { return sum + each.count / kModelRate; });
    };
    style.sources[core::kStand] = "its own posture, drawn upright";
    CapturedStand idle;
    if (!found.stands.empty()) {
        idle = stand_from_idles(body, found.stands);
        style.stand = idle.frame;
        note(core::kStand, seconds_of(found.stands), "s");
    }
    style.responses = default_responses(body, style.stand);
    add_scaled(style.responses.fidget, idle.fidget, 1);
    style.leans = measure_leans(body, source.takes, style.responses);
    if (!style.leans.forward.empty()) note(core::kStartAndStop, style.leans.start_seconds, "s");
    if (!style.leans.turn.empty()) note(core::kPivot, style.leans.pivot_seconds, "s");
    if (!found.jumps.empty()) {
        style.air = air_poses_from_jumps(body, found.jumps, style.stand);
        note(core::kJump, static_cast<float>(found.jumps.size()), "of them");
    }
    style.left_out_seconds =
        static_cast<float>(source.seconds()) - used_seconds - seconds_of(found.stands) - seconds_of(found.jumps);
    return result;
}

/// Fills in one style's missing moves, each from the best source that there is.
class Deriver {
public:
    Deriver(const Body& body, std::span<const Captured* const> donors, Repertoire& style)
        : body_(body), donors_(donors), style_(style) {}

    void derive() {
        derive_forward_gaits();
        for (const int gait : {kWalkForward, kRunForward}) {
            const Cycle& forward = style_.cycles[gait];
            const int back = gait + core::kWalkBackward;
            // A backward walk is very nearly a forward one reversed, which keeps all of the style. A backward run is
            // not.
            if (!has(back) && (gait == kWalkForward || !borrow(back)))
                set(back, as_backward(body_, forward), "its {} reversed", gait);
            for (const int side : {core::kWalkLeft, core::kWalkRight}) {
                const int move = gait + side;
                const int opposite = gait + core::kWalkLeft + core::kWalkRight - side;
                if (has(move)) continue;
                if (style_.has_captured(opposite)) {
                    set(move, mirrored(body_.corpus, body_.mirror, style_.cycles[opposite]), "its {} mirrored",
                        opposite);
                } else {
                    set(move, as_sidestep(body_, forward), "its {} redirected", gait);
                }
            }
        }
        derive_the_rest();
    }

private:
    bool has(int move) const { return style_.cycles[move].exists(); }

    void set(int move, Cycle cycle, fmt::format_string<const char*> source, int from) {
        style_.cycles[move] = std::move(cycle);
        style_.sources[move] = fmt::format(source, +kMoveNames[from]);
    }

    /// The other style that has captured most of this move, or null.
    const Repertoire* donor_of(int move) const {
        const Captured* best = nullptr;
        for (const Captured* each : donors_) {
            const bool is_enough = each->amounts[move] >= (move < core::kStrideMoveCount ? 2 * kGoodDonorCycles : 1);
            if (is_enough && (best == nullptr || each->amounts[move] > best->amounts[move])) best = each;
        }
        return best != nullptr ? &best->style : nullptr;
    }

    bool borrow(int move) {
        const Repertoire* donor = donor_of(move);
        if (donor == nullptr) return false;
        // What the donor's own primary move is like must be known, to tell the move from its manner.
        const Cycle& own = style_.cycles[style_.primary];
        const Repertoire* typical = donor->has_captured(style_.primary) ? donor : donor_of(style_.primary);
        style_.cycles[move] =
            carried_over(body_, donor->cycles[move], typical != nullptr ? typical->cycles[style_.primary] : own, own);
        style_.sources[move] = fmt::format("{}'s, in its own manner", donor->name);
        return true;
    }

    void derive_forward_gaits() {
        for (const int gait : {kWalkForward, kRunForward}) {
            if (has(gait)) continue;
            const int back = gait + core::kWalkBackward;
            if (has(back)) {
                set(gait, reversed(style_.cycles[back]), "its {} reversed", back);
            } else if (!borrow(gait)) {
                for (const int side : {gait + core::kWalkLeft, gait + core::kWalkRight}) {
                    if (has(side) && !has(gait)) set(gait, style_.cycles[side], "its {} redirected", side);
                }
            }
        }
        style_.has_weak_gait = !has(kWalkForward) || !has(kRunForward);
        if (!has(kRunForward))
            set(kRunForward, run_from_walk(body_, style_.cycles[kWalkForward]), "weak: its {} retimed", kWalkForward);
        if (!has(kWalkForward))
            set(kWalkForward, walk_from_run(body_, style_.cycles[kRunForward]), "weak: its {} retimed", kRunForward);
    }

    void derive_the_rest() {
        const auto source_of = [&](int move) {
            const Repertoire* source = style_.has_captured(move) ? &style_ : donor_of(move);
            if (source != &style_)
                style_.sources[move] =
                    source != nullptr ? source->name + "'s, in its own manner" : "a default, in its own manner";
            return source;
        };
        if (const Repertoire* source = source_of(core::kStartAndStop))
            add_scaled(style_.responses.lean_forward, source->leans.forward, 1);
        if (const Repertoire* source = source_of(core::kPivot)) {
            add_scaled(style_.responses.lean_left, source->leans.left, 1);
            add_scaled(style_.responses.turn, source->leans.turn, 1);
        }
        const Repertoire* jumper = source_of(core::kJump);
        if (jumper != &style_)
            style_.air = jumper != nullptr ? air_carried_over(body_, jumper->air, jumper->stand, style_.stand)
                                           : default_air_poses(body_, style_.stand);
    }

    const Body& body_;
    std::span<const Captured* const> donors_;
    Repertoire& style_;
};

void measure_speeds(const Body& body, float pace, Repertoire& style) {
    const Cycle& walk = style.cycles[kWalkForward];
    const Cycle& run = style.cycles[kRunForward];
    style.gait = {pace * style.cycles[style.primary].speed, walk.speed, walk.cadence};
    style.moves.run_speed = run.speed;
    style.moves.run_cadence = run.cadence;
    style.moves.natural_direction = direction_of(style.primary);
    style.moves.sidestep_speed = kDerivedSidestepSpeed * body.size;
    for (const int move : {core::kWalkLeft, core::kWalkRight}) {
        if (!style.has_captured(move) || style.cycles[move].is_strafe) continue;
        const float square_up_to = std::min(style.cycles[move].speed / 0.7F, kFastestSidestep * body.size);
        style.moves.sidestep_speed = std::max(style.moves.sidestep_speed, square_up_to);
    }
}

}  // namespace

std::vector<std::optional<Repertoire>> make_repertoires(const Corpus& corpus, const CorpusStyle* base) {
    std::vector<std::optional<Repertoire>> repertoires(corpus.styles.size());
    if (corpus.feet.empty()) return repertoires;
    const Body body(corpus);
    std::vector<std::optional<Captured>> captured;
    for (const CorpusStyle& style : corpus.styles) captured.push_back(capture(body, style));
    if (base != nullptr) captured.push_back(capture(body, *base));

    for (size_t s = 0; s < repertoires.size(); ++s) {
        const std::optional<Captured>& own = captured[s];
        if (!own) continue;
        std::vector<const Captured*> donors;
        for (const std::optional<Captured>& each : captured) {
            if (each && &each != &own) donors.push_back(&*each);
        }
        Repertoire& style = repertoires[s].emplace(own->style);
        Deriver(body, donors, style).derive();
        for (int move = 0; move < core::kStrideMoveCount; ++move) style.means[move] = style.cycles[move].mean();
        measure_speeds(body, own->pace, style);
    }
    return repertoires;
}

}  // namespace saunter::sdk
