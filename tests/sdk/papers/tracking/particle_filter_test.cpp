#include <doctest/doctest.h>

#include "features/conform.hpp"
#include "kinds.hpp"
#include "papers/experiments/held_out.hpp"
#include "papers/experiments/tracking_scene.hpp"
#include "support/takes.hpp"

namespace saunter::sdk {
namespace {

/// Another kind of observation: the pelvis's place in the world.
struct PelvisFix final : Likelihood {
    explicit PelvisFix(const Clip& clip) : truth(clip) {}
    int frame_count() const override { return truth.frame_count(); }
    float log_likelihood(int frame, std::span<const Transform> world) const override {
        return -glm::distance(world[0].translation, truth.pose(frame)[0].translation) / 0.01F;
    }
    Vec3 best_shift(int frame, std::span<const Transform> world) const override {
        return core::on_ground(truth.pose(frame)[0].translation - world[0].translation);
    }
    const Clip& truth;
};

}  // namespace

TEST_CASE("a camera has x to the right and y down, and rays lead back to their points") {
    const Camera camera({0, 1, 5}, {0, 1, 0}, 1000, {960, 540});
    CHECK(glm::distance(camera.project({1, 2, 0}), Pixel(1160, 340)) < 1e-3F);
    CHECK(glm::distance(camera.ray({1160, 340}), glm::normalize(Vec3(1, 1, -5))) < 1e-5F);

    std::vector<Transform> world{{{0, 1, 0}}, {{0.3F, 0, 0.2F}}, {{-0.2F, 1.6F, 0}}};
    const Vec3 shift(1.5F, 0, -2);
    const auto seen = tabulate(3, [&](int j) { return Sighting{j, camera.project(world[j].translation + shift)}; });
    CHECK(glm::distance(Reprojection(camera, {seen}, 1).best_shift(0, world), shift) < 1e-3F);
}

TEST_CASE("resampling copies each particle in proportion to its weight") {
    core::Random random(1);
    for (int trial = 0; trial < 20; ++trial) {
        const Signal weights = tabulate(9, [&](int i) { return i % 4 == 0 ? 0 : random.uniform(); });
        const std::vector<int> chosen = resample(weights, 90, random);
        for (int i = 0; i < 9; ++i)
            CHECK(std::abs(std::count(chosen.begin(), chosen.end(), i) - 10 * weights[i] / mean(weights)) < 1);
    }
}

TEST_CASE("the examples track a held-out generated walk that constant velocity cannot, with any likelihood") {
    const HeldOut split = hold_out_last(test::corpus_of({{"walk", test::known_take("normal", 15).clip}}));
    const core::ModelData model = train_model(split.training, {"examples"}, {}).value_or(core::ModelData{});
    const auto& examples = static_cast<const core::Examples&>(*model.network);
    const Clip truth = resampled(split.tests[0].clip, model.frame_rate);
    core::Random random(1);
    const TrackingScene scene(truth, landmark_joints(truth), random);
    const Reprojection likelihood(scene.camera, scene.sightings, TrackingScene::kNoise);
    const auto errors = [&](const MotionPrior& prior, const Likelihood& seen) {
        return scene.errors_of(track(model, examples, prior, seen, {300}));
    };

    const auto implicit = errors(ExamplePrior(examples), likelihood);
    CHECK(implicit.pose < 3);
    CHECK(implicit.world < 12);
    CHECK(implicit.pixels < 5);
    CHECK(errors(ConstantVelocityPrior(examples, model.layout), likelihood).pose > 2 * implicit.pose);
    CHECK(errors(ExamplePrior(examples), likelihood).world == implicit.world);
    CHECK(errors(ExamplePrior(examples), PelvisFix(truth)).world < 15);
}

}  // namespace saunter::sdk
