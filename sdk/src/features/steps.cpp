#include "features/steps.hpp"

#include "features/conform.hpp"
#include "model/moves.hpp"

namespace saunter::sdk {
namespace {

// A keyed stance.
constexpr float kKeyedLift = 0.07F;        // leg lengths above the foot's lowest, under which it is on the floor
constexpr float kKeyedStanceShare = 0.5F;  // of its backward sweep, at least
constexpr float kStillShare = 0.7F;        // of that stance in which a captured foot would also be still

constexpr int kShortestSwing = 6;        // frames: less is a flicker of the contact
constexpr float kShortestStep = 0.04F;   // leg lengths that the foot must get from where it lifted
constexpr float kLongestSupport = 0.7F;  // seconds on both feet, past which it has stood
constexpr float kSwingShare = 0.4F;      // of a cycle
constexpr float kStrideFade = 0.25F;     // seconds before the first step and after the last

constexpr float kShortestJump = 0.28F;  // seconds in the air: a sprint's flight is shorter
constexpr float kLongestJump = 1.4F;
constexpr float kLeastJumpRise = 0.09F;  // metres of the pelvis, for core::kStandardLeg
constexpr float kLandingSeconds = 0.4F;
constexpr float kLandedShare = 0.6F;  // of them on the ground

struct Swing : FrameRange {
    int side = 0;

    float middle() const { return static_cast<float>(first) + static_cast<float>(count - 1) / 2; }
};

std::vector<Swing> find_swings(const Corpus& corpus, const Clip& clip, const Contacts& contacts) {
    std::vector<Swing> swings;
    for (int side = 0; side < 2; ++side) {
        const auto ankle = [&](int t) {
            return clip.skeleton.world_of(corpus.feet[side].leg.ankle, clip.pose(t)).translation;
        };
        for (const FrameRange& run :
             ranges_where(clip.frame_count(), [&](int t) { return contacts[t][side] < 0.5F; })) {
            float farthest = 0;
            for (int t = run.first; t < run.end(); ++t)
                farthest = std::max(farthest, glm::distance(ankle(t), ankle(run.first)));
            if (run.count >= kShortestSwing && farthest > kShortestStep * corpus.size) swings.push_back({run, side});
        }
    }
    std::sort(swings.begin(), swings.end(), [](const Swing& a, const Swing& b) { return a.middle() < b.middle(); });
    return swings;
}

/// In each sweep backwards under the body, from when the foot first is low until it last is.
Signal keyed_stances(const Corpus& corpus, const Clip& clip, const core::Foot& foot) {
    const int count = clip.frame_count();
    const Vec3 travel = core::on_ground(clip.pose(count - 1)[0].translation - clip.pose(0)[0].translation);
    Signal ahead, heights;
    for (int t = 0; t < count; ++t) {
        const Transform ankle = corpus.skeleton.world_of(foot.leg.ankle, clip.pose(t));
        ahead.push_back(glm::dot(ankle.translation - clip.pose(t)[0].translation, travel));
        heights.push_back(foot.sole_height(ankle));
    }
    const Signal gain = smoothed(differences(ahead), 2);
    const float floor = quantile(heights, 0) + kKeyedLift * corpus.size;
    Signal down(count);
    for (const FrameRange& sweep : ranges_where(count, [&](int t) { return gain[t] < 0; })) {
        const Signal own(heights.begin() + sweep.first, heights.begin() + sweep.end());
        // A swing may check in the air, too.
        if (quantile(own, 0) > floor) continue;
        const float low = std::max(floor, quantile(own, kKeyedStanceShare));
        const auto is_low = [&](float height) { return height <= low; };
        std::fill(down.begin() + sweep.first + (std::find_if(own.begin(), own.end(), is_low) - own.begin()),
                  down.begin() + sweep.end() - (std::find_if(own.rbegin(), own.rend(), is_low) - own.rbegin()), 1.0F);
    }
    return smoothed(down, 1);
}

/// Adds the strides of swings that take turns with no stand between.
void add_bout(std::span<const Swing> swings, std::vector<glm::vec2>& strides) {
    const int count = static_cast<int>(strides.size());
    const auto fade = static_cast<int>(kStrideFade * kModelRate);
    // The middle of a swing that the take cuts off is not known.
    std::span<const Swing> whole = swings;
    while (whole.size() > 2 && whole.front().first == 0) whole = whole.subspan(1);
    while (whole.size() > 2 && whole.back().end() == count) whole = whole.first(whole.size() - 1);
    // A take may begin or end between two steps.
    const int first = swings.front().first < fade ? 0 : swings.front().first;
    const int end = swings.back().end() > count - fade ? count : swings.back().end();

    size_t at = 0;
    for (int t = std::max(first - fade, 0); t < std::min(end + fade, count); ++t) {
        const auto frame = static_cast<float>(t);
        while (at + 2 < whole.size() && frame > whole[at + 1].middle()) ++at;
        const float rate = whole.size() > 1 ? 0.5F / std::max(whole[at + 1].middle() - whole[at].middle(), 1.0F)
                                            : kSwingShare / static_cast<float>(whole[at].count);
        const float phase = (whole[at].side == 0 ? 0.75F : 0.25F) + rate * (frame - whole[at].middle());
        const float outside = static_cast<float>(std::max(first - t, t - end));
        const float share = core::smooth_step(static_cast<float>(fade), 0, outside);
        strides[t] += glm::vec2(std::cos(2 * core::kPi * phase), std::sin(2 * core::kPi * phase)) * share;
    }
}

}  // namespace

Contacts firm_contacts(const Corpus& corpus, const Take& take) {
    Contacts contacts = take.contacts;
    const int count = take.clip.frame_count();
    for (int side = 0; side < 2 && take.is_loop && !take.stretches.empty(); ++side) {
        const Signal down = keyed_stances(corpus, take.clip, corpus.feet[side]);
        if (mean(tabulate(count, [&](int t) { return contacts[t][side]; })) > kStillShare * mean(down)) continue;
        for (int t = 0; t < count; ++t) contacts[t][side] = down[t];
    }
    return contacts;
}

std::vector<glm::vec2> find_strides(const Corpus& corpus, const Clip& clip, const Contacts& contacts) {
    const std::vector<Swing> swings = find_swings(corpus, clip, contacts);
    std::vector<glm::vec2> strides(clip.frame_count(), glm::vec2(0));
    for (size_t first = 0, end = 1; first < swings.size(); ++end) {
        const bool goes_on =
            end < swings.size() && swings[end].side != swings[end - 1].side &&
            static_cast<float>(swings[end].first - swings[end - 1].end()) < kLongestSupport * kModelRate;
        if (goes_on) continue;
        add_bout(std::span(swings).subspan(first, end - first), strides);
        first = end;
    }
    for (glm::vec2& stride : strides) stride /= std::max(glm::length(stride), 1.0F);
    return smoothed(strides, 1);
}

Signal unwrapped_phase(std::span<const glm::vec2> strides) {
    Signal phase;
    for (const glm::vec2& stride : strides) {
        const float last = phase.empty() ? 0 : phase.back();
        const float gained = core::wrap_angle(std::atan2(stride.y, stride.x) - 2 * core::kPi * last) / (2 * core::kPi);
        phase.push_back(last + (phase.empty() ? gained : std::max(gained, 0.0F)));
    }
    return phase;
}

std::vector<FrameRange> find_jumps(const Corpus& corpus, const Clip& clip, const Contacts& contacts) {
    const int count = clip.frame_count();
    const auto flies = [&](int t) { return contacts[t][0] + contacts[t][1] < 0.2F; };
    const auto height = [&](int t) { return clip.pose(t)[0].translation.y; };
    std::vector<FrameRange> jumps = ranges_where(count, flies);
    std::erase_if(jumps, [&](const FrameRange& flight) {
        const float seconds = static_cast<float>(flight.count) / kModelRate;
        if (seconds < kShortestJump || seconds > kLongestJump || flight.end() == count) return true;
        const float rise =
            height(flight.first + flight.count / 2) - (height(flight.first) + height(flight.end() - 1)) / 2;
        // A run's flight is followed by another, and a fall by lying down.
        const int settling = std::min(static_cast<int>(kLandingSeconds * kModelRate), count - flight.end());
        const float down = mean(tabulate(settling, [&](int t) { return flies(flight.end() + t) ? 0.0F : 1.0F; }));
        const bool lands = down > kLandedShare && height(flight.end() + settling - 1) > height(flight.first) / 2;
        return !lands || rise < kLeastJumpRise * corpus.size / core::kStandardLeg;
    });
    return jumps;
}

}  // namespace saunter::sdk
