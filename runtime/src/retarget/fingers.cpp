#include "retarget/fingers.hpp"

#include "rig/rig_view.hpp"

namespace saunter::core {
namespace {

// Angles are radians. The pose was set by eye, on a skinned hand.
constexpr std::array<float, 3> kFingerCurl{0.35F, 0.55F, 0.3F};  // at the knuckle and the two joints past it
constexpr float kCurlAcrossHand = 0.25F;  // the index curls this share less, and the little finger this share more
constexpr float kGathering = 0.7F;        // the share of a digit's splay that is taken out
constexpr float kConvergence = 0.1F;      // how far the outer fingers lean towards the middle
constexpr float kThumbCurl = 0.2F;        // at each joint past its base
constexpr float kThumbOut = 0.3F;         // a resting thumb's slopes from the hand's length: sideways,
constexpr float kThumbUnder = 0.3F;       // and towards the palm

// How digits are told apart.
constexpr float kLongestHand = 1.5F;      // forearms; a cartoon's is long, but a held spear is longer
constexpr float kNearestKnuckle = 0.35F;  // of the way to a finger's last joint; a joint before that is in the palm
constexpr float kLeastThumb = 0.9F;       // see Hand::take_thumb. Little fingers score up to 0.8, and thumbs over 1

/// Joints from the hand outwards: at least two, and no two at the same place.
using Digit = std::vector<int>;

class Hand {
public:
    Hand(const Figure& figure, int side, std::span<Transform> local)
        : figure_(figure),
          rig_(figure.skeleton, figure.world),
          arm_(figure.body.arms[side]),
          local_(local),
          side_(side) {}

    void relax() {
        along_ = direction(arm_.elbow, arm_.wrist);
        find_digits();
        if (fingers_.size() < 2) return;
        take_thumb();
        for (Digit& finger : fingers_) {
            const float nearest_knuckle = kNearestKnuckle * rig_.distance(arm_.wrist, finger.back());
            while (finger.size() > 2 && rig_.distance(arm_.wrist, finger[0]) < nearest_knuckle)
                finger.erase(finger.begin());
        }
        find_axes();
        for (const Digit& finger : fingers_) relax_finger(finger);
        if (!thumb_.empty()) relax_thumb();
    }

private:
    Vec3 direction(int from, int to) const { return direction_or(rig_.between(from, to), along_); }
    Vec3 direction(const Digit& digit) const { return direction(digit.front(), digit.back()); }
    Vec3 from_wrist(int joint) const { return rig_.between(arm_.wrist, joint); }
    static float angle_about(const Vec3& axis, const Vec3& from, const Vec3& to) {
        return arc_tangent(glm::dot(glm::cross(from, to), axis), glm::dot(across(from, axis), to));
    }

    /// `rotation` is in the world of the rest pose.
    void turn(int joint, const Quat& rotation) {
        const Quat& world = figure_.world[joint].rotation;
        local_[joint].rotation = normalised(local_[joint].rotation * glm::conjugate(world) * rotation * world);
    }

    /// Follows the longest way down from `first`. It starts afresh past a joint that carries another digit too.
    Digit digit_from(int first, float least_bone) const {
        Digit digit;
        for (int j = first; j != kNoJoint; j = rig_.heir(j)) {
            if (digit.empty() || rig_.distance(digit.back(), j) > least_bone) digit.push_back(j);
            for (const int child : rig_.children[j]) {
                if (child != rig_.heir(j) && rig_.reach[child] > least_bone) digit.clear();
            }
        }
        return digit;
    }

    void find_digits() {
        const float forearm = rig_.distance(arm_.elbow, arm_.wrist);
        for (int j = arm_.wrist + 1; j < rig_.skeleton.size(); ++j) {
            const int parent = rig_.parent(j);
            if (!rig_.skeleton.is_under(j, arm_.wrist) || (parent != arm_.wrist && rig_.heir(parent) == j)) continue;
            Digit digit = digit_from(j, 0.01F * forearm);
            if (digit.size() < 2 || glm::length(from_wrist(digit.back())) > kLongestHand * forearm) continue;
            if (glm::dot(from_wrist(digit.back()), along_) > 0) fingers_.push_back(std::move(digit));
        }
        // Beside a whole set of jointed fingers, a single bone is a socket or a prop.
        const auto is_jointed = [](const Digit& digit) { return digit.size() > 2; };
        if (std::count_if(fingers_.begin(), fingers_.end(), is_jointed) >= 4)
            std::erase_if(fingers_, [&](const Digit& digit) { return !is_jointed(digit); });
    }

    /// A thumb points away from the other digits and ends short of them. Its score is that angle, plus the shortfall as
    /// a share of a finger, which is taken to be half of the hand.
    void take_thumb() {
        size_t best = fingers_.size();
        float best_score = kLeastThumb;
        for (size_t i = 0; i < fingers_.size(); ++i) {
            Vec3 others(0), ends(0);
            for (size_t k = 0; k < fingers_.size(); ++k) {
                if (k != i) others += direction(fingers_[k]), ends += from_wrist(fingers_[k].back());
            }
            ends /= static_cast<float>(fingers_.size() - 1);
            const float reach = glm::dot(from_wrist(fingers_[i].back()), ends) / max(glm::dot(ends, ends), 1e-12F);
            const float score =
                arc_cosine(glm::dot(direction(fingers_[i]), direction_or(others, along_))) + 2 * (1 - reach);
            if (score > best_score) best = i, best_score = score;
        }
        if (best == fingers_.size()) return;
        thumb_ = std::move(fingers_[best]);
        fingers_.erase(fingers_.begin() + static_cast<ptrdiff_t>(best));
    }

    /// The knuckles give the plane of the palm, and the thumb says which face is which. Without those, the palm faces
    /// down in a T-pose, as the arm's own mapping takes it to.
    void find_axes() {
        const Vec3 hinge = figure_.world[arm_.shoulder].rotation * figure_.elbow_axes[side_];
        Vec3 thumbwards = direction_or(glm::cross(hinge, along_), kForward);
        Vec3 knuckles(0), pointing(0);
        for (const Digit& finger : fingers_)
            knuckles += from_wrist(finger[0]), pointing += direction(finger[0], finger[1]);
        knuckles_ = knuckles / static_cast<float>(fingers_.size());
        pointing_ = direction_or(pointing, along_);
        along_ = direction_or(knuckles, along_);
        if (!thumb_.empty()) {
            const Vec3 shown = direction_or(across(from_wrist(thumb_.back()), along_), thumbwards);
            if (fingers_.size() > 1 || glm::dot(shown, thumbwards) < 0.5F) thumbwards = shown;
        }

        Vec3 widest(0);
        for (const Digit& a : fingers_) {
            for (const Digit& b : fingers_) {
                const Vec3 row = across(rig_.between(a[0], b[0]), along_);
                if (glm::dot(row, thumbwards) > 0 && glm::length(row) > glm::length(widest)) widest = row;
            }
        }
        half_width_ = max(glm::length(widest) / 2, 1e-6F);
        if (half_width_ > 0.05F * glm::length(knuckles_)) thumbwards = widest;
        thumbwards_ = direction_or(across(thumbwards, along_), kForward);
        palm_ = glm::cross(along_, thumbwards_) * (side_ == 0 ? 1.0F : -1.0F);
    }

    /// Bends a joint up to `wanted`. The last joint's bone is not seen, so it is taken to lack what its parent did.
    /// Returns the share that it lacked.
    float curl(const Digit& digit, size_t index, const Vec3& hinge, float wanted, float parent_lack) {
        float lack = parent_lack;
        if (index + 1 < digit.size()) {
            const Vec3 before = index == 0 ? along_ : direction(digit[index - 1], digit[index]);
            lack = limited(1 - angle_about(hinge, before, direction(digit[index], digit[index + 1])) / wanted, 0, 1.5F);
        }
        turn(digit[index], about(hinge, lack * wanted));
        return lack;
    }

    void relax_finger(const Digit& finger) {
        const Vec3 first_bone = direction(finger[0], finger[1]);
        const Vec3 hinge = direction_or(glm::cross(first_bone + along_ * 0.1F, palm_), glm::cross(along_, palm_));
        const float place = limited(glm::dot(from_wrist(finger[0]) - knuckles_, thumbwards_) / half_width_, -1, 1);
        const Vec3 gathered = pointing_ - thumbwards_ * (kConvergence * place);
        // A finger that is already bent far shows no splay.
        const float flatness = smooth_step(0.3F, 0.7F, glm::dot(first_bone, along_));
        turn(finger[0], about(palm_, kGathering * flatness * angle_about(palm_, first_bone, gathered)));
        float lack = 1;
        for (size_t i = 0; i < min(finger.size(), kFingerCurl.size()); ++i)
            lack = curl(finger, i, hinge, kFingerCurl[i] * (1 - kCurlAcrossHand * place), lack);
    }

    void relax_thumb() {
        const Vec3 now = direction(thumb_);
        const Vec3 resting = direction_or(along_ + thumbwards_ * kThumbOut + palm_ * kThumbUnder, along_);
        if (glm::dot(now, thumbwards_) > glm::dot(resting, thumbwards_) ||
            glm::dot(now, along_) < glm::dot(resting, along_))
            turn(thumb_[0], blend(kNoRotation, rotation_between(now, resting), kGathering));
        // It bends across the palm, towards the little finger.
        const Vec3 hinge = direction_or(glm::cross(now, palm_ * 0.5F - thumbwards_), palm_);
        float lack = 1;
        for (size_t i = 1; i < min(thumb_.size(), kFingerCurl.size()); ++i)
            lack = curl(thumb_, i, hinge, kThumbCurl, lack);
    }

    const Figure& figure_;
    const RigView rig_;
    const Arm& arm_;
    std::span<Transform> local_;
    int side_;
    std::vector<Digit> fingers_;
    Digit thumb_;
    Vec3 along_ = kLeft, thumbwards_ = kForward, palm_ = -kUp;  // the hand's axes; the last points out of the palm
    Vec3 pointing_ = kLeft;                                     // the fingers' mean direction
    Vec3 knuckles_{0};                                          // their middle, from the wrist
    float half_width_ = 0;                                      // of their row
};

}  // namespace

void relax_fingers(const Figure& figure, int side, std::span<Transform> local) { Hand(figure, side, local).relax(); }

}  // namespace saunter::core
