#include "evaluation/figures.hpp"

#include "features/conform.hpp"
#include "kernels/kernels.hpp"

namespace saunter::sdk {
namespace {

using core::on_ground;

constexpr std::array kWindowFrames{0, 9, 18, 27};
constexpr int kMostWindows = 20000;
constexpr int kQueryInterval = 6;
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

std::vector<int> main_joints(const Corpus& corpus) {
    const Signal reach = corpus.reaches();
    std::vector<int> joints{0};
    for (int j = 1; j < corpus.skeleton.size(); ++j) {
        if (reach[j] > 0 && reach[corpus.skeleton.parents[j]] > 0.2F * corpus.size) joints.push_back(j);
    }
    return joints;
}

std::vector<Vec3> posture(const Corpus& corpus, std::span<const int> joints, std::span<const Transform> pose) {
    const auto world = corpus.skeleton.to_world(pose);
    const Quat unturn = core::about_up(-heading_of_pelvis(pose[0].rotation, corpus.references[0]));
    return tabulate(static_cast<int>(joints.size()),
                    [&](int i) { return unturn * (world[joints[i]].translation - pose[0].translation); });
}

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

NearestCaptures::NearestCaptures(const Corpus& corpus) : corpus_(corpus), joints_(main_joints(corpus)) {
    double seconds = 0;
    for (const CorpusStyle& style : corpus.styles) seconds += style.seconds();
    const int interval = 1 + static_cast<int>(seconds * kModelRate / kMostWindows);
    std::vector<Signal> windows;
    for (int style = 0; style < static_cast<int>(corpus.styles.size()); ++style) {
        for (const Take& take : corpus.styles[style].takes) {
            for (int t = 0; t + kWindowFrames.back() < take.clip.frame_count(); t += interval) {
                windows.push_back(window(take.clip, t));
                styles_.push_back(style);
            }
        }
    }
    pool_ = Matrix(static_cast<int>(windows[0].size()), static_cast<int>(windows.size()));
    for (int w = 0; w < pool_.columns(); ++w) {
        for (int i = 0; i < pool_.rows(); ++i) pool_[i][w] = windows[w][i];
        half_squares_.push_back(std::inner_product(windows[w].begin(), windows[w].end(), windows[w].begin(), 0.0F) / 2);
    }
}

Signal NearestCaptures::window(const Clip& clip, int first_frame) const {
    Signal values;
    for (const int offset : kWindowFrames) {
        for (const Vec3& joint : posture(corpus_, joints_, clip.pose(first_frame + offset)))
            values.insert(values.end(), {joint.x, joint.y, joint.z});
    }
    return values;
}

NearestCaptures::Match NearestCaptures::match(const Clip& clip, int style) const {
    Matrix queries((clip.frame_count() - kWindowFrames.back()) / kQueryInterval, pool_.rows());
    for (int q = 0; q < queries.rows(); ++q) {
        const Signal values = window(clip, q * kQueryInterval);
        std::copy(values.begin(), values.end(), queries[q].begin());
    }
    Matrix closeness(queries.rows(), pool_.columns());
    core::multiply(closeness, queries, pool_);

    Signal hits, distances;
    for (int q = 0; q < queries.rows(); ++q) {
        const auto row = closeness[q];
        std::transform(row.begin(), row.end(), half_squares_.begin(), row.begin(), std::minus<>());
        const auto nearest = static_cast<int>(std::max_element(row.begin(), row.end()) - row.begin());
        hits.push_back(styles_[nearest] == style ? 1 : 0);
        const auto gap = [&](int i) { return queries[q][i] - pool_[i][nearest]; };
        for (int i = 0; i < pool_.rows(); i += 3) distances.push_back(std::hypot(gap(i), gap(i + 1), gap(i + 2)));
    }
    return {mean(hits), 100 * mean(distances)};
}

}  // namespace saunter::sdk
