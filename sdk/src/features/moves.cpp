#include "features/moves.hpp"

#include "features/conform.hpp"
#include "features/steps.hpp"

namespace saunter::sdk {
namespace {

// Lengths and speeds are for core::kStandardLeg.
constexpr float kStriding = 0.7F;       // the length of the stride's channels
constexpr float kLeastSpeed = 0.12F;    // m/s: slower steps go nowhere
constexpr float kSidewaysFrom = 0.96F;  // radians from the facing: 55 degrees, past a drunk's crabbing
constexpr float kRunFlight = 0.08F;     // of a cycle with both feet up
constexpr float kLeastRunSpeed = 1.7F;  // m/s: slower, a little flight is only a poor contact
constexpr float kJogSupport =
    0.87F;  // and it is a run only with fewer feet down than this on average: a walk has over 1
constexpr float kMostWalkSpeed = 2.3F;  // m/s: faster is a run, even if its feet drag
constexpr float kFlightBlur = 0.25F;    // seconds: about a step
constexpr float kLeastCycles = 0.8F;    // of one move in a row; a capture volume holds little more of a run
constexpr float kShortestStand = 1.5F;  // seconds: a shorter one is a pause in the walk
constexpr float kSharpPush = 1.6F;      // m/s^2 along the travel, in a start or a stop
constexpr float kSharpTurn = 1.6F;      // rad/s, in a pivot
constexpr float kSteadyShare = 0.45F;   // of those two, under which a stride is steady
constexpr float kAlikeSpeed = 0.25F;    // of the usual one, either way
constexpr float kPlentyOfCycles = 12;   // with this many steady ones, the rest are not needed

float cycles_in(const Course& course, const FrameRange& range) {
    const Signal phase = unwrapped_phase(std::span(course.strides).subspan(range.first, range.count));
    return phase.back() - phase.front();
}

/// For each frame: a stride move, kStand, or -1 for anything else.
std::vector<int> label_frames(const Course& course) {
    const auto is_flying = [&](int t) { return course.contacts[t][0] + course.contacts[t][1] < 0.3F ? 1.0F : 0.0F; };
    const Signal flight = smoothed(tabulate(course.frame_count(), is_flying), kFlightBlur * kModelRate);
    const auto feet_down = [&](int t) { return course.contacts[t][0] + course.contacts[t][1]; };
    const Signal support = smoothed(tabulate(course.frame_count(), feet_down), kFlightBlur * kModelRate);
    return tabulate(course.frame_count(), [&](int t) -> int {
        const core::BodyControls& now = course.controls[t];
        const float speed = glm::length(now.velocity);
        const float stepping = glm::length(course.strides[t]);
        if (stepping < 1 - kStriding && speed < 2 * kLeastSpeed) return core::kStand;
        if (stepping < kStriding || speed < kLeastSpeed || now.air > 0) return -1;
        const float angle = std::abs(core::heading_of(now.velocity));
        const int way = angle < kSidewaysFrom               ? core::kWalkForward
                        : angle > core::kPi - kSidewaysFrom ? core::kWalkBackward
                        : now.velocity.x > 0                ? core::kWalkLeft
                                                            : core::kWalkRight;
        const bool runs =
            speed > kMostWalkSpeed || (speed > kLeastRunSpeed ? flight[t] > kRunFlight : support[t] < kJogSupport);
        return way + (runs ? core::kRunForward : 0);
    });
}

void add_passages(int take, FoundMoves& found) {
    const Course& course = found.courses[take];
    const std::vector<int> labels = label_frames(course);
    const auto add = [&](int move, const auto& holds, const auto& is_enough) {
        for (const FrameRange& run : ranges_where(course.frame_count(), holds)) {
            if (is_enough(run)) found.passages[move].push_back({run, take});
        }
    };
    const auto has_a_cycle = [&](const FrameRange& run) { return cycles_in(course, run) >= kLeastCycles; };
    const auto is_long = [](const FrameRange& run) {
        return static_cast<float>(run.count) >= kShortestStand * kModelRate;
    };
    const auto is_any = [](const FrameRange& /*run*/) { return true; };
    const auto changes_speed = [&](int t) {
        const core::BodyControls& now = course.controls[t];
        return std::abs(glm::dot(now.acceleration, core::direction_or(now.velocity, core::kForward))) > kSharpPush;
    };
    for (int move = 0; move < core::kStrideMoveCount; ++move)
        add(
            move, [&](int t) { return labels[t] == move; }, has_a_cycle);
    add(
        core::kStand, [&](int t) { return labels[t] == core::kStand; }, is_long);
    add(core::kStartAndStop, changes_speed, is_any);
    add(
        core::kPivot, [&](int t) { return std::abs(course.controls[t].turn_rate) > kSharpTurn; }, is_any);
    for (const FrameRange& jump : course.jumps) found.passages[core::kJump].push_back({jump, take});
}

Move primary_of(const FoundMoves& found) {
    // A few slow steps into and out of a run do not make a walk.
    constexpr float kLeastShare = 0.1F;
    int most = 0;
    for (int move = 0; move < core::kStrideMoveCount; ++move)
        most = found.seconds(move) > found.seconds(most) ? move : most;
    if (found.seconds(most) == 0) return core::kStand;
    for (const Move move : {core::kWalkForward, core::kRunForward}) {
        if (found.seconds(move) >= kLeastShare * found.seconds(most)) return move;
    }
    return static_cast<Move>(most);
}

std::vector<Passage> typical_of(const FoundMoves& found) {
    const std::vector<Passage>& all = found.passages[found.primary];
    Signal speeds;
    for (const Passage& each : all) {
        for (int t = each.first; t < each.end(); ++t)
            speeds.push_back(glm::length(found.courses[each.take].controls[t].velocity));
    }
    const float usual = quantile(speeds, 0.5F);
    std::vector<Passage> steady;
    float cycles = 0;
    for (const Passage& each : all) {
        const Course& course = found.courses[each.take];
        const auto is_steady = [&](int t) {
            const core::BodyControls& now = course.controls[each.first + t];
            return glm::length(now.acceleration) < kSteadyShare * kSharpPush &&
                   std::abs(now.turn_rate) < kSteadyShare * kSharpTurn &&
                   std::abs(glm::length(now.velocity) / usual - 1) < kAlikeSpeed;
        };
        for (FrameRange run : ranges_where(each.count, is_steady)) {
            run.first += each.first;
            if (cycles_in(course, run) < kLeastCycles) continue;
            cycles += cycles_in(course, run);
            steady.push_back({run, each.take});
        }
    }
    return cycles >= kPlentyOfCycles ? steady : all;
}

}  // namespace

float FoundMoves::seconds(int move) const {
    int frames = 0;
    for (const Passage& each : passages[move]) frames += each.count;
    return static_cast<float>(frames) / kModelRate;
}

float FoundMoves::speed_of(std::span<const Passage> some) const {
    return mean_over(some, [](const Course& course, int t) { return glm::length(course.controls[t].velocity); });
}

float FoundMoves::cadence_of(std::span<const Passage> some) const {
    float cycles = 0;
    int frames = 0;
    for (const Passage& each : some) cycles += cycles_in(courses[each.take], each), frames += each.count - 1;
    return cycles * kModelRate / static_cast<float>(std::max(frames, 1));
}

FoundMoves find_moves(const Corpus& corpus, std::span<const Take> takes) {
    FoundMoves found;
    if (corpus.feet.empty()) return found;
    found.courses = find_courses(corpus, takes);
    for (int take = 0; take < static_cast<int>(takes.size()); ++take) add_passages(take, found);
    found.primary = primary_of(found);
    if (found.primary != core::kStand) found.typical = typical_of(found);
    return found;
}

}  // namespace saunter::sdk
