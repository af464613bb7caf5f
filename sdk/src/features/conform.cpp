#include "features/conform.hpp"

#include <fmt/core.h>

#include <map>

#include "features/signal.hpp"
#include "io/text.hpp"
#include "rig/humanoid.hpp"

namespace saunter::sdk {
namespace {

constexpr float kCalibrationJump = 0.08F;  // radians a joint, on average, in one frame
constexpr float kSameRigTolerance = 0.3F;  // of the summed bone lengths

/// Without case or a namespace, which exporters change from one take to the next.
std::string plain_name(const std::string& name) { return lower_case(name.substr(name.find_last_of(":|") + 1)); }

/// Leaves out the frames at either end that a jump parts from the motion, such as a T-pose.
std::pair<int, int> frames_in_motion(const Clip& clip) {
    const int count = clip.frame_count();
    const Signal change = tabulate(std::max(count - 1, 0), [&](int t) {
        return mean(tabulate(clip.skeleton.size(), [&](int j) {
            return glm::length(
                core::to_exp_map(clip.pose(t + 1)[j].rotation * glm::conjugate(clip.pose(t)[j].rotation)));
        }));
    });
    const float jump = std::max(kCalibrationJump, 4 * quantile(change, 0.9F));
    const int margin = std::min(count / 4, 5);
    int first = 0;
    int end = count;
    for (int t = 0; t < margin; ++t) {
        if (change[t] > jump) first = t + 1;
        if (change[count - 2 - t] > jump) end = count - 1 - t;
    }
    return {first, end};
}

/// The median, since six-channel joints stretch a little and a calibration frame may differ.
Vec3 usual_offset(const Clip& clip, int joint) {
    Vec3 offset;
    for (int axis = 0; axis < 3; ++axis) {
        offset[axis] =
            quantile(tabulate(clip.frame_count(), [&](int t) { return clip.pose(t)[joint].translation[axis]; }), 0.5F);
    }
    return offset;
}

/// A file may hold several performers, or a performer and props. `joint` is any of the one that is used.
void say_which_root(const LabelledClip& source, int joint, const Log& note) {
    const Skeleton& skeleton = source.clip.skeleton;
    const auto roots = std::count(skeleton.parents.begin(), skeleton.parents.end(), core::kNoJoint);
    if (roots < 2) return;
    while (skeleton.parents[joint] >= 0) joint = skeleton.parents[joint];
    note(fmt::format("{}: has {} roots, and only number {}, {}, is taken; to use another, put it in a file of its own",
                     source.place(), roots,
                     std::count(skeleton.parents.begin(), skeleton.parents.begin() + joint + 1, core::kNoJoint),
                     in_quotes(skeleton.names[joint])));
}

float lanczos(float x) {
    const float angle = core::kPi * x;
    if (std::abs(x) < 1e-4F) return 1;
    return std::abs(x) < 2 ? 2 * std::sin(angle) * std::sin(angle / 2) / (angle * angle) : 0;
}

}  // namespace

Clip resampled(const Clip& clip, double fps) {
    const double step = clip.fps / fps;
    if (std::abs(step - 1) < 1e-4) return {clip.name, clip.skeleton, fps, clip.poses};
    const double width = std::max(step, 1.0);
    const int last = clip.frame_count() - 1;
    Clip out{clip.name, clip.skeleton, fps};
    std::vector<Transform> pose(clip.skeleton.size());
    for (int frame = 0; frame * step <= last + 1e-6; ++frame) {
        const double at = frame * step;
        const auto nearest = clip.pose(std::min(static_cast<int>(std::lround(at)), last));
        std::fill(pose.begin(), pose.end(), Transform{Vec3(0), Quat(0, 0, 0, 0)});
        float total = 0;
        for (int t = static_cast<int>(std::ceil(at - 2 * width)); t <= at + 2 * width; ++t) {
            // Past an end the motion is continued by point reflection, which keeps its velocity.
            const int end = std::clamp(t, 0, last);
            const float weight = lanczos(static_cast<float>((t - at) / width));
            total += weight;
            for (const auto& [source, share] :
                 {std::pair{end, 2 * weight}, {std::clamp(2 * end - t, 0, last), -weight}}) {
                for (size_t j = 0; j < pose.size(); ++j) {
                    const Transform& joint = clip.pose(source)[j];
                    pose[j].translation += (joint.translation - nearest[j].translation) * share;
                    pose[j].rotation +=
                        joint.rotation * (glm::dot(joint.rotation, nearest[j].rotation) < 0 ? -share : share);
                }
            }
        }
        for (size_t j = 0; j < pose.size(); ++j) {
            pose[j] = {nearest[j].translation + pose[j].translation / total, glm::normalize(pose[j].rotation)};
        }
        out.append(pose);
    }
    return out;
}

void Conformer::adopt_skeleton(const Clip& clip) {
    const Skeleton& source = clip.skeleton;
    const core::Humanoid humanoid = core::find_humanoid(source, source.to_world(clip.pose(clip.frame_count() / 2)));
    const int pelvis = humanoid.has_legs() ? humanoid.pelvis : 0;
    std::vector<int> index(source.size(), core::kNoJoint);
    index[pelvis] = skeleton_.add(source.names[pelvis], core::kNoJoint, source.world_of(pelvis, source.rest));
    skeleton_.rest[0].translation.x = skeleton_.rest[0].translation.z = 0;
    for (int j = pelvis + 1; j < source.size(); ++j) {
        if (source.parents[j] < 0 || index[source.parents[j]] < 0) continue;
        index[j] =
            skeleton_.add(source.names[j], index[source.parents[j]], {usual_offset(clip, j), source.rest[j].rotation});
    }
}

std::vector<int> Conformer::match_joints(const Skeleton& theirs, const std::filesystem::path& file) const {
    std::multimap<std::string, int> unmatched;
    for (int j = 0; j < theirs.size(); ++j) unmatched.emplace(plain_name(theirs.names[j]), j);
    std::vector<int> match(skeleton_.size(), core::kNoJoint);
    for (int j = 0; j < skeleton_.size(); ++j) {
        const int parent = skeleton_.parents[j];
        auto [found, end] = unmatched.equal_range(plain_name(skeleton_.names[j]));
        while (found != end && parent >= 0 && theirs.parents[found->second] != match[parent]) ++found;
        if (found != end) {
            match[j] = found->second;
            unmatched.erase(found);
        } else if (parent < 0 || skeleton_.names[j] != skeleton_.names[parent] + "_end") {
            throw InputError(file, fmt::format("has no joint '{}' where {} has it; all must be of one rig",
                                               skeleton_.names[j], first_file_.string()));
        }
    }
    return match;
}

Conformer::Fit Conformer::fit(const Clip& clip, const std::filesystem::path& file, const Log& note) const {
    const std::vector<int> match = match_joints(clip.skeleton, file);

    float our_length = 0;
    float their_length = 0;
    std::vector<Vec3> offsets(match.size());
    for (int j = 1; j < skeleton_.size(); ++j) {
        if (match[j] < 0) continue;
        offsets[j] = usual_offset(clip, match[j]);
        our_length += glm::length(skeleton_.rest[j].translation);
        their_length += glm::length(offsets[j]);
    }
    const float scale = their_length > 0 ? our_length / their_length : 1;
    float mismatch = 0;
    for (int j = 1; j < skeleton_.size(); ++j) {
        if (match[j] >= 0) mismatch += glm::distance(offsets[j] * scale, skeleton_.rest[j].translation);
    }
    if (mismatch > kSameRigTolerance * our_length) {
        throw InputError(
            file, fmt::format("has another rest pose or other bone axes than {}; export all clips in the same way",
                              first_file_.string()));
    }
    if (std::abs(scale - 1) > 0.02F)
        note(fmt::format("{}: scaled by {:.3f} to the first clip's size", file.string(), scale));
    return {match, scale};
}

Clip Conformer::rigid(const Clip& clip, const Fit& fit, int first, int end) const {
    Clip result{clip.name, skeleton_, clip.fps};
    std::vector<Transform> pose = skeleton_.rest;
    for (int t = first; t < end; ++t) {
        pose[0] = clip.skeleton.world_of(fit.joints[0], clip.pose(t));
        pose[0].translation *= fit.scale;
        for (int j = 1; j < skeleton_.size(); ++j) {
            if (fit.joints[j] >= 0) pose[j].rotation = clip.pose(t)[fit.joints[j]].rotation;
        }
        result.append(pose);
    }
    return result;
}

Clip Conformer::conform(const LabelledClip& source, const Log& note) {
    return resampled(at_own_rate(source, note), kModelRate);
}

Clip Conformer::at_own_rate(const LabelledClip& source, const Log& note) {
    const Clip& clip = source.clip;
    if (skeleton_.size() == 0) {
        adopt_skeleton(clip);
        first_file_ = source.place();
    }
    const Fit found = fit(clip, source.place(), note);
    say_which_root(source, found.joints[0], note);
    auto [first, end] = frames_in_motion(clip);
    const int span_first = static_cast<int>(std::ceil(source.start_s.value_or(0) * clip.fps - 1e-6));
    if (first > span_first) note(fmt::format("{}: left out the calibration pose that it starts with", source.place()));
    first = std::max(first, span_first);
    end = static_cast<int>(std::min<double>(end, source.end_s.value_or(clip.seconds()) * clip.fps + 1));
    return rigid(clip, found, first, end);
}

}  // namespace saunter::sdk
