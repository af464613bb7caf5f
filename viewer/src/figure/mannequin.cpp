#include "figure/mannequin.hpp"

#include <array>

#include "figure/loft.hpp"

namespace saunter::viewer {
namespace {

using core::kNoJoint;

// Lengths in this file are metres on a body whose thigh and shin add up to this.
constexpr float kReferenceLeg = 0.84F;

/// The torso's outline, from the hip joints at 0 to the shoulder joints at 1.
struct TorsoRing {
    float along;
    float width;  // a share of the hips' width low down, and of the shoulders' high up
    float depth;
    float forward;
};
constexpr std::array<TorsoRing, 13> kTorso{{{-0.16F, 0, 0, -0.010F},
                                            {-0.14F, 0.36F, 0.045F, -0.012F},
                                            {-0.05F, 0.78F, 0.085F, -0.018F},
                                            {0.08F, 0.98F, 0.103F, -0.020F},
                                            {0.22F, 0.92F, 0.095F, -0.010F},
                                            {0.38F, 0.76F, 0.082F, 0.002F},
                                            {0.54F, 0.78F, 0.092F, 0.008F},
                                            {0.70F, 0.86F, 0.108F, 0.012F},
                                            {0.85F, 0.92F, 0.106F, 0.010F},
                                            {0.98F, 0.92F, 0.082F, 0.000F},
                                            {1.06F, 0.66F, 0.058F, -0.006F},
                                            {1.11F, 0.28F, 0.034F, -0.008F},
                                            {1.12F, 0, 0, -0.008F}}};

/// Catmull-Rom through kTorso, at a fractional index.
glm::vec4 torso_outline(float index) {
    const int ring = static_cast<int>(index);
    const auto at = [&](int offset) {
        const TorsoRing& row = kTorso[std::clamp(ring + offset, 0, static_cast<int>(kTorso.size()) - 1)];
        return glm::vec4(row.along, row.width, row.depth, row.forward);
    };
    const float t = index - static_cast<float>(ring);
    return at(0) + 0.5F * t *
                       (at(1) - at(-1) +
                        t * (2.0F * at(-1) - 5.0F * at(0) + 4.0F * at(1) - at(2) +
                             t * (3.0F * (at(0) - at(1)) + at(2) - at(-1))));
}

class Builder {
public:
    Builder(const Skeleton& skeleton, const sdk::Humanoid& humanoid, std::span<const Pose> motion, const Pose& bind)
        : skeleton_(skeleton), body_(humanoid), motion_(motion), bind_(bind), covered_(bind.size(), false) {}

    MannequinMeshes build() {
        if (body_.has_legs()) {
            const sdk::Leg& leg = body_.legs[0];
            size_ =
                (glm::distance(at(leg.hip), at(leg.knee)) + glm::distance(at(leg.knee), at(leg.ankle))) / kReferenceLeg;
            for (const sdk::Leg& each : body_.legs) add_leg(each);
            for (const sdk::Arm& arm : body_.arms) {
                if (arm.found()) add_arm(arm);
            }
            if (body_.arms[0].found() && body_.arms[1].found() && body_.pelvis != kNoJoint) add_upper_body();
        } else {
            float reach = 0;
            for (const Transform& joint : bind_) reach = std::max(reach, glm::distance(joint.translation, at(0)));
            size_ = std::max(reach, 0.1F);
        }
        add_other_bones();
        return std::move(meshes_);
    }

private:
    Vec3 at(int joint) const { return bind_[joint].translation; }

    /// Where, in the bind pose, the axis of `joint` lies that on average points to the body's left.
    Vec3 usual_left(int joint) const {
        Vec3 sum{0};
        for (const Pose& pose : motion_) {
            const Vec3 left = pose[body_.legs[0].hip].translation - pose[body_.legs[1].hip].translation;
            sum += glm::conjugate(pose[joint].rotation) * left;
        }
        return bind_[joint].rotation * core::direction_or(sum, kLeft);
    }

    /// The joint under `top` that is furthest from it, or `top`.
    int tip_of(int top) const {
        int tip = top;
        for (int joint = top; joint < skeleton_.size(); ++joint) {
            const bool further = glm::distance(at(joint), at(top)) > glm::distance(at(tip), at(top));
            if (further && skeleton_.is_under(joint, top)) tip = joint;
        }
        return tip;
    }

    void cover_below(int top) {
        for (int joint = top + 1; joint < skeleton_.size(); ++joint) {
            if (skeleton_.is_under(joint, top)) covered_[joint] = true;
        }
    }

    void cover_above(int joint) {
        for (; joint >= 0; joint = skeleton_.parents[joint]) covered_[joint] = true;
    }

    /// Stops short of both joints, so that their balls show.
    void add_limb(int from, int to, float from_radius, float to_radius, float bulge) {
        const Vec3 bone = at(to) - at(from);
        const Vec3 inset = core::direction_or(bone, kUp) * std::min(0.8F * size_, 4 * glm::length(bone));
        add_capsule(meshes_.shell, from,
                    {at(from) + inset * from_radius, at(to) - inset * to_radius, from_radius * size_, to_radius * size_,
                     bulge});
    }

    void add_leg(const sdk::Leg& leg) {
        add_ball(meshes_.joints, leg.hip, at(leg.hip), 0.066F * size_);
        add_limb(leg.hip, leg.knee, 0.074F, 0.050F, 0.08F);
        add_ball(meshes_.joints, leg.knee, at(leg.knee), 0.046F * size_);
        add_limb(leg.knee, leg.ankle, 0.047F, 0.030F, 0.26F);
        add_ball(meshes_.joints, leg.ankle, at(leg.ankle), 0.031F * size_);
        add_foot(leg);
        cover_below(leg.hip);
    }

    /// The foot is shaped in the frame where it lies lowest, so that its sole is on the floor.
    void add_foot(const sdk::Leg& leg) {
        const int toe = leg.toe == kNoJoint ? leg.ankle : leg.toe;
        const auto height = [&](const Pose& pose) {
            return 2 * pose[leg.ankle].translation.y + pose[toe].translation.y;
        };
        std::vector<const Pose*> by_height;
        for (const Pose& pose : motion_) by_height.push_back(&pose);
        // The very lowest frames are those that sink into the floor.
        const auto low = by_height.begin() + static_cast<std::ptrdiff_t>(by_height.size() / 12);
        std::nth_element(by_height.begin(), low, by_height.end(),
                         [&](const Pose* a, const Pose* b) { return height(*a) < height(*b); });
        const Pose& flat = **low;

        const Vec3 ankle = flat[leg.ankle].translation;
        const Vec3 hips = flat[body_.legs[0].hip].translation - flat[body_.legs[1].hip].translation;
        const Vec3 reach = core::on_ground(flat[toe].translation - ankle);
        const Vec3 ahead = core::direction_or(reach, core::direction_or(glm::cross(hips, kUp), kForward));
        const Vec3 sole = ankle - kUp * std::clamp(ankle.y, 0.04F * size_, 0.12F * size_);
        const float length = std::clamp(glm::length(reach), 0.11F * size_, 0.15F * size_);
        const Vec3 ball = sole + ahead * length + kUp * 0.024F * size_;
        const auto add = [&](int joint, const Vec3& from, const Vec3& to, float from_radius, float to_radius,
                             float width) {
            const Transform to_bind = bind_[joint] * core::inverse(flat[joint]);
            add_capsule(meshes_.shell, joint,
                        {to_bind * from, to_bind * to, from_radius * size_, to_radius * size_, 0,
                         to_bind.rotation * glm::cross(kUp, ahead), width});
        };
        add(leg.ankle, sole + (kUp * 0.032F - ahead * 0.022F) * size_, ball, 0.032F, 0.024F, 1.25F);
        add(leg.ankle, ankle + (ahead * 0.012F - kUp * 0.022F) * size_, ball, 0.030F, 0.022F, 1.2F);
        const bool toe_bends = tip_of(toe) != toe;
        add(toe_bends ? toe : leg.ankle, ball - ahead * 0.015F * size_, ball + (ahead * 0.05F - kUp * 0.006F) * size_,
            0.024F, 0.018F, 1.75F);
    }

    void add_arm(const sdk::Arm& arm) {
        add_ball(meshes_.joints, arm.shoulder, at(arm.shoulder), 0.046F * size_);
        add_limb(arm.shoulder, arm.elbow, 0.046F, 0.034F, 0.08F);
        add_ball(meshes_.joints, arm.elbow, at(arm.elbow), 0.032F * size_);
        add_limb(arm.elbow, arm.wrist, 0.034F, 0.024F, 0.16F);
        add_ball(meshes_.joints, arm.wrist, at(arm.wrist), 0.023F * size_);

        // A mitten, whose palm faces the thigh.
        const Vec3 wrist = at(arm.wrist);
        const Vec3 forearm = core::direction_or(wrist - at(arm.elbow), -kUp);
        const Vec3 along = core::direction_or(at(tip_of(arm.wrist)) - wrist + forearm * 0.02F * size_, forearm);
        add_capsule(meshes_.shell, arm.wrist,
                    {wrist + along * 0.048F * size_, wrist + along * 0.115F * size_, 0.036F * size_, 0.032F * size_,
                     0.12F, usual_left(arm.wrist), 0.52F});
        cover_below(arm.shoulder);
    }

    void add_upper_body() {
        const Vec3 hips = (at(body_.legs[0].hip) + at(body_.legs[1].hip)) / 2.0F;
        const Vec3 shoulders = (at(body_.arms[0].shoulder) + at(body_.arms[1].shoulder)) / 2.0F;
        add_torso(hips, shoulders);
        for (const sdk::Leg& leg : body_.legs) cover_above(leg.hip);
        for (const sdk::Arm& arm : body_.arms) {
            const int parent = skeleton_.parents[arm.shoulder];
            const Vec3 inner = glm::mix(shoulders, at(arm.shoulder), 0.3F);
            const Vec3 outer = glm::mix(shoulders, at(arm.shoulder), 0.8F);
            add_capsule(meshes_.joints, parent, {inner, outer, 0.036F * size_, 0.034F * size_});
            cover_above(arm.shoulder);
        }
        if (body_.head != kNoJoint) add_head(shoulders, core::direction_or(shoulders - hips, kUp));
    }

    void add_torso(const Vec3& hips, const Vec3& shoulders) {
        const float length = std::max(glm::distance(hips, shoulders), 1e-3F);
        const Vec3 up = core::direction_or(shoulders - hips, kUp);
        const float hip_width = glm::distance(hips, at(body_.legs[0].hip)) + 0.06F * size_;
        const float shoulder_width = std::max(glm::distance(shoulders, at(body_.arms[0].shoulder)) * 0.92F, hip_width);

        // Each joint of the back moves the rings near the middle of its bone.
        std::vector<int> back{body_.pelvis};
        back.insert(back.end(), body_.spine.begin(), body_.spine.end());
        const auto start = [&](size_t k) { return k < back.size() ? glm::dot(at(back[k]) - hips, up) / length : 1; };
        const auto middle = [&](size_t k) { return k == 0 ? 0.05F : (start(k) + start(k + 1)) / 2; };
        const Vec3 low_left = usual_left(back.front());
        const Vec3 high_left = usual_left(back.back());

        constexpr int kRingsBetween = 3;
        std::vector<Section> sections;
        size_t k = 0;
        for (size_t ring = 0; ring <= (kTorso.size() - 1) * kRingsBetween; ++ring) {
            const glm::vec4 outline = torso_outline(static_cast<float>(ring) / kRingsBetween);
            const float along = outline.x;
            while (k + 1 < back.size() && middle(k + 1) <= along) ++k;
            const size_t next = std::min(k + 1, back.size() - 1);
            const float share = std::clamp((along - middle(k)) / std::max(middle(next) - middle(k), 1e-3F), 0.0F, 1.0F);
            const float height = core::smooth_step(0.2F, 0.85F, along);
            const Vec3 left = square_to(up, glm::mix(low_left, high_left, height));
            const Vec3 forward = glm::cross(left, up);
            sections.push_back({hips + up * along * length + forward * outline.w * size_,
                                left * outline.y * glm::mix(hip_width, shoulder_width, height),
                                -forward * outline.z * size_, back[k], back[next], share});
        }
        add_loft(meshes_.shell, sections);
    }

    void add_head(const Vec3& shoulders, const Vec3& up) {
        const int head = body_.head;
        const Vec3 left = square_to(up, usual_left(head));
        const Vec3 forward = glm::cross(left, up);
        // Rigs put the head's joint anywhere from the nape to the ears.
        const float lift = std::clamp(0.2F * size_ - glm::dot(at(head) - shoulders, up), 0.0F, 0.13F * size_);
        const Vec3 centre = at(head) + up * lift;
        const auto point = [&](float x, float y, float z) {
            return centre + (left * x + up * y + forward * z) * size_;
        };
        add_capsule(
            meshes_.shell, head,
            {point(0, -0.045F, 0.028F), point(0, 0.025F, 0.005F), 0.064F * size_, 0.090F * size_, 0.06F, left, 0.86F});
        // A visor, to show where it looks.
        add_capsule(meshes_.joints, head,
                    {point(-0.022F, 0.012F, 0.056F), point(0.022F, 0.012F, 0.056F), 0.044F * size_, 0.044F * size_, 0,
                     up, 0.55F});

        const int chest = body_.spine.empty() ? body_.pelvis : body_.spine.back();
        const Vec3 across = left * 0.04F * size_;
        const Vec3 through = -forward * 0.042F * size_;
        const std::array<Section, 4> neck{{{shoulders - up * 0.01F * size_, Vec3(0), Vec3(0), chest, head, 0},
                                           {shoulders, across, through, chest, head, 0},
                                           {point(0, -0.03F, 0), across * 0.9F, through * 0.9F, chest, head, 1},
                                           {centre, Vec3(0), Vec3(0), chest, head, 1}}};
        add_loft(meshes_.joints, neck);
        cover_above(head);
        cover_below(head);
    }

    void add_other_bones() {
        const int top = std::max(body_.pelvis, 0);
        if (!covered_[top]) add_ball(meshes_.joints, top, at(top), 0.04F * size_);
        for (int joint = top + 1; joint < skeleton_.size(); ++joint) {
            const int parent = skeleton_.parents[joint];
            if (covered_[joint] || parent < 0 || (body_.has_legs() && !skeleton_.is_under(joint, top))) continue;
            const float radius = std::min(0.3F * glm::distance(at(parent), at(joint)), 0.045F * size_);
            if (radius <= 0) continue;
            const Vec3 inset = core::direction_or(at(joint) - at(parent), kUp) * 0.7F * radius;
            add_capsule(meshes_.shell, parent, {at(parent) + inset, at(joint) - inset, radius, 0.8F * radius});
            add_ball(meshes_.joints, joint, at(joint), 0.75F * radius);
        }
    }

    const Skeleton& skeleton_;
    const sdk::Humanoid& body_;
    std::span<const Pose> motion_;
    const Pose& bind_;
    std::vector<bool> covered_;  // the bone that ends at this joint is inside a part already made
    float size_ = 1;
    MannequinMeshes meshes_;
};

}  // namespace

MannequinMeshes build_mannequin(const Skeleton& skeleton, const sdk::Humanoid& humanoid, std::span<const Pose> motion,
                                const Pose& bind) {
    return Builder(skeleton, humanoid, motion, bind).build();
}

}  // namespace saunter::viewer
