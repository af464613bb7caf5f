#include "realtime/captured_style.hpp"

#include <bit>

#include "features/conform.hpp"
#include "features/mirror.hpp"

namespace saunter::sdk {
namespace {

// What is not locomotion, for core::kStandardLeg. Lengths are from where the style's typical stride has them.
constexpr float kStrayHand = 0.55F;      // metres, while it stands: a T-pose's are 0.7 away, and folded arms 0.45
constexpr float kBusyHand = 1.3F;        // m/s, while it stands: a gesture, and no fidget
constexpr float kLowestPelvis = 0.2F;    // metres: a running pivot dips nearly so far
constexpr float kHighestPelvis = 0.15F;  // metres: a take of a crouch may begin upright
constexpr float kHeightBlur = 0.4F;      // seconds
constexpr int kMargin = 15;              // frames cut on either side
constexpr int kWindUp = 24;              // frames before a take-off, which a game's jump does not have
constexpr int kLanding = 50;             // frames that are kept with a jump
constexpr int kShortestMotion = 24;      // frames

constexpr float kSlowestJog = 1.2F;  // times the style's walk, as people change gait
constexpr float kSteadyJog = 2;      // m/s^2 of sharpness(): more is the way into a stop or a turn

constexpr float kHopShare = 0.65F;         // of the longest jump's time: a shorter one is a hop, whose legs hardly tuck
constexpr float kLeastMoveSeconds = 0.5F;  // and
constexpr float kLeastChangeSeconds = 2;   // for a move, or for starts or pivots, to count as captured
constexpr float kLongestPause = 2.5F;      // seconds: a shorter one is part of a walk, and slows its natural pace
constexpr float kPlainRunSpeed = 3.5F;     // m/s, and
constexpr float kPlainRunCadence = 1.4F;   // cycles a second, for a style that was not captured running

void keep_rotations_continuous(Motion& motion) {
    for (int t = 1; t < motion.frame_count(); ++t) {
        for (int c = Channel::kRotations; c < motion.rows.columns(); c += 3) {
            const Quat turn = core::from_exp_map(Channel::get(motion.rows[t], c));
            Channel::put(motion.rows[t], c, continuous_exp_map(turn, Channel::get(motion.rows[t - 1], c)));
        }
    }
}

/// With no gait there are no controls, and the root's steps are the network's to make.
Motion unsteered_motion(const Body& body, const Take& take) {
    const RootedMotion rooted = rooted_at_pelvis(take.clip, body.channels.references[0]);
    Motion motion(rooted.frame_count(), body.channel_count());
    for (int t = 0; t < motion.frame_count(); ++t) {
        const std::span<float> row = motion.rows[t];
        body.channels.encode(body.corpus.skeleton, body.corpus.feet, rooted.pose(t), row);
        const int to = std::max(t, 1);
        const core::RootStep step = rooted.roots[to - 1].step_to(rooted.roots[to]);
        Channel::put(row, Channel::kStep, {step.travel.x, step.travel.z, step.turn});
        if (!take.contacts.empty()) std::copy_n(take.contacts[t].begin(), 2, &row[Channel::kContacts]);
    }
    keep_rotations_continuous(motion);
    return motion;
}

/// `mirror` may be null.
Motion steered_motion(const Body& body, const Clip& clip, const Course& course, const Mirror* mirror) {
    Motion motion(clip.frame_count(), body.channel_count());
    motion.controls = course.controls;
    std::vector<Transform> pose;
    for (int t = 0; t < motion.frame_count(); ++t) {
        const Placement& root = course.roots[t];
        pose.assign(clip.pose(t).begin(), clip.pose(t).end());
        pose[0] = {root.to_local(pose[0].translation), core::about_up(-root.heading) * pose[0].rotation};
        std::array contacts = course.contacts[t];
        glm::vec2 stride = course.strides[t];
        if (mirror != nullptr) {
            mirror->apply(pose);
            std::swap(contacts[0], contacts[1]);
            stride = -stride;
            BodyControls& controls = motion.controls[t];
            for (Vec3* vector : {&controls.velocity, &controls.acceleration}) *vector = reflected(*vector);
            for (float* turn : {&controls.turn_rate, &controls.turn_push}) *turn = -*turn;
        }
        const std::span<float> row = motion.rows[t];
        body.channels.encode(body.corpus.skeleton, body.corpus.feet, pose, row);
        std::copy_n(std::array{contacts[0], contacts[1], stride.x, stride.y}.begin(), 4, &row[Channel::kContacts]);
    }
    return motion;
}

/// For each frame, whether it is a T-pose, a gesture, or another posture than the style's.
std::vector<bool> find_other_business(const Body& body, const Motion& motion, const Manner& manner) {
    const int count = motion.frame_count();
    std::vector<bool> is_other(count);
    const auto mark = [&](int t) {
        std::fill(is_other.begin() + std::max(t - kMargin, 0), is_other.begin() + std::min(t + kMargin, count), true);
    };
    constexpr int kHeight = Channel::kPelvis + 1;
    const Signal height =
        smoothed(tabulate(count, [&](int t) { return motion.rows[t][kHeight]; }), kHeightBlur * kModelRate);
    for (int t = 0; t < count; ++t) {
        const float above = (height[t] - manner.posture[kHeight]) / body.size;
        if (above < -kLowestPelvis || above > kHighestPelvis) mark(t);
    }
    for (const core::Arm& arm : body.joints.arms) {
        if (!arm.found()) continue;
        const Vec3 usual = body.position(manner.posture, arm.wrist);
        for (const FrameRange& stand : ranges_where(count, [&](int t) { return motion.controls[t].busy() < 0.3F; })) {
            const auto hand =
                tabulate(stand.count, [&](int i) { return body.position(motion.rows[stand.first + i], arm.wrist); });
            const auto velocity = smoothed(differences(hand, kModelRate), 2);
            for (int i = 0; i < stand.count && stand.count > kMargin; ++i) {
                if (glm::distance(hand[i], usual) > kStrayHand * body.size ||
                    glm::length(velocity[i]) > kBusyHand * body.size)
                    mark(stand.first + i);
            }
        }
    }
    return is_other;
}

std::vector<Motion> parts_of(std::span<const Motion> takes, std::span<const Passage> passages) {
    return tabulate(static_cast<int>(passages.size()),
                    [&](int i) { return takes[passages[i].take].part(passages[i].first, passages[i].count); });
}

/// At a speed that was both walked and jogged, a network would keep to whichever it was in, and jog on after a run.
void cut_slow_jogs(const FoundMoves& found, int take, std::vector<bool>& is_cut) {
    if (found.primary != core::kWalkForward) return;
    const float slowest = kSlowestJog * found.speed_of(found.typical);
    for (const Passage& run : found.passages[core::kRunForward]) {
        for (int t = run.first; t < run.end() && run.take == take; ++t) {
            const BodyControls& now = found.courses[take].controls[t];
            if (glm::length(now.velocity) < slowest && sharpness(now) < kSteadyJog) is_cut[t] = true;
        }
    }
}

/// The passages that are locomotion on the ground.
std::vector<Passage> usable_passages(const Body& body, std::span<const Motion> takes, const FoundMoves& found,
                                     const CorpusStyle& source, const Manner& manner) {
    std::vector<Passage> usable;
    for (int i = 0; i < static_cast<int>(takes.size()); ++i) {
        // Somebody chose every frame of a loop.
        std::vector<bool> is_cut = source.takes[i].is_loop ? std::vector<bool>(takes[i].frame_count())
                                                           : find_other_business(body, takes[i], manner);
        if (!source.takes[i].is_loop) cut_slow_jogs(found, i, is_cut);
        for (const FrameRange& jump : found.courses[i].jumps) {
            const int end = std::min(jump.end() + kWindUp, takes[i].frame_count());
            std::fill(is_cut.begin() + std::max(jump.first - kWindUp, 0), is_cut.begin() + end, true);
        }
        for (const FrameRange& run : ranges_where(takes[i].frame_count(), [&](int t) { return !is_cut[t]; })) {
            if (run.count >= kShortestMotion) usable.push_back({run, i});
        }
    }
    return usable.empty() ? found.typical : usable;
}

std::vector<Jump> jumps_of(std::span<const Motion> takes, std::span<const Passage> flights) {
    int longest = 0;
    for (const Passage& flight : flights) longest = std::max(longest, flight.count);
    std::vector<Jump> jumps;
    for (const Passage& flight : flights) {
        const Motion& take = takes[flight.take];
        const int count = std::min(flight.count + kLanding, take.frame_count() - flight.first);
        if (static_cast<float>(flight.count) >= kHopShare * static_cast<float>(longest))
            jumps.push_back({take.part(flight.first, count), flight.count});
    }
    return jumps;
}

/// The parts of `passages` that lie within `usable`.
std::vector<Passage> overlap(std::span<const Passage> passages, std::span<const Passage> usable) {
    std::vector<Passage> shared;
    for (const Passage& each : passages) {
        for (const Passage& other : usable) {
            const int first = std::max(each.first, other.first);
            const int end = std::min(each.end(), other.end());
            if (each.take == other.take && end > first) shared.push_back({{first, end - first}, each.take});
        }
    }
    return shared;
}

/// The primary move's passages, joined across its short pauses and turns.
std::vector<Passage> with_pauses(const FoundMoves& found) {
    std::vector<Passage> joined;
    for (const Passage& each : found.passages[found.primary]) {
        const bool follows = !joined.empty() && joined.back().take == each.take &&
                             static_cast<float>(each.first - joined.back().end()) < kLongestPause * kModelRate;
        if (follows) {
            joined.back().count = each.end() - joined.back().first;
        } else {
            joined.push_back(each);
        }
    }
    return joined;
}

void describe_moves(const FoundMoves& found, float size, CapturedStyle& style) {
    const float stride_speed = found.speed_of(found.typical);
    style.description.gait = {size * std::min(found.speed_of(with_pauses(found)), stride_speed), size * stride_speed,
                              style.own.manner.cadence};
    core::MoveSet& moves = style.description.moves;
    for (int move = 0; move < core::kMoveCount; ++move) {
        style.seconds[move] = found.seconds(move);
        const bool is_change = move == core::kStartAndStop || move == core::kPivot;
        const float least = move == core::kJump ? 0 : is_change ? kLeastChangeSeconds : kLeastMoveSeconds;
        if (style.seconds[move] > least) moves.captured |= 1 << move;
    }
    const std::vector<Passage>& runs = found.passages[core::kRunForward];
    moves.run_speed = size * (runs.empty() ? kPlainRunSpeed : found.speed_of(runs));
    moves.run_cadence = runs.empty() ? kPlainRunCadence : found.cadence_of(runs);
    moves.sidestep_speed = size * stride_speed;
    moves.natural_direction = direction_of(found.primary);
}

}  // namespace

CapturedStyle::CapturedStyle(const Body& body, const CorpusStyle& source)
    : description{source.name}, given_seconds(static_cast<float>(source.seconds())) {
    const int take_count = static_cast<int>(source.takes.size());
    FoundMoves found = source.gait.exists() ? find_moves(body.corpus, source.takes) : FoundMoves();
    if (found.primary == core::kStand) {
        typical = own.motions = tabulate(take_count, [&](int i) { return unsteered_motion(body, source.takes[i]); });
        own.manner = Manner::of_frames(own.motions);
        description.captured_seconds = given_seconds;
        return;
    }

    const Mirror mirror(body.corpus.skeleton, body.corpus.twins, body.corpus.usual_pose());
    std::vector<Passage> usable;
    for (Footage* footage : {&own, &mirrored}) {
        auto takes = tabulate(take_count, [&](int i) {
            return steered_motion(body, source.takes[i].clip, found.courses[i], footage == &own ? nullptr : &mirror);
        });
        footage->manner = Manner::of_strides(parts_of(takes, found.typical), found.cadence_of(found.typical));
        if (footage == &own) {
            usable = usable_passages(body, takes, found, source, own.manner);
            for (int move = 0; move < core::kJump; ++move) {
                if (move != found.primary) found.passages[move] = overlap(found.passages[move], usable);
            }
            typical = parts_of(takes, found.typical);
            stands = parts_of(takes, found.passages[core::kStand]);
        }
        footage->motions = parts_of(takes, usable);
        footage->jumps = jumps_of(takes, found.passages[core::kJump]);
    }
    is_keyed = std::all_of(found.typical.begin(), found.typical.end(),
                           [&](const Passage& each) { return source.takes[each.take].is_loop; });
    for (const Passage& each : usable) description.captured_seconds += static_cast<float>(each.count) / kModelRate;
    for (const Jump& jump : own.jumps)
        description.captured_seconds += static_cast<float>(jump.flight + kWindUp) / kModelRate;
    describe_moves(found, body.size, *this);
}

float worth_as_lender(const core::Style& style) {
    const int moves = std::popcount(static_cast<unsigned>(style.moves.captured));
    return static_cast<float>(std::max(moves - 1, 0)) * (1 + style.captured_seconds);
}

}  // namespace saunter::sdk
