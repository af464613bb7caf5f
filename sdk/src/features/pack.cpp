#include "features/pack.hpp"

#include <fmt/core.h>

#include "features/conform.hpp"
#include "features/jump_takes.hpp"
#include "features/moves.hpp"
#include "rig/humanoid.hpp"

namespace saunter::sdk {
namespace {

constexpr float kLeastStrideShare = 0.2F;  // of a take: with less, its few steps belong to something else
constexpr float kLeastStandShare = 0.8F;
constexpr float kMostFidgeting = 0.35F;  // leg lengths a second, of the hands and head: more is an action, not an idle
constexpr float kMostTurnFidgeting = 0.7F;  // likewise, in a turn on the spot: more is a spinning attack
constexpr float kLeastTurn = 0.6F;          // radians
constexpr float kSameVelocity = 0.35F;      // of the faster one's speed, between two loops
constexpr float kSameWay = 0.9F;            // the cosine of 25 degrees
constexpr float kSameManner = 0.16F;        // leg lengths between two takes' mean hands, head and pelvis
constexpr float kSameIdle = 0.05F;          // likewise, beyond the idle that is nearest to the walk

/// What one take is, apart from the others.
struct Candidate {
    int move = -1;  // its main one, or -1
    bool is_loop = false;
    bool is_in_jump = false;  // it was joined to another take
    int air_frames = 0;
    Vec3 velocity{0};           // of its strides, along the file's own axes, which a pack's loops share
    std::vector<Vec3> posture;  // in leg lengths
    std::string left_out;       // why
};

float posture_distance(const Candidate& a, const Candidate& b) {
    float farthest = 0;
    for (size_t i = 0; i < a.posture.size(); ++i)
        farthest = std::max(farthest, glm::distance(a.posture[i], b.posture[i]));
    return farthest;
}

Candidate examine(const LabelledClip& clip) {
    Corpus corpus;
    try {
        corpus = build_corpus([&](const auto& take) { take(clip); }, [](const std::string&) {});
    } catch (const InputError&) {
        return {.left_out = "too short"};
    }
    const Take& take = corpus.styles[0].takes[0];
    const FoundMoves found = find_moves(corpus, corpus.styles[0].takes);
    if (corpus.is_animal) throw InputError(clip.file, "has four legs, so it has no moves; train without --locomotion");
    if (found.courses.empty()) return {.left_out = "it has no legs"};
    Candidate candidate{.is_loop = take.is_loop};

    const RootedMotion motion = rooted_at_pelvis(take.clip, corpus.references[0]);
    const core::Humanoid body = core::find_humanoid(corpus.skeleton, corpus.skeleton.to_world(corpus.usual_pose()));
    float fastest = 0;
    for (const int joint : {0, body.head, body.arms[0].wrist, body.arms[1].wrist}) {
        const auto path = tabulate(motion.frame_count(), [&](int t) {
            return corpus.skeleton.world_of(std::max(joint, 0), motion.pose(t)).translation / corpus.size;
        });
        candidate.posture.push_back(std::accumulate(path.begin(), path.end(), Vec3(0)) /
                                    static_cast<float>(path.size()));
        const auto velocity = differences(path, kModelRate);
        fastest =
            std::max(fastest, mean(tabulate(motion.frame_count(), [&](int t) { return glm::length(velocity[t]); })));
    }
    float striding = 0;
    for (int move = 0; move < core::kStrideMoveCount; ++move) striding += found.seconds(move);
    const auto seconds = static_cast<float>(take.clip.seconds());
    const Course& course = found.courses[0];
    const core::RootStep whole = course.roots.front().step_to(course.roots.back());
    // Attacks and rolls lift their feet in turn too, but get nowhere by it.
    if (std::min(striding, static_cast<float>(corpus.styles[0].walking_seconds())) >= kLeastStrideShare * seconds) {
        candidate.move = found.primary;
        candidate.velocity = core::turned(whole.travel, course.roots[0].heading) / seconds;
    } else if (!course.jumps.empty()) {
        candidate.move = core::kJump;
        candidate.air_frames = course.jumps[0].count;
    } else if (std::abs(whole.turn) > kLeastTurn && glm::length(whole.travel) < corpus.size &&
               fastest < kMostTurnFidgeting) {
        candidate.move = core::kPivot;
    } else if (found.seconds(core::kStand) >= kLeastStandShare * seconds && fastest < kMostFidgeting) {
        candidate.move = core::kStand;
    } else {
        candidate.left_out = "no idle, strides, jump or turn on the spot";
    }
    return candidate;
}

/// The take of this move with the least summed distance to the others and to `also`. Null if there is none.
const Candidate* most_typical(std::span<const Candidate> all, int move, const Candidate* also) {
    const Candidate* best = nullptr;
    float least = HUGE_VALF;
    for (const Candidate& each : all) {
        if (each.move != move) continue;
        float sum = also != nullptr ? posture_distance(each, *also) : 0;
        for (const Candidate& other : all)
            sum += other.move == move && move != core::kStand ? posture_distance(each, other) : 0;
        if (sum < least) best = &each, least = sum;
    }
    return best;
}

}  // namespace

std::vector<LabelledClip> pick_locomotion(std::vector<LabelledClip> clips, const std::string& style,
                                          const Log& report) {
    const std::optional<JoinedJump> joined = join_jump_takes(clips);
    std::vector<Candidate> all(clips.size());
    std::transform(clips.begin(), clips.end(), all.begin(), examine);
    if (const Candidate whole = joined ? examine(joined->whole) : Candidate(); joined && whole.move == core::kJump) {
        for (const size_t part : joined->parts) all[part] = {.is_in_jump = true};
        all[joined->parts[0]] = whole;
        clips[joined->parts[0]] = joined->whole;
    }
    const Candidate* model = nullptr;  // the take that the others should be like
    for (int move = 0; move < core::kStrideMoveCount && model == nullptr; ++move)
        model = most_typical(all, move, nullptr);
    if (model == nullptr) {
        throw InputError(clips[0].file,
                         "--locomotion found no take that walks or runs for a whole stride; add one, or "
                         "train without --locomotion");
    }
    for (int move = 0; move <= core::kStand; ++move) {
        const Candidate* best = move == model->move ? model : most_typical(all, move, model);
        for (Candidate& each : all) {
            if (each.move != move) continue;
            const float allowed = move == core::kStand ? posture_distance(*best, *model) + kSameIdle : kSameManner;
            // Two loops of one velocity are two manners of it, which would be mixed at random.
            const float fastest = std::max(glm::length(each.velocity), glm::length(best->velocity));
            const bool is_rival =
                each.is_loop && glm::distance(each.velocity, best->velocity) <= kSameVelocity * fastest;
            const bool goes_another_way = each.is_loop && best->is_loop && move != core::kStand &&
                                          glm::dot(each.velocity, best->velocity) <
                                              kSameWay * glm::length(each.velocity) * glm::length(best->velocity);
            const float higher = each.posture[0].y - model->posture[0].y;
            if ((is_run(move) ? -higher : std::abs(higher)) > 1.5F * kSameManner) {
                each.left_out = "not at the walk's height";
            } else if (&each != best && !goes_another_way &&
                       (is_rival || posture_distance(each, move == core::kStand ? *model : *best) > allowed)) {
                each.left_out = fmt::format("another take is a more typical {}", kMoveNames[move]);
            }
        }
    }

    // Attacks and deaths leave the ground too, but not for as long as a jump does.
    const int longest_jump = std::max_element(all.begin(), all.end(), [](const Candidate& a, const Candidate& b) {
                                 return a.air_frames < b.air_frames;
                             })->air_frames;
    for (Candidate& each : all) {
        if (each.move == core::kJump && each.air_frames < longest_jump) each.left_out = "another take is a longer jump";
        if (each.move == core::kPivot && std::abs(each.posture[0].y - model->posture[0].y) > kSameManner)
            each.left_out = "not at the walk's height";
    }

    std::vector<LabelledClip> picked;
    for (size_t i = 0; i < clips.size(); ++i) {
        const std::string& take = clips[i].clip.name;
        const std::string name = clips[i].file.filename().string() + (take.empty() ? "" : ", take " + take);
        if (all[i].is_in_jump) {
            report(name + ": part of the jump");
            continue;
        }
        report(all[i].left_out.empty() ? fmt::format("{}: {}", name, kMoveNames[all[i].move])
                                       : fmt::format("{}: left out: {}", name, all[i].left_out));
        if (all[i].left_out.empty()) picked.emplace_back(std::move(clips[i])).style = style;
    }
    return picked;
}

}  // namespace saunter::sdk
