#include "features/moves.hpp"

#include "features/conform.hpp"
#include "rig/humanoid.hpp"

namespace saunter::sdk {
namespace {

// Lengths and speeds are for core::kStandardLeg.
constexpr float kSidewaysFrom = 0.96F;     // radians from the facing: 55 degrees, past a drunk's crabbing
constexpr float kStrafeTwist = 0.45F;      // radians of the hips from the chest that mark a strafe
constexpr float kStrafeFrom = 0.5F;        // whose chest may then be turned to within this of the travel
constexpr float kFlightClearance = 0.02F;  // metres: hand-keyed feet slide along the floor without being in flight
constexpr float kRunFlight = 0.08F;        // of a cycle with both feet up
constexpr float kLeastRunSpeed = 1.7F;     // m/s: slower, a little flight is only a poor contact
constexpr float kSlowRunFlight = 0.25F;    // and it takes this much to make a run
constexpr float kLongestRunCycle = 0.9F;   // seconds: a slower one is a walk whose keyed feet float
constexpr float kMostWalkSpeed = 2.3F;     // m/s: faster is a run, even if its feet drag
constexpr float kLeastCycles = 0.9F;       // of one move in a row; a capture volume holds little more of a run
constexpr float kLeastTotalCycles = 1.4F;  // of any move but the primary: one stride alone may be a stumble
constexpr float kSharpTurn = 0.9F;         // rad/s
constexpr float kSharpSpeedChange = 0.3F;  // of the speed, from one half of a cycle to the other
constexpr float kPlentyOfCycles = 16;      // with this many steady ones, the rest are not needed
constexpr float kEnoughRunCycles = 4;      // near the ideal speed, which few captures have room for
constexpr float kIdealRunSpeed = 4.2F;     // m/s: a run slows to a jog better than a jog stretches to a sprint
constexpr float kOtherPosture = 0.09F;     // metres of pelvis height that set a crouch apart from a walk
constexpr float kStandingSpeed = 0.2F;     // m/s: a sway's
constexpr float kShortestStand = 2;        // seconds: a shorter one is a pause in the walk
constexpr float kShortestJump = 0.28F;     // seconds in the air: a sprint's flight is shorter
constexpr float kLongestJump = 1.4F;
constexpr float kLeastJumpRise = 0.09F;  // metres of the pelvis
constexpr float kLandingSeconds = 0.4F;
constexpr float kLandedShare = 0.7F;  // of them on the ground
constexpr float kHopShare = 0.65F;    // of the longest jump's time: a shorter one is a hop, whose legs hardly tuck

/// Calls `visit(first, count)` for each run of frames with the same label.
void each_run(int count, const auto& label, const auto& visit) {
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && label(end) == label(first)) ++end;
        visit(first, end - first);
    }
}

/// How a take moves, frame by frame, against the way that its chest faces.
struct Course {
    std::vector<Vec3> velocity;
    Signal turn_rate;
    Signal hips;       // their heading
    Signal clearance;  // under the lower foot
};

Course course_of(const Corpus& corpus, const Clip& clip) {
    const core::Humanoid body = core::find_humanoid(corpus.skeleton, corpus.skeleton.to_world(corpus.usual_pose()));
    const auto joint = [&](int index, int t) { return corpus.skeleton.world_of(index, clip.pose(t)); };
    const auto headings = [&](int left, int right) {
        return tabulate(clip.frame_count(),
                        [&](int t) { return heading_across(joint(left, t).translation, joint(right, t).translation); });
    };
    const Signal hips = headings(corpus.feet[0].leg.hip, corpus.feet[1].leg.hip);
    const Signal facing =
        body.arms[0].found() && body.arms[1].found() ? headings(body.arms[0].shoulder, body.arms[1].shoulder) : hips;
    Course course{
        differences(tabulate(clip.frame_count(), [&](int t) { return core::on_ground(clip.pose(t)[0].translation); }),
                    kModelRate),
        differences(facing)};
    for (int t = 0; t < clip.frame_count(); ++t) {
        course.velocity[t] = core::turned(course.velocity[t], -facing[t]);
        course.turn_rate[t] = core::wrap_angle(course.turn_rate[t]) * kModelRate;
        course.hips.push_back(core::wrap_angle(hips[t] - facing[t]));
        const auto sole = [&](const core::Foot& foot) { return foot.sole_height(joint(foot.leg.ankle, t)); };
        course.clearance.push_back(std::min(sole(corpus.feet[0]), sole(corpus.feet[1])));
    }
    return course;
}

template <class Function>
auto mean_over(int first, int end, Function at) {
    auto sum = at(first);
    for (int t = first + 1; t < end; ++t) sum += at(t);
    return sum / static_cast<float>(std::max(end - first, 1));
}

struct StrideLabel {
    int move = 0;
    bool is_steady = true;
};

/// From the cycle round each frame of the stretch.
std::vector<StrideLabel> label_strides(const Take& take, const Course& course, const Stretch& stretch, float size) {
    const Signal& phase = stretch.phase;
    const auto frame_at = [&](float cycles) {
        return stretch.first_frame +
               static_cast<int>(std::lower_bound(phase.begin(), phase.end() - 1, cycles) - phase.begin());
    };
    return tabulate(stretch.frame_count(), [&](int i) {
        const float start = std::max(std::min(phase[i] - 0.5F, phase.back() - 1), phase.front());
        const int first = frame_at(start);
        const int middle = frame_at(start + 0.5F);
        const int end = frame_at(start + 1);
        const auto velocity = [&](int t) { return course.velocity[t]; };
        const Vec3 travel = mean_over(first, end, velocity);
        const float speed = glm::length(travel) / size;
        const float flight = mean_over(first, end, [&](int t) {
            return take.contacts[t][0] + take.contacts[t][1] < 0.3F && course.clearance[t] > kFlightClearance * size
                       ? 1.0F
                       : 0.0F;
        });
        const float angle = std::abs(core::heading_of(travel));
        const float twist =
            mean_over(first, end, [&](int t) { return course.hips[t]; }) * (travel.x > 0 ? 1.0F : -1.0F);
        const int way = angle < (twist > kStrafeTwist ? kStrafeFrom : kSidewaysFrom) ? core::kWalkForward
                        : angle > core::kPi - kSidewaysFrom                          ? core::kWalkBackward
                        : travel.x > 0                                               ? core::kWalkLeft
                                                                                     : core::kWalkRight;
        const bool is_slow_run = flight > kSlowRunFlight && end - first < kLongestRunCycle * kModelRate;
        const bool runs = speed > kMostWalkSpeed || (speed > kLeastRunSpeed && flight > kRunFlight) || is_slow_run;
        const float turn_rate = mean_over(first, end, [&](int t) { return course.turn_rate[t]; });
        const float change =
            std::abs(glm::length(mean_over(first, middle, velocity)) - glm::length(mean_over(middle, end, velocity)));
        return StrideLabel{way + (runs ? core::kRunForward : 0),
                           std::abs(turn_rate) < kSharpTurn && change < kSharpSpeedChange * speed * size};
    });
}

float cycles_of(std::span<const Strides> all) {
    return std::accumulate(all.begin(), all.end(), 0.0F,
                           [](float sum, const Strides& each) { return sum + each.stretch.cycles(); });
}

/// The value that half of the cycles are below.
float median_by_cycles(std::vector<Strides> all, float Strides::*value) {
    std::sort(all.begin(), all.end(), [&](const Strides& a, const Strides& b) { return a.*value < b.*value; });
    float left = cycles_of(all) / 2;
    for (const Strides& each : all) {
        if ((left -= each.stretch.cycles()) <= 0) return each.*value;
    }
    return all.back().*value;
}

/// A free-roaming take has far more than an average stride needs, and an average of unlike strides is a blur.
void keep_alike(std::vector<Strides>& all, bool runs, float size) {
    if (all.empty()) return;
    const float height = median_by_cycles(all, &Strides::pelvis_height);
    std::erase_if(all,
                  [&](const Strides& each) { return std::abs(each.pelvis_height - height) > kOtherPosture * size; });
    const float ideal = runs ? kIdealRunSpeed * size : median_by_cycles(all, &Strides::speed);
    const auto misfit = [&](const Strides& each) { return std::abs(std::log(each.speed / ideal)); };
    std::vector<Strides> by_misfit = all;
    std::stable_sort(by_misfit.begin(), by_misfit.end(),
                     [&](const Strides& a, const Strides& b) { return misfit(a) < misfit(b); });
    float most_misfit = 0.2F;  // of speed, either way: always alike enough
    float cycles = 0;
    for (const Strides& each : by_misfit) {
        if (cycles < (runs ? kEnoughRunCycles : kPlentyOfCycles)) most_misfit = std::max(most_misfit, misfit(each));
        cycles += each.stretch.cycles();
    }
    std::erase_if(all, [&](const Strides& each) { return misfit(each) > most_misfit; });
}

void find_strides(const Corpus& corpus, std::span<const Take> takes, FoundMoves& found) {
    const float size = corpus.size / core::kStandardLeg;
    FoundMoves steady;
    for (const Take& take : takes) {
        const Course course = course_of(corpus, take.clip);
        for (const Stretch& stretch : take.stretches) {
            const auto labels = label_strides(take, course, stretch, size);
            const auto add = [&](FoundMoves& to, int first, int count) {
                const auto phase = stretch.phase.begin() + first;
                const Stretch part{stretch.first_frame + first, {phase, phase + count}};
                if (part.cycles() < kLeastCycles) return;
                const int end = part.first_frame + count;
                to.strides[labels[first].move].push_back(
                    {&take, part,
                     glm::length(mean_over(part.first_frame, end, [&](int t) { return course.velocity[t]; })),
                     mean_over(part.first_frame, end, [&](int t) { return take.clip.pose(t)[0].translation.y; })});
            };
            each_run(
                stretch.frame_count(), [&](int i) { return labels[i].move; },
                [&](int first, int count) { add(found, first, count); });
            each_run(
                stretch.frame_count(), [&](int i) { return labels[i].is_steady ? labels[i].move : -1; },
                [&](int first, int count) {
                    if (labels[first].is_steady) add(steady, first, count);
                });
        }
    }
    const Move primary = found.primary();
    for (int move = 0; move < core::kStrideMoveCount; ++move) {
        // The primary move's unsteady strides are its variety. Of the others only the average counts, and a few frames
        // of a turn or a stagger should not pass for one.
        const float needed = move == primary ? kPlentyOfCycles : 0;
        if (steady.cycles(move) >= needed) {
            if (move == primary) found.unsteady_cycles = found.cycles(move) - steady.cycles(move);
            found.strides[move] = std::move(steady.strides[move]);
        }
        keep_alike(found.strides[move], is_run(move), size);
        if (move != primary && found.cycles(move) < kLeastTotalCycles) found.strides[move].clear();
    }
}

void find_stands_and_jumps(const Corpus& corpus, const Take& take, float walking_height, FoundMoves& found) {
    const float size = corpus.size / core::kStandardLeg;
    const int count = take.clip.frame_count();
    const auto pelvis = tabulate(count, [&](int t) { return take.clip.pose(t)[0].translation; });
    const auto velocity = smoothed(differences(pelvis, kModelRate), 0.1F * kModelRate);
    const auto stands = [&](int t) {
        const bool is_in_style =
            walking_height == 0 || std::abs(pelvis[t].y - walking_height - 0.03F * size) < kOtherPosture * size;
        return is_in_style && glm::length(velocity[t]) < kStandingSpeed * size &&
               std::min(take.contacts[t][0], take.contacts[t][1]) > 0.5F;
    };
    each_run(count, stands, [&](int first, int frames) {
        if (stands(first) && frames >= kShortestStand * kModelRate) found.stands.push_back({&take, first, frames});
    });
    const auto flies = [&](int t) { return take.contacts[t][0] + take.contacts[t][1] < 0.2F; };
    each_run(count, flies, [&](int first, int frames) {
        if (!flies(first) || frames < kShortestJump * kModelRate || frames > kLongestJump * kModelRate) return;
        const float rise = pelvis[first + frames / 2].y - std::max(pelvis[first].y, pelvis[first + frames - 1].y);
        // A run's flight is followed by another, and a fall by lying down.
        const int settled = std::min(first + frames + static_cast<int>(kLandingSeconds * kModelRate), count - 1);
        const float down =
            mean_over(std::min(first + frames, settled), settled, [&](int t) { return flies(t) ? 0.0F : 1.0F; });
        const bool lands = down > kLandedShare && pelvis[settled].y > pelvis[first].y / 2;
        if (lands && rise > kLeastJumpRise * size) found.jumps.push_back({&take, first, frames});
    });
}

}  // namespace

float FoundMoves::cycles(int move) const { return cycles_of(strides[move]); }

Move FoundMoves::primary() const {
    // A few slow steps into and out of a run do not make a walk.
    constexpr float kLeastShare = 0.1F;
    int most = 0;
    for (int move = 0; move < core::kStrideMoveCount; ++move) most = cycles(move) > cycles(most) ? move : most;
    if (cycles(most) == 0) return core::kStand;
    for (const Move move : {core::kWalkForward, core::kRunForward}) {
        if (cycles(move) >= kLeastShare * cycles(most)) return move;
    }
    return static_cast<Move>(most);
}

FoundMoves find_moves(const Corpus& corpus, std::span<const Take> takes) {
    FoundMoves found;
    if (corpus.feet.empty()) return found;
    find_strides(corpus, takes, found);
    const Move primary = found.primary();
    const float height =
        primary == core::kStand ? 0 : median_by_cycles(found.strides[primary], &Strides::pelvis_height);
    // A take of a crouch may begin upright. A run may bound as high as it likes.
    const float tolerance = 1.5F * kOtherPosture * corpus.size / core::kStandardLeg;
    for (int move = 0; move < core::kStrideMoveCount; ++move) {
        std::erase_if(found.strides[move], [&](const Strides& each) {
            return each.pelvis_height < height - tolerance ||
                   (!is_run(move) && each.pelvis_height > height + tolerance);
        });
    }
    for (const Take& take : takes) find_stands_and_jumps(corpus, take, height, found);
    int longest = 0;
    for (const FrameRange& jump : found.jumps) longest = std::max(longest, jump.count);
    std::erase_if(found.jumps, [&](const FrameRange& jump) {
        return static_cast<float>(jump.count) < kHopShare * static_cast<float>(longest);
    });
    return found;
}

}  // namespace saunter::sdk
