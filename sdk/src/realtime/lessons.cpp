#include "realtime/lessons.hpp"

#include "kernels/kernels.hpp"
#include "realtime/feature_space.hpp"
#include "realtime/random_player.hpp"
#include "realtime/rehearsal.hpp"
#include "realtime/stand_ins.hpp"
#include "realtime/style_rows.hpp"
#include "training/two_threads.hpp"

namespace saunter::sdk {
namespace {

constexpr int kRehearsalFrames = 600;
constexpr int kSampleFrames = 24000;  // of rehearsals, which are enough to find the features

// Shares of a style's rehearsals. The rest are a capsule's.
constexpr float kCapturedPathShare = 0.3F;
constexpr float kStrollShare = 0.12F;
constexpr float kPersonShare = 0.25F;
constexpr float kBlendShare = 0.2F;     // of any of them, which are in a mix of two styles
constexpr float kQuickestPath = 1.35F;  // times a captured path's own pace

// Frames.
constexpr int kShortestRest = 22;  // on both feet: a slow walk's is shorter
constexpr int kCueLead = 9;        // before a foot lifts, in which the weight comes off it
constexpr int kCueTail = 6;        // and after

// A style's share of training grows slowly with its captures, and so does the captures' share of that.
constexpr float kSizePower = 0.3F;
constexpr float kLeastCapturedShare = 0.3F;
constexpr float kMostCapturedShare = 0.45F;
constexpr float kPlentyOfSeconds = 200;

/// `visit(half, lesson, chance)` is called from two threads, each with its own half. The lesson's rows are channels,
/// less the posture.
using Visit = std::function<void(int half, Lesson, double chance)>;

/// Labels each step that is taken from a stand with the foot that takes it.
void cue_first_steps(Motion& motion) {
    const auto is_down = [&](int t, int side) { return motion.rows[t][Channel::kContacts + side] > 0.5F; };
    for (BodyControls& controls : motion.controls) controls.urge = 0;
    for (const FrameRange& stand :
         ranges_where(motion.frame_count(), [&](int t) { return is_down(t, 0) && is_down(t, 1); })) {
        const int lift = stand.end();
        if (stand.count < kShortestRest || lift == motion.frame_count() || motion.controls[lift].air > 0) continue;
        for (int t = lift - kCueLead; t < std::min(lift + kCueTail, motion.frame_count()); ++t)
            motion.controls[t].urge = is_down(lift, 0) ? -1 : 1;
    }
}

void take_off_posture(const Body& body, const Manner& manner, Motion& motion) {
    const Signal posture = posture_row(body, manner);
    for (int t = 0; t < motion.frame_count(); ++t) add_scaled(motion.rows[t], posture, -1);
}

void visit_captures(const Cast& cast, int index, int half, double chance, const Visit& visit) {
    const CapturedStyle& style = cast.styles[index];
    const bool has_twin = style.has_gait() && !style.is_keyed;
    if (half == 1 && !has_twin) return;
    const Footage& footage = half == 0 ? style.own : style.mirrored;
    int frames = 0;
    for (const Motion& motion : footage.motions) frames += motion.frame_count();
    for (Motion motion : footage.motions) {
        if (half == 1) {
            const Lending lending(cast.body, footage.manner, style.own.manner, true);
            for (int t = 0; t < motion.frame_count(); ++t) lending.apply(motion.controls[t], motion.rows[t]);
        }
        if (style.has_gait()) cue_first_steps(motion);
        take_off_posture(cast.body, style.own.manner, motion);
        const double share = motion.frame_count() / (frames * (has_twin ? 2.0 : 1.0));
        visit(half, {std::move(motion), {{{index, 1}}}, style.has_gait(), true}, chance * share);
    }
}

std::vector<BodyControls> draw_path(const Library& library, const Vec3& own, core::Random& random) {
    if (random.chance(kCapturedPathShare)) {
        const std::span<const BodyControls> path = library.draw_path(kRehearsalFrames, random);
        const float pace = random.chance(0.5F) ? 1 : random.uniform(1, kQuickestPath);
        const int count = static_cast<int>(static_cast<float>(path.size()) / pace);
        if (count > 0)
            return tabulate(
                count, [&](int t) { return path[static_cast<size_t>(static_cast<float>(t) * pace)].hastened(pace); });
    }
    const float choice = random.uniform(kCapturedPathShare, 1) - kCapturedPathShare;
    const Player player = choice < kStrollShare                  ? Player::kStroller
                          : choice < kStrollShare + kPersonShare ? Player::kPerson
                                                                 : Player::kCapsule;
    return random_play(player, own, kRehearsalFrames, random);
}

void visit_rehearsals(const Cast& cast, int index, int half, int frames, double chance, core::Random random,
                      const Visit& visit) {
    const CapturedStyle& style = cast.styles[index];
    const Library library(cast.body, style, cast.styles);
    for (int left = frames; left > 0;) {
        const int other = random.below(cast.pupils);
        const bool blends = random.chance(kBlendShare) && other != index && cast.styles[other].has_gait();
        const float share = blends ? random.uniform(0.15F, 0.55F) : 0;
        const Manner mix = blends ? Manner::between(style.own.manner, cast.styles[other].own.manner, share) : Manner();
        const Manner& manner = blends ? mix : style.own.manner;
        Motion motion = rehearse(cast.body, library, manner, standing_row(cast.body, manner),
                                 draw_path(library, manner.velocity, random));
        cue_first_steps(motion);
        take_off_posture(cast.body, manner, motion);
        left -= motion.frame_count();
        const double part = chance * motion.frame_count() / frames;
        visit(half, {std::move(motion), {{{index, 1 - share}, {other, share}}}}, part);
    }
}

void visit_lessons(const Cast& cast, int rehearsed_frames, std::uint64_t seed, const Visit& visit) {
    const Signal sizes =
        tabulate(cast.pupils, [&](int s) { return std::pow(cast.styles[s].description.captured_seconds, kSizePower); });
    const float total = std::accumulate(sizes.begin(), sizes.end(), 0.0F);
    TwoThreads().run([&](int half) {
        for (int s = 0; s < cast.pupils; ++s) {
            const CapturedStyle& style = cast.styles[s];
            const float chance = sizes[s] / total;
            const float plenty = core::smooth_step(0, kPlentyOfSeconds, style.description.captured_seconds);
            const float captured = style.has_gait() ? glm::mix(kLeastCapturedShare, kMostCapturedShare, plenty) : 1;
            visit_captures(cast, s, half, chance * captured, visit);
            if (!style.has_gait()) continue;
            const int frames = std::max(rehearsed_frames / cast.pupils / 2, 1);
            visit_rehearsals(cast, s, half, frames, chance * (1 - captured) / 2, core::Random(seed, ~(2ULL * s + half)),
                             visit);
        }
    });
}

}  // namespace

void Lessons::add(Lesson lesson, double chance) {
    lessons_.push_back(std::move(lesson));
    sums_.push_back((sums_.empty() ? 0 : sums_.back()) + chance);
}

const Lesson& Lessons::draw(core::Random& random) const {
    return lessons_[std::upper_bound(sums_.begin(), sums_.end() - 1, random.uniform() * sums_.back()) - sums_.begin()];
}

core::PoseBasis find_features(const Cast& cast, std::uint64_t seed) {
    std::array finders{FeatureFinder(cast.body), FeatureFinder(cast.body)};
    visit_lessons(cast, kSampleFrames, seed, [&](int half, const Lesson& lesson, double chance) {
        finders[half].add(lesson.motion.rows,
                          static_cast<float>(chance) / static_cast<float>(lesson.motion.frame_count()));
    });
    finders[0].add(finders[1]);
    return finders[0].basis();
}

Lessons make_lessons(const Cast& cast, const core::PoseBasis& basis, int rehearsed_frames, std::uint64_t seed) {
    Matrix to_features(basis.projection.columns(), basis.projection.rows());
    to_features.assign_transposed(basis.projection);
    std::array<std::vector<std::pair<Lesson, double>>, 2> halves;
    visit_lessons(cast, rehearsed_frames, seed, [&](int half, Lesson lesson, double chance) {
        Matrix features(lesson.motion.frame_count(), to_features.columns());
        core::multiply(features, lesson.motion.rows, to_features);
        lesson.motion.rows = std::move(features);
        halves[half].emplace_back(std::move(lesson), chance);
    });
    Lessons lessons;
    for (auto& half : halves) {
        for (auto& [lesson, chance] : half) lessons.add(std::move(lesson), chance);
    }
    return lessons;
}

}  // namespace saunter::sdk
