#include "evaluation/move_figures.hpp"

#include "features/conform.hpp"
#include "model/moves.hpp"
#include "rig/humanoid.hpp"

namespace saunter::sdk {
namespace {

// Heights are for core::kStandardLeg, above a joint's usual height when it is down.
constexpr float kDownHeight = 0.02F;    // metres
constexpr float kClearHeight = 0.04F;   // metres: more than a heel-to-toe roll lifts both ankle and toe
constexpr float kDownQuantile = 0.1F;   // of a joint's heights: even a sprinter's foot is down for longer
constexpr float kClosestShare = 0.02F;  // of frames, and
constexpr float kPeakShare = 0.002F;    // of accelerations, are passed over, since captures have glitches

using Track = std::vector<Vec3>;  // a joint's place in each frame

/// The least distance between two segments, to within a sixteenth of the first one's length along it.
float gap_between(const Vec3& a_from, const Vec3& a_to, const Vec3& b_from, const Vec3& b_to) {
    constexpr int kPieces = 16;
    const Vec3 along = b_to - b_from;
    float least = HUGE_VALF;
    for (int piece = 0; piece <= kPieces; ++piece) {
        const Vec3 point = glm::mix(a_from, a_to, static_cast<float>(piece) / kPieces) - b_from;
        const float share = std::clamp(glm::dot(point, along) / std::max(glm::dot(along, along), 1e-9F), 0.0F, 1.0F);
        least = std::min(least, glm::distance(point, along * share));
    }
    return least;
}

std::vector<Track> tracks_of(const Clip& clip) {
    std::vector<Track> tracks(clip.skeleton.size());
    for (int t = 0; t < clip.frame_count(); ++t) {
        const auto world = clip.skeleton.to_world(clip.pose(t));
        for (size_t j = 0; j < world.size(); ++j) tracks[j].push_back(world[j].translation);
    }
    return tracks;
}

struct MoveSamples {
    Signal speed, slide, shins, acceleration, flight;
};

void sample_feet(const Corpus& corpus, const std::vector<Track>& tracks, MoveSamples& samples) {
    const float size = corpus.size / core::kStandardLeg;
    const int count = static_cast<int>(tracks[0].size());
    Signal stillest(count, HUGE_VALF);
    Signal lowest(count, HUGE_VALF);
    const core::Leg& left = corpus.feet[0].leg;
    const core::Leg& right = corpus.feet[1].leg;
    for (const int joint : {left.ankle, left.toe, right.ankle, right.toe}) {
        if (joint == core::kNoJoint) continue;
        const Track& track = tracks[joint];
        const float rest = quantile(tabulate(count, [&](int t) { return track[t].y; }), kDownQuantile);
        for (int t = 1; t < count; ++t) {
            lowest[t] = std::min(lowest[t], track[t].y - rest);
            if (std::max(track[t].y, track[t - 1].y) - rest > kDownHeight * size) continue;
            stillest[t] = std::min(stillest[t], glm::length(core::on_ground(track[t] - track[t - 1])) * kModelRate);
        }
    }
    for (int t = 1; t < count; ++t) {
        if (std::isfinite(stillest[t])) samples.slide.push_back(stillest[t]);
        samples.flight.push_back(lowest[t] > kClearHeight * size ? 1 : 0);
        samples.shins.push_back(
            gap_between(tracks[left.knee][t], tracks[left.ankle][t], tracks[right.knee][t], tracks[right.ankle][t]));
    }
}

/// Over a second at a time, which is longer than a sway and shorter than a turn.
void sample_travel(const Track& pelvis, MoveSamples& samples) {
    const int count = static_cast<int>(pelvis.size());
    const int span = std::min(count - 1, static_cast<int>(kModelRate));
    for (int t = span; t < count && span > 0; ++t) {
        samples.speed.push_back(glm::length(core::on_ground(pelvis[t] - pelvis[t - span])) * kModelRate /
                                static_cast<float>(span));
    }
}

}  // namespace

MoveFigures measure_move(const Corpus& corpus, std::span<const Take> takes) {
    const core::Humanoid body = core::find_humanoid(corpus.skeleton, corpus.skeleton.to_world(corpus.usual_pose()));
    std::vector trunk{0, corpus.feet[0].leg.knee, corpus.feet[1].leg.knee};
    if (!body.spine.empty()) trunk.push_back(body.spine.back());
    if (body.head != core::kNoJoint) trunk.push_back(body.head);

    MoveSamples samples;
    for (const Take& take : takes) {
        const std::vector<Track> tracks = tracks_of(take.clip);
        sample_travel(tracks[0], samples);
        sample_feet(corpus, tracks, samples);
        for (const int joint : trunk) {
            const Track& track = tracks[joint];
            for (size_t t = 2; t < track.size(); ++t) {
                samples.acceleration.push_back(glm::length(track[t] - 2.0F * track[t - 1] + track[t - 2]) * kModelRate *
                                               kModelRate);
            }
        }
    }
    return {mean(samples.speed), 100 * mean(samples.slide), 100 * quantile(samples.shins, kClosestShare),
            quantile(samples.acceleration, 1 - kPeakShare), mean(samples.flight)};
}

}  // namespace saunter::sdk
