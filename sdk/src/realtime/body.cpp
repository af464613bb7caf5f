#include "realtime/body.hpp"

#include "features/conform.hpp"
#include "model/moves.hpp"

namespace saunter::sdk {
namespace {

constexpr float kLeastTurn = 1e-3F;  // radians: a joint that never turns further is taken as fixed

// What a channel counts for, beside the metres by which it moves its own joint.
constexpr float kPelvisShare = 2.5F;      // it carries every other joint
constexpr float kToeShare = 1.5F;         // it carries the foot and half the shin
constexpr float kToeHeightShare = 3;      // a centimetre decides whether a foot is down
constexpr float kFootReach = 0.18F;       // leg lengths
constexpr float kSignalReach = 0.08F;     // leg lengths that a contact or the stride is worth
constexpr float kLeastReach = 0.06F;      // leg lengths, since a head or a hand is seen to turn
constexpr float kLegShare = 0.25F;        // the feet's own channels say most of what the legs do
constexpr float kStrayingSeconds = 0.3F;  // for which a wrong step of the root is taken to last

core::PoseChannels turning_joints(const Corpus& corpus, std::span<const CorpusStyle> lenders) {
    std::vector<bool> turns(corpus.skeleton.size());
    turns[0] = true;
    const auto look_at = [&](const CorpusStyle& style) {
        for (const Take& take : style.takes) {
            for (size_t i = 0; i < take.clip.poses.size(); ++i) {
                const size_t j = i % turns.size();
                if (turns[j]) continue;
                const Quat turn = take.clip.poses[i].rotation * glm::conjugate(corpus.references[j]);
                turns[j] = glm::length(core::to_exp_map(turn)) > kLeastTurn;
            }
        }
    };
    std::for_each(corpus.styles.begin(), corpus.styles.end(), look_at);
    std::for_each(lenders.begin(), lenders.end(), look_at);
    core::PoseChannels channels{.references = corpus.references};
    for (int j = 0; j < corpus.skeleton.size(); ++j) {
        if (turns[j]) channels.joints.push_back(j);
    }
    return channels;
}

Body::Part part_of(const Body& body, int joint) {
    const Skeleton& skeleton = body.corpus.skeleton;
    for (int side = 0; side < 2 && body.has_feet(); ++side) {
        const core::Arm& arm = body.joints.arms[side];
        if (skeleton.is_under(joint, body.corpus.feet[side].leg.hip)) return Body::Part::kLeg;
        if (arm.found() && skeleton.is_under(joint, arm.shoulder))
            return side == 0 ? Body::Part::kLeftArm : Body::Part::kRightArm;
    }
    return Body::Part::kTrunk;
}

}  // namespace

Motion Motion::part(int first, int count) const {
    Motion result(count, rows.columns());
    core::copy_rows(result.rows, rows[RowRange{first, count}]);
    std::copy_n(controls.begin() + first, count, result.controls.begin());
    return result;
}

const BodyControls& Motion::sample(float frame, std::span<float> row) const {
    const float at = std::clamp(frame, 0.0F, static_cast<float>(frame_count() - 1));
    const int before = static_cast<int>(at);
    const float share = at - static_cast<float>(before);
    const float* from = rows[before].data();
    const float* to = rows[std::min(before + 1, frame_count() - 1)].data();
    for (size_t c = 0; c < row.size(); ++c) row[c] = from[c] + share * (to[c] - from[c]);
    return controls[std::lround(at)];
}

Body::Body(const Corpus& source, std::span<const CorpusStyle> lenders)
    : Body(source, turning_joints(source, lenders)) {}

Body::Body(const Corpus& source, core::PoseChannels known)
    : corpus(source),
      size(source.size / core::kStandardLeg),
      joints(core::find_humanoid(source.skeleton, source.skeleton.to_world(source.usual_pose()))),
      channels(std::move(known)),
      importance(channels.size(), kSignalReach * source.size),
      parts(channels.size(), Part::kTrunk) {
    std::erase(joints.spine, 0);
    std::fill_n(&importance[Channel::kStep], 3, kStrayingSeconds * kModelRate);
    std::fill_n(&importance[Channel::kPelvis], 3, kPelvisShare);
    std::fill(&parts[Channel::kFeet], &parts[Channel::kRotations], Part::kLeg);
    for (int side = 0; side < 2; ++side) {
        Channel::put(importance, Channel::toe(side), {kToeShare, kToeHeightShare, kToeShare});
        Channel::put(importance, Channel::foot_turn(side), Vec3(kFootReach * corpus.size));
    }
    const Signal reaches = corpus.reaches();
    for (int i = 0; i < static_cast<int>(channels.joints.size()); ++i) {
        const Part part = part_of(*this, channels.joints[i]);
        const float reach =
            reaches[channels.joints[i]] * (part == Part::kLeg ? kLegShare : 1) + kLeastReach * corpus.size;
        std::fill_n(&importance[Channel::rotation(i)], 3, reach);
        std::fill_n(&parts[Channel::rotation(i)], 3, part);
    }
}

Vec3 Body::position(std::span<const float> row, int joint) const {
    std::vector<Transform> pose(corpus.skeleton.size());
    channels.decode(corpus.skeleton, row, pose);
    return corpus.skeleton.world_of(joint, pose).translation;
}

Signal Body::spine_turn(std::span<const float> posture, const Vec3& axis) const {
    constexpr float kProbe = 0.2F;  // radians each way: about the size of a joint's share of a turn
    std::vector<Transform> pose(corpus.skeleton.size());
    channels.decode(corpus.skeleton, posture, pose);
    std::vector<int> links;
    for (int i = 0; i < static_cast<int>(channels.joints.size()); ++i) {
        if (std::count(joints.spine.begin(), joints.spine.end(), channels.joints[i]) > 0) links.push_back(i);
    }
    Signal change(channel_count());
    for (const int i : links) {
        const Quat parent = corpus.skeleton.world_of(corpus.skeleton.parents[channels.joints[i]], pose).rotation;
        const Quat now = core::from_exp_map(Channel::get(posture, Channel::rotation(i)));
        const auto map = [&](float angle) {
            return core::to_exp_map(core::about(glm::conjugate(parent) * axis, angle) * now);
        };
        Channel::put(change, Channel::rotation(i),
                     (map(kProbe) - map(-kProbe)) / (2 * kProbe * static_cast<float>(links.size())));
    }
    return change;
}

void turn_channels(std::span<float> row, int channel, const Quat& turn) {
    Channel::put(row, channel, core::to_exp_map(turn * core::from_exp_map(Channel::get(row, channel))));
}

void move_whole_body(const Transform& by, std::span<float> row) {
    for (const int place : {static_cast<int>(Channel::kPelvis), Channel::toe(0), Channel::toe(1)})
        Channel::put(row, place, by * Channel::get(row, place));
    for (const int turn : {Channel::rotation(0), Channel::foot_turn(0), Channel::foot_turn(1)})
        turn_channels(row, turn, by.rotation);
}

void add_scaled(std::span<float> to, std::span<const float> from, float scale) {
    for (size_t c = 0; c < from.size() && scale != 0; ++c) to[c] += scale * from[c];
}

}  // namespace saunter::sdk
