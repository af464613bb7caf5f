#include "evaluation/figures.hpp"

#include "features/conform.hpp"
#include "features/postures.hpp"

namespace saunter::sdk {
namespace {

using core::on_ground;

constexpr int kStallFrames = 2 * static_cast<int>(kModelRate);

struct Samples {
    Signal speed, skate, shake, travel, variation;
};

void sample_movement(const Corpus& corpus, std::span<const int> joints, const Clip& clip, Samples& samples) {
    std::array<std::vector<Transform>, 3> world;  // now, then the two frames before
    for (int t = 0; t < clip.frame_count(); ++t) {
        std::rotate(world.begin(), world.end() - 1, world.end());
        world[0] = corpus.skeleton.to_world(clip.pose(t));
        if (t < 2) continue;
        const auto velocity = [&](int joint, int age) {
            return (world[age][joint].translation - world[age + 1][joint].translation) * kModelRate;
        };
        const auto ground_speed = [&](int joint) {
            return joint < 0 ? HUGE_VALF : glm::length(on_ground(velocity(joint, 0)));
        };
        samples.speed.push_back(ground_speed(0));
        float stillest = HUGE_VALF;
        for (const core::Foot& foot : corpus.feet)
            stillest = std::min({stillest, ground_speed(foot.leg.ankle), ground_speed(foot.leg.toe)});
        if (!corpus.feet.empty()) samples.skate.push_back(stillest);
        float shake = 0;
        for (const int joint : joints) shake += glm::distance(velocity(joint, 0), velocity(joint, 1)) * kModelRate;
        samples.shake.push_back(shake / static_cast<float>(joints.size()));
        if (t >= kStallFrames) {
            samples.travel.push_back(
                glm::length(on_ground(clip.pose(t)[0].translation - clip.pose(t - kStallFrames)[0].translation)) *
                kModelRate / kStallFrames);
        }
    }
}

void sample_variation(const Corpus& corpus, std::span<const int> joints, const Take& take, Samples& samples) {
    std::vector<Transform> later(corpus.skeleton.size());
    for (const Stretch& stretch : take.stretches) {
        const Signal& phase = stretch.phase;
        for (int t = 0; phase[t] + 1 < phase.back(); ++t) {
            const auto after = std::upper_bound(phase.begin(), phase.end(), phase[t] + 1);
            const double frame =
                static_cast<double>(after - phase.begin()) - (*after - phase[t] - 1) / (*after - after[-1]);
            take.clip.sample(stretch.first_frame + frame, later);
            const auto a = posture(corpus, joints, take.clip.pose(stretch.first_frame + t));
            const auto b = posture(corpus, joints, later);
            samples.variation.push_back(
                mean(tabulate(static_cast<int>(a.size()), [&](int j) { return glm::distance(a[j], b[j]); })));
        }
    }
}

}  // namespace

Figures measure(const Corpus& corpus, std::span<const Take> takes, float usual_speed) {
    const auto joints = main_joints(corpus);
    Samples samples;
    for (const Take& take : takes) {
        sample_movement(corpus, joints, take.clip, samples);
        sample_variation(corpus, joints, take, samples);
    }
    const float slow = (usual_speed > 0 ? usual_speed : mean(samples.speed)) / 4;
    for (float& travel : samples.travel) travel = travel < slow ? 1 : 0;
    return {mean(samples.speed), 100 * mean(samples.skate), mean(samples.shake), mean(samples.travel),
            100 * mean(samples.variation)};
}

}  // namespace saunter::sdk
