// The implicit model's section 6.
#include <fmt/core.h>

#include "features/conform.hpp"
#include "papers/experiments/crbm_trials.hpp"
#include "papers/experiments/held_out.hpp"
#include "papers/experiments/tracking_scene.hpp"
#include "training/trainer.hpp"

namespace saunter::sdk {
namespace {

constexpr float kLostPixels = 20;

struct NamedPrior {
    const char* name;
    const MotionPrior* prior;
};

/// Each held-out clip, from several viewpoints.
std::vector<TrackingScene> tracking_scenes(const std::vector<LabelledClip>& tests, bool arm_only, double fps,
                                           const ExperimentRun& run) {
    core::Random random(run.seed);
    std::vector<TrackingScene> scenes;
    for (int view = 0; view < run.scaled(3); ++view) {
        for (const LabelledClip& test : tests) {
            const Clip clip = resampled(arm_only ? right_arm_of(test.clip) : test.clip, fps);
            const std::vector elbow_and_wrist{2, clip.skeleton.size() - 1};
            scenes.emplace_back(clip, arm_only ? elbow_and_wrist : landmark_joints(clip), random);
        }
    }
    return scenes;
}

Corpus arms_of(const Corpus& corpus) {
    std::vector<LabelledClip> arms;
    for (const CorpusStyle& style : corpus.styles) {
        for (const Take& take : style.takes) arms.push_back({take.clip.name, style.name, {}, right_arm_of(take.clip)});
    }
    return corpus_from(arms);
}

void compare_priors(const HeldOut& split, bool arm_only, const ExperimentRun& run, Report& report) {
    const core::ModelData model = train_for(run, arm_only ? arms_of(split.training) : split.training, {"examples"});
    const auto& examples = static_cast<const core::Examples&>(*model.network);
    const auto scenes = tracking_scenes(split.tests, arm_only, model.frame_rate, run);
    const ExamplePrior ours(examples);
    ExamplePrior papers = ours;
    papers.carry = 0;
    const ConstantVelocityPrior steady(examples, model.layout);

    TableCells table{{arm_only ? "arm" : "whole body", "particles", "world cm", "pose cm", "pixels", "lost"}};
    Plot plot{"The first clip", "s", "world cm"};
    std::vector<Clip> firsts;
    for (const auto& [name, prior] :
         {NamedPrior{"examples", &ours}, {"examples, no carry", &papers}, {"constant velocity", &steady}}) {
        for (const int wanted : {300, 3000}) {
            const int particles = std::min(wanted, run.scaled(10 * wanted));
            Signal world, pose, pixels;
            for (const TrackingScene& scene : scenes) {
                const Reprojection likelihood(scene.camera, scene.sightings, TrackingScene::kNoise);
                const Clip tracked = track(model, examples, *prior, likelihood, {particles, run.seed + world.size()});
                const TrackingScene::Errors errors = scene.errors_of(tracked);
                world.push_back(errors.world), pose.push_back(errors.pose), pixels.push_back(errors.pixels);
                if (world.size() > 1) continue;
                firsts.push_back(tracked);
                plot.lines.push_back({fmt::format("{}, {}", name, particles),
                                      tabulate(tracked.frame_count(), [&](int t) { return t / model.frame_rate; }),
                                      errors.world_by_frame});
            }
            const auto lost =
                std::count_if(pixels.begin(), pixels.end(), [](float error) { return error > kLostPixels; });
            table.push_back({name, std::to_string(particles), fmt::format("{:.1f}", mean(world)),
                             fmt::format("{:.1f}", mean(pose)), fmt::format("{:.1f}", mean(pixels)),
                             fmt::format("{} of {}", lost, scenes.size())});
        }
    }
    report.table(table);
    if (arm_only) return;
    report.plot(plot);
    std::vector<Report::Strip> strips{{"captured", &scenes[0].truth, 1, 1.5, true}};
    for (size_t i = 0; i < firsts.size(); i += 2) strips.push_back({plot.lines[i].name, &firsts[i], 1, 1.5});
    report.strips(strips);
}

}  // namespace

void reproduce_tracking(const ExperimentRun& run, Report& report) {
    report.paragraph(fmt::format(
        "Held-out captures stand in for the paper's video, and reprojection error for its image likelihood. A camera 6 "
        "m "
        "away, of focal length 1,200 pixels, sees 14 joints, or the elbow and wrist of an arm whose shoulder is held "
        "still. Sightings have {:g} pixels of noise, and each joint is hidden {:g}% of the time. The paper sets the "
        "first "
        "pose by hand; here it is found from the first frame. The paper's prior is the one with no carry.",
        TrackingScene::kNoise, 100 * TrackingScene::kHiddenShare));
    report.paragraph(
        fmt::format("Errors are a joint's mean distance from the truth: in the world, about the pelvis or shoulder, "
                    "and in the image. "
                    "A run is lost if it averages over {:g} pixels.",
                    kLostPixels));
    for (const char* set : {"cmu35", "100style"}) {
        const HeldOut split = hold_out_last(run.corpus(set));
        report.heading(set);
        for (const bool arm_only : {true, false}) {
            run.note(fmt::format("tracking {}: {}", set, arm_only ? "the arm" : "the whole body"));
            compare_priors(split, arm_only, run, report);
        }
    }
}

}  // namespace saunter::sdk
