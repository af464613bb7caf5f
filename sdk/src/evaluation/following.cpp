#include "evaluation/following.hpp"

#include <fmt/core.h>

#include "features/conform.hpp"
#include "features/postures.hpp"
#include "features/stance.hpp"
#include "model/moves.hpp"
#include "playback/recording.hpp"
#include "retarget/neutral_pose.hpp"
#include "rig/humanoid.hpp"

namespace saunter::sdk {
namespace {

constexpr int kRunUp = 120;     // frames at the take's first velocity, before it is compared
constexpr int kWindow = 30;     // frames
constexpr int kWindowStep = 6;  // frames between those that are compared
constexpr int kMostShift = 42;  // frames either way: the character may be on the other foot
constexpr float kHardPush = 2;  // m/s^2
constexpr int kShownFrames = 12;
constexpr int kShownInterval = 7;  // frames

// Beside the performer's own figures.
constexpr float kFarShare = 0.75F;  // of its distance from its own mean pose, which a statue would score
constexpr float kLeastApart = 4;    // cm: two takes of one steady walk differ by about this much
constexpr float kLeastLeanShare = 0.5F;
constexpr float kLifeRatio = 1.35F;  // either way
constexpr float kStillLife = 0.15F;  // m/s: an idle's is too small to compare by ratio
constexpr float kSlideRatio = 1.5F;
constexpr float kUnseenSlide = 2;  // cm/s

/// For each frame, some joints' places in the frame of the course's root.
using Places = std::vector<std::vector<Vec3>>;

Places places_of(const Clip& clip, const Course& course, std::span<const int> joints) {
    return tabulate(clip.frame_count(), [&](int t) {
        const auto world = clip.skeleton.to_world(clip.pose(t));
        return tabulate(static_cast<int>(joints.size()),
                        [&](int j) { return course.roots[t].to_local(world[joints[j]].translation); });
    });
}

float squared_gap(std::span<const Vec3> a, std::span<const Vec3> b) {
    float sum = 0;
    for (size_t j = 0; j < a.size(); ++j) sum += glm::dot(a[j] - b[j], a[j] - b[j]);
    return sum / static_cast<float>(a.size());
}

float distance_apart(const Places& real, const Places& made) {
    const int starts = std::max(static_cast<int>(real.size()) - kWindow, 1);
    Signal nearest;
    for (int t = 0; t < starts; t += kWindowStep) {
        float least = HUGE_VALF;
        for (int other = std::max(t - kMostShift, 0); other < std::min(t + kMostShift, starts); ++other) {
            float sum = 0;
            for (int i = 0; i < kWindow; i += kWindowStep) sum += squared_gap(real[t + i], made[other + i]);
            least = std::min(least, sum);
        }
        nearest.push_back(std::sqrt(least * kWindowStep / kWindow));
    }
    return 100 * mean(nearest);
}

Places held_at_mean(const Places& places) {
    std::vector<Vec3> sum(places[0].size(), Vec3(0));
    for (const auto& frame : places) {
        for (size_t j = 0; j < sum.size(); ++j) sum[j] += frame[j] / static_cast<float>(places.size());
    }
    return {places.size(), sum};
}

/// Where a model keeps its root under the body is a convention, and no difference in the motion.
Places centred(Places places) {
    const std::vector<Vec3> means = held_at_mean(places)[0];
    const Vec3 centre =
        core::on_ground(std::accumulate(means.begin(), means.end(), Vec3(0))) / static_cast<float>(means.size());
    for (auto& frame : places) {
        for (Vec3& place : frame) place -= centre;
    }
    return places;
}

FollowingFigures figures_of(const Corpus& corpus, const Clip& clip, const Course& course, const Places& places,
                            int head) {
    std::vector ends{head};
    for (const core::Foot& foot : corpus.feet)
        ends.insert(ends.end(), {foot.leg.ankle, std::max(foot.leg.toe, foot.leg.ankle)});
    const Places at = places_of(clip, course, ends);
    const auto tilts =
        tabulate(clip.frame_count(), [&](int t) { return core::on_ground(at[t][0] - (at[t][1] + at[t][3]) / 2.0F); });
    const Vec3 usual = std::accumulate(tilts.begin(), tilts.end(), Vec3(0)) / static_cast<float>(tilts.size());
    Signal leans, squared_speeds, slides;
    for (int t = 1; t < clip.frame_count(); ++t) {
        const Vec3& push = course.controls[t].acceleration;
        if (glm::length(push) > kHardPush) leans.push_back(glm::dot(tilts[t] - usual, glm::normalize(push)));
        squared_speeds.push_back(squared_gap(places[t], places[t - 1]));
        float stillest = HUGE_VALF;
        for (size_t j = 1; j < ends.size(); ++j) {
            const Vec3 moved(course.roots[t].to_world(at[t][j]) - course.roots[t - 1].to_world(at[t - 1][j]));
            stillest = std::min(stillest, glm::length(core::on_ground(moved)));
        }
        slides.push_back(stillest);
    }
    return {100 * mean(leans), kModelRate * std::sqrt(mean(squared_speeds)), 100 * kModelRate * quantile(slides, 0.5F)};
}

/// The model on the corpus's skeleton.
class Follower {
public:
    Follower(const Model& model, const std::filesystem::path& file, const Corpus& corpus)
        : model_(model), skeleton_(corpus.skeleton), size_(corpus.size / core::kStandardLeg) {
        if (skeleton_of(model).names == skeleton_.names) return;
        skeleton_.rest = core::neutral_pose({corpus.skeleton, most_upright_stance(corpus), corpus.feet});
        try {
            retarget_.emplace(retarget_to(model, skeleton_, ""));
        } catch (const Error& cause) {
            throw InputError(file, std::string("cannot be put on the takes' rig: ") + cause.what());
        }
    }

    Clip follow(int style, const Course& course, std::uint64_t seed) const {
        Character character(model_,
                            {sizeof(saunter_character_def), style, seed, retarget_ ? retarget_->get() : nullptr});
        Clip clip{"", skeleton_, kModelRate};
        for (int frame = -kRunUp; frame < course.frame_count(); ++frame) {
            const Placement& root = course.roots[std::max(frame, 0)];
            const core::BodyControls& controls = course.controls[std::max(frame, 0)];
            Vec3 velocity = core::turned(controls.velocity * size_, root.heading);
            const Vec3 place = Vec3(root.position) + velocity * (static_cast<float>(std::min(frame, 0)) / kModelRate);
            velocity.y = controls.rise * core::BodyControls::kFullRise * size_;
            if (frame == -kRunUp) character.teleport(core::to_c(place), root.heading);
            character.follow_body(
                {sizeof(saunter_body), core::to_c(place), core::to_c(velocity), root.heading, controls.air > 0});
            character.update(1 / kModelRate);
            if (frame >= 0) record_frame(character, clip);
        }
        return clip;
    }

private:
    const Model& model_;
    Skeleton skeleton_;
    float size_;
    std::optional<Retarget> retarget_;
};

void add_strips(const Clip& real, const Clip& made, const Course& course, FollowedTake& report) {
    const auto sharpest = std::max_element(
        course.controls.begin(), course.controls.end(),
        [](const auto& a, const auto& b) { return glm::length(a.acceleration) < glm::length(b.acceleration); });
    const int span = kShownFrames * kShownInterval;
    const int first = std::max(
        std::min(static_cast<int>(sharpest - course.controls.begin()) - span / 2, course.frame_count() - span), 0);
    report.rightwards =
        core::turned(core::direction_or(course.controls[first].velocity, core::kForward), course.roots[first].heading);
    report.captured_strip = report.generated_strip = {"", real.skeleton};
    for (int t = first; t < std::min(first + span, course.frame_count()); t += kShownInterval) {
        report.captured_strip.append(real.pose(t));
        report.generated_strip.append(made.pose(t));
    }
}

std::vector<std::string> problems_beside(const FollowedTake& report, float statue_apart, float size) {
    const FollowingFigures& made = report.generated;
    const FollowingFigures& real = report.captured;
    const float life = (made.life + kStillLife * size) / (real.life + kStillLife * size);
    std::vector<std::string> problems;
    if (report.apart > std::max(kFarShare * statue_apart, 2 * kLeastApart * size))
        problems.emplace_back("unlike the take");
    if (made.lean < kLeastLeanShare * real.lean - kLeastApart * size) problems.emplace_back("too upright");
    if (life < 1 / kLifeRatio || life > kLifeRatio) problems.emplace_back(life < 1 ? "too calm" : "too restless");
    if (made.slide > kSlideRatio * real.slide + kUnseenSlide * size) problems.emplace_back("slides");
    return problems;
}

}  // namespace

std::vector<FollowedTake> follow_takes(const Model& model, const std::filesystem::path& model_file,
                                       const Corpus& corpus, std::uint64_t seed, const Log& warn) {
    if (corpus.feet.empty())
        throw InputError(corpus.styles[0].takes[0].clip.name, "has no legs, so it has no path to follow");
    const Follower follower(model, model_file, corpus);
    const std::vector<int> joints = main_joints(corpus);
    const int head =
        std::max(core::find_humanoid(corpus.skeleton, corpus.skeleton.to_world(corpus.usual_pose())).head, 0);
    std::vector<FollowedTake> followed;
    for (const CorpusStyle& style : corpus.styles) {
        const int in_model = model.find_style(style.name);
        if (in_model < 0)
            warn(fmt::format("{}: has no style '{}' to follow those takes in", model_file.string(), style.name));
        if (in_model < 0 || !style.gait.exists()) continue;
        const std::vector<Course> courses = find_courses(corpus, style.takes);
        for (size_t i = 0; i < courses.size(); ++i) {
            const Clip& real = style.takes[i].clip;
            const Clip made = follower.follow(in_model, courses[i], seed);
            const Places real_places = centred(places_of(real, courses[i], joints));
            const Places made_places = centred(places_of(made, courses[i], joints));
            FollowedTake report{style.name, real.name.substr(real.name.find_last_of("/\\") + 1),
                                distance_apart(real_places, made_places),
                                figures_of(corpus, made, courses[i], made_places, head),
                                figures_of(corpus, real, courses[i], real_places, head)};
            report.problems = problems_beside(report, distance_apart(real_places, held_at_mean(real_places)),
                                              corpus.size / core::kStandardLeg);
            add_strips(real, made, courses[i], report);
            followed.push_back(std::move(report));
        }
    }
    return followed;
}

}  // namespace saunter::sdk
