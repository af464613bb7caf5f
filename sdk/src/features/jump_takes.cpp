#include "features/jump_takes.hpp"

#include "features/conform.hpp"
#include "io/text.hpp"

namespace saunter::sdk {
namespace {

constexpr int kFlightFrames = 42;   // a game's usual jump
constexpr int kJoinFrames = 8;      // over which one take gives way to the next
constexpr int kRestFrames = 30;     // of standing at each end, by which the floor is found
constexpr float kArcHeight = 0.3F;  // of the body's

enum Part { kTakeOff, kFall, kLanding, kPartCount };

std::optional<Part> part_named(const LabelledClip& clip) {
    const std::string name = lower_case(clip.file.stem().string() + " " + clip.clip.name);
    const auto has = [&](std::initializer_list<const char*> words) {
        return std::any_of(words.begin(), words.end(),
                           [&](const char* word) { return name.find(word) != std::string::npos; });
    };
    if (has({"land"}) && !has({"island"})) return kLanding;
    if (has({"fall", "inair", "in_air", "in air"}) || (has({"jump"}) && has({"idle", "loop", "air"}))) return kFall;
    if (has({"jump"}) && !has({"full", "attack"})) return kTakeOff;
    return std::nullopt;
}

float body_height(const Clip& clip, int frame) {
    float top = 0;
    for (const Transform& joint : clip.skeleton.to_world(clip.pose(frame))) top = std::max(top, joint.translation.y);
    return top;
}

/// A death is a fall too, but ends on the floor.
bool stays_upright(const Clip& clip) { return body_height(clip, clip.frame_count() - 1) > body_height(clip, 0) / 2; }

/// Appends `frames` of `from`, which is held at its last, fading from the pose that `to` ends in.
void append_faded(const Clip& from, int frames, Clip& to) {
    const std::span<const Transform> ending = to.frame_count() > 0 ? to.pose(to.frame_count() - 1) : from.pose(0);
    const std::vector<Transform> last(ending.begin(), ending.end());
    for (int t = 0; t < frames; ++t) {
        const float share = core::smooth_step(0, kJoinFrames, static_cast<float>(t + 1));
        const auto pose = from.pose(std::min(t, from.frame_count() - 1));
        for (size_t j = 0; j < last.size(); ++j) to.poses.push_back(core::blend(last[j], pose[j], share));
    }
}

Clip last_pose_of(const Clip& clip) {
    Clip still{clip.name, clip.skeleton, clip.fps};
    still.append(clip.pose(clip.frame_count() - 1));
    return still;
}

}  // namespace

std::optional<JoinedJump> join_jump_takes(std::span<const LabelledClip> clips) {
    std::array<std::optional<Clip>, kPartCount> parts;
    JoinedJump joined;
    for (const Part part : {kFall, kLanding, kTakeOff}) {
        const auto found = std::find_if(clips.begin(), clips.end(), [&](const LabelledClip& each) {
            const bool fits = !parts[kFall] || each.clip.skeleton.names == parts[kFall]->skeleton.names;
            return part_named(each) == part && fits && stays_upright(each.clip);
        });
        if (found == clips.end() && part != kTakeOff) return std::nullopt;
        if (found == clips.end()) continue;
        parts[part] = resampled(found->clip, kModelRate);
        joined.parts.push_back(found - clips.begin());
    }

    const LabelledClip& fall = clips[joined.parts[0]];
    Clip whole{fall.clip.name, fall.clip.skeleton, kModelRate};
    // A landing ends in the pack's idle.
    append_faded(last_pose_of(*parts[kLanding]), kRestFrames, whole);
    if (parts[kTakeOff]) append_faded(*parts[kTakeOff], std::min(parts[kTakeOff]->frame_count(), kRestFrames), whole);
    const int leaves = whole.frame_count() - kJoinFrames / 2;
    append_faded(*parts[kFall], kFlightFrames - kJoinFrames, whole);
    append_faded(*parts[kLanding], parts[kLanding]->frame_count() + kRestFrames, whole);

    const float height = kArcHeight * body_height(whole, 0);
    for (int t = 0; t < kFlightFrames; ++t) {
        const float share = static_cast<float>(t) / kFlightFrames;
        for (int j = 0; j < whole.skeleton.size(); ++j) {
            if (whole.skeleton.parents[j] < 0)
                whole.pose(leaves + t)[j].translation.y += 4 * height * share * (1 - share);
        }
    }
    joined.whole = {fall.file, fall.style, fall.space, std::move(whole)};
    joined.whole.credit = fall.credit;
    return joined;
}

}  // namespace saunter::sdk
