#include "support/rigs.hpp"

#include <stdexcept>

namespace saunter::test {
namespace {

using namespace core;

float uniform(std::mt19937& random, float low, float high) {
    return low + (high - low) * static_cast<float>(random() >> 8) / (1 << 24);
}

/// Joints are given by their place on the left side of a body that stands at the origin.
class RigMaker {
public:
    RigMaker(const Convention& names, const Build& build, std::mt19937& random)
        : names_(names), build_(build), random_(random) {}

    Rig make() {
        add_trunk();
        const int first = rig_.skeleton.size();
        for (side_ = 0; side_ < 2; ++side_) {
            add_leg();
            add_arm();
        }
        const int count = (rig_.skeleton.size() - first) / 2;
        for (int j = first; j < first + count; ++j) std::swap(rig_.twins[j], rig_.twins[j + count]);
        side_ = 0;
        if (has(kDressing)) chain("sword", rig_.body.arms[0].wrist, {0.08F, 0, 0}, {0, 0, 0.7F}, 2);
        return rig_;
    }

private:
    bool has(RigFeature feature) const { return (names_.features & feature) != 0; }
    Vec3 sided(const Vec3& point) const { return {side_ == 0 ? point.x : -point.x, point.y, point.z}; }

    int add(std::string name, int parent, const Vec3& place) {
        if (const size_t at = name.find('%'); at != std::string::npos) name.replace(at, 1, names_.sides[side_]);
        places_.push_back(place);
        world_.push_back(build_.placement * Transform{sided(place), random_rotation(random_)});
        rig_.twins.push_back(rig_.skeleton.size());
        return rig_.skeleton.add(name, parent, parent < 0 ? world_.back() : inverse(world_[parent]) * world_.back());
    }
    int extend(const std::string& name, int parent, const Vec3& offset) {
        return add(name, parent, places_[parent] + offset);
    }

    void chain(const std::string& name, int parent, const Vec3& start, const Vec3& step, int count) {
        for (int i = 0; i < count; ++i) parent = extend(name + std::to_string(i), parent, i == 0 ? start : step);
    }

    /// The joint at the far end of a long bone.
    int long_bone(const std::string& name, int start, const Vec3& bone) {
        const std::string start_name = rig_.skeleton.names[start];
        if (has(kTwistBeside)) extend(start_name + "_twist_01", start, bone / 2.0F);
        if (!has(kTwistInChain)) return extend(name, start, bone);
        return extend(name, extend(start_name + ".001", start, bone / 2.0F), bone / 2.0F);
    }

    Vec3 thigh() const { return glm::angleAxis(-build_.knee_bend / 2, kLeft) * -kUp * build_.thigh; }
    Vec3 shin() const { return glm::angleAxis(build_.knee_bend / 2, kLeft) * -kUp * build_.shin; }
    float hip_height() const { return build_.ankle_height - thigh().y - shin().y; }

    void add_trunk() {
        Humanoid& body = rig_.body;
        const int root = has(kRootNodes) ? add("root", add("Armature", kNoJoint, Vec3(0)), Vec3(0)) : kNoJoint;
        const float trunk = build_.trunk;
        body.pelvis = add(names_.trunk[0], root, kUp * (hip_height() + (has(kBiped) ? 0 : 0.1F * trunk)));
        const int count = static_cast<int>(names_.trunk.size()) - 3;
        for (int i = 0; i < count; ++i) {
            const float height = 0.25F + 0.65F * static_cast<float>(i) / static_cast<float>(count);
            body.spine.push_back(add(names_.trunk[i + 1], i == 0 ? body.pelvis : body.spine.back(),
                                     {0, hip_height() + height * trunk, -0.02F * trunk * std::sin(4 * height)}));
        }
        body.neck = add(names_.trunk[count + 1], body.spine.back(), kUp * (hip_height() + 1.08F * trunk));
        body.head = extend(names_.trunk[count + 2], body.neck, Vec3(0, 0.2F, 0.04F) * trunk);
        extend("HeadTop_End", body.head, kUp * 0.35F * trunk);
        if (has(kDressing)) chain("tail", body.pelvis, Vec3(0, 0, -0.2F) * trunk, Vec3(0, -0.1F, -0.3F) * trunk, 6);
        if (has(kIkHelpers)) helpers_ = add("ik_foot_root", root, Vec3(0));
    }

    void add_leg() {
        int parent = has(kBiped) ? rig_.body.spine[0] : rig_.body.pelvis;
        if (has(kHipBones)) parent = extend("%HipJoint", parent, Vec3(0));
        Leg& leg = rig_.body.legs[side_];
        leg.hip = add(names_.leg[0], parent, {build_.hip_width / 2, hip_height(), 0});
        leg.knee = long_bone(names_.leg[1], leg.hip, thigh());
        leg.ankle = long_bone(names_.leg[2], leg.knee, shin());
        const Vec3 heel = on_ground(places_[leg.ankle]);
        const Vec3 ahead = about_up(build_.toe_out) * kForward * build_.foot;
        rig_.heels[side_] = inverse(world_[leg.ankle]) * (build_.placement * sided(heel));
        rig_.balls[side_] = inverse(world_[leg.ankle]) * (build_.placement * sided(heel + ahead));
        if (!names_.leg[3].empty()) {
            leg.toe = add(names_.leg[3], leg.ankle, heel + ahead + kUp * build_.ankle_height / 4.0F);
            extend(names_.leg[3] + "_end", leg.toe, ahead / 2.0F);
        }
        if (has(kIkHelpers)) add("ik_foot_%", helpers_, places_[leg.ankle]);
        if (has(kDressing)) {
            chain("skirt_%_", rig_.body.pelvis, {build_.hip_width * 0.7F, 0, 0.05F},
                  Vec3(0.05F, -0.4F, 0) * build_.thigh, 4);
        }
    }

    void add_arm() {
        Arm& arm = rig_.body.arms[side_];
        int parent = has(kBiped) ? rig_.body.neck : rig_.body.spine.back();
        const Vec3 shoulder(build_.shoulder_width / 2, hip_height() + build_.trunk, 0);
        if (!names_.arm[0].empty()) parent = arm.clavicle = add(names_.arm[0], parent, shoulder * Vec3(0.15F, 1, 1));
        const Quat drop = glm::angleAxis(-build_.arm_drop, kForward);
        const Quat bend = drop * about_up(-build_.elbow_bend);
        arm.shoulder = add(names_.arm[1], parent, shoulder);
        arm.elbow = long_bone(names_.arm[2], arm.shoulder, drop * kLeft * build_.upper_arm);
        arm.wrist = long_bone(names_.arm[3], arm.elbow, bend * kLeft * build_.forearm);
        const Vec3 palm = bend * kLeft * 0.35F * build_.forearm;
        for (int finger = 0; finger < (has(kFingers) ? 5 : 0); ++finger) {
            const Vec3 spread = bend * kForward * 0.06F * build_.forearm * static_cast<float>(finger - 2);
            chain("%Finger" + std::to_string(finger), arm.wrist, palm * (0.7F + 0.07F * finger) + spread, palm / 3.0F,
                  3);
        }
        if (!has(kFingers)) extend(names_.arm[3] + "_end", arm.wrist, palm * 1.5F);
        if (has(kDressing)) {
            extend("%Eye", rig_.body.head, Vec3(0.06F, 0.15F, 0.15F) * build_.trunk);
            chain("%Hair", rig_.body.head, Vec3(0.2F, 0.2F, -0.1F) * build_.trunk,
                  Vec3(0.1F, -0.4F, -0.1F) * build_.trunk, 4);
        }
    }

    const Convention& names_;
    const Build& build_;
    std::mt19937& random_;
    Rig rig_;
    std::vector<Vec3> places_;
    std::vector<Transform> world_;
    int side_ = 0;
    int helpers_ = kNoJoint;
};

}  // namespace

const std::vector<Convention>& conventions() {
    // clang-format off
    static const std::vector<Convention> all = {
        {"Mixamo", {"Left", "Right"},
         {"mixamorig:Hips", "mixamorig:Spine", "mixamorig:Spine1", "mixamorig:Spine2", "mixamorig:Neck", "mixamorig:Head"},
         {"mixamorig:%UpLeg", "mixamorig:%Leg", "mixamorig:%Foot", "mixamorig:%ToeBase"},
         {"mixamorig:%Shoulder", "mixamorig:%Arm", "mixamorig:%ForeArm", "mixamorig:%Hand"}, kFingers},
        {"HumanIK", {"Left", "Right"}, {"Bob1_Hips", "Bob1_Spine", "Bob1_Neck", "Bob1_Head"},
         {"Bob1_%UpLeg", "Bob1_%Leg", "Bob1_%Foot", "Bob1_%Toe"},
         {"Bob1_%Shoulder", "Bob1_%Arm", "Bob1_%ForeArm", "Bob1_%Hand"}, kHipBones},
        {"Unreal", {"l", "r"}, {"pelvis", "spine_01", "spine_02", "spine_03", "spine_04", "spine_05", "neck_01", "head"},
         {"thigh_%", "calf_%", "foot_%", "ball_%"}, {"clavicle_%", "upperarm_%", "lowerarm_%", "hand_%"},
         kRootNodes | kTwistBeside | kFingers | kIkHelpers},
        {"Unity", {"Left", "Right"}, {"Hips", "Spine", "Chest", "Neck", "Head"},
         {"%UpperLeg", "%LowerLeg", "%Foot", "%Toes"}, {"", "%UpperArm", "%LowerArm", "%Hand"}},
        {"VRM", {"L", "R"}, {"J_Bip_C_Hips", "J_Bip_C_Spine", "J_Bip_C_Chest", "J_Bip_C_Neck", "J_Bip_C_Head"},
         {"J_Bip_%_UpperLeg", "J_Bip_%_LowerLeg", "J_Bip_%_Foot", "J_Bip_%_ToeBase"},
         {"J_Bip_%_Shoulder", "J_Bip_%_UpperArm", "J_Bip_%_LowerArm", "J_Bip_%_Hand"}, kRootNodes | kFingers | kDressing},
        {"Rigify", {"L", "R"},
         {"DEF-spine", "DEF-spine.001", "DEF-spine.002", "DEF-spine.003", "DEF-spine.004", "DEF-spine.006"},
         {"DEF-thigh.%", "DEF-shin.%", "DEF-foot.%", "DEF-toe.%"},
         {"DEF-shoulder.%", "DEF-upper_arm.%", "DEF-forearm.%", "DEF-hand.%"}, kRootNodes | kTwistInChain | kFingers},
        {"ASF", {"l", "r"}, {"root", "lowerback", "upperback", "thorax", "lowerneck", "head"},
         {"%femur", "%tibia", "%foot", "%toes"}, {"%clavicle", "%humerus", "%radius", "%hand"}, kHipBones},
        {"Biped", {"L", "R"}, {"Bip01 Pelvis", "Bip01 Spine", "Bip01 Spine1", "Bip01 Spine2", "Bip01 Neck", "Bip01 Head"},
         {"Bip01 % Thigh", "Bip01 % Calf", "Bip01 % Foot", "Bip01 % Toe0"},
         {"Bip01 % Clavicle", "Bip01 % UpperArm", "Bip01 % Forearm", "Bip01 % Hand"}, kRootNodes | kBiped | kFingers},
        {"100STYLE", {"Left", "Right"}, {"Hips", "Chest", "Chest2", "Chest3", "Chest4", "Neck", "Head"},
         {"%Hip", "%Knee", "%Ankle", "%Toe"}, {"%Collar", "%Shoulder", "%Elbow", "%Wrist"}},
        {"Poser", {"l", "r"}, {"hip", "abdomen", "chest", "neck", "head"},
         {"%Thigh", "%Shin", "%Foot", ""}, {"%Collar", "%Shldr", "%ForeArm", "%Hand"}},
        {"SMPL", {"left", "right"}, {"pelvis", "spine1", "spine2", "spine3", "neck", "head"},
         {"%_hip", "%_knee", "%_ankle", "%_foot"}, {"%_collar", "%_shoulder", "%_elbow", "%_wrist"}},
    };
    // clang-format on
    return all;
}

const Convention& convention(std::string_view label) {
    for (const Convention& candidate : conventions()) {
        if (candidate.label == label) return candidate;
    }
    throw std::invalid_argument("no such convention");
}

Quat random_rotation(std::mt19937& random) {
    return from_exp_map({uniform(random, -2, 2), uniform(random, -2, 2), uniform(random, -2, 2)});
}

Build random_build(std::mt19937& random) {
    Build build;
    const float size = uniform(random, 0.6F, 1.6F);
    for (float* length : {&build.thigh, &build.shin, &build.upper_arm, &build.forearm}) {
        *length *= size * uniform(random, 0.85F, 1.15F);
    }
    for (float* length : {&build.ankle_height, &build.foot, &build.hip_width, &build.trunk, &build.shoulder_width}) {
        *length *= size * uniform(random, 0.7F, 1.3F);
    }
    const bool relaxed = random() % 2 == 0;
    build.arm_drop = relaxed ? uniform(random, 0.5F, 1.3F) : 0;
    build.elbow_bend = relaxed ? uniform(random, 0, 0.8F) : 0;
    build.knee_bend = uniform(random, 0.05F, 0.4F);
    build.toe_out = uniform(random, 0, 0.25F);
    return build;
}

Rig make_rig(const Convention& names, const Build& build, std::mt19937& random) {
    return RigMaker(names, build, random).make();
}

Skeleton make_dog() {
    Skeleton dog;
    const auto chain = [&](int parent, const std::vector<std::pair<std::string, Vec3>>& joints) {
        for (const auto& [name, offset] : joints) parent = dog.add(name, parent, {offset});
        return parent;
    };
    const int hips = chain(kNoJoint, {{"Root", Vec3(0)}, {"Hips", {0, 0.5F, 0}}});
    const int chest = chain(hips, {{"Spine", {0, 0, 0.2F}}, {"Chest", {0, 0.03F, 0.25F}}});
    chain(chest, {{"Neck", {0, 0.05F, 0.1F}}, {"Head", {0, 0.12F, 0.1F}}, {"Nose", {0, 0, 0.2F}}});
    chain(hips, {{"Tail", {0, 0, -0.1F}}, {"Tail1", {0, -0.1F, -0.15F}}, {"Tail2", {0, -0.15F, -0.1F}}});
    for (const std::string side : {"Left", "Right"}) {
        const float x = side == "Left" ? 0.08F : -0.08F;
        chain(hips, {{side + "UpLeg", {x, -0.03F, 0}},
                     {side + "Leg", {0, -0.18F, 0.08F}},
                     {side + "Foot", {0, -0.15F, -0.14F}},
                     {side + "ToeBase", {0, -0.13F, 0.03F}}});
        chain(chest, {{side + "Arm", {x, -0.1F, 0.03F}},
                      {side + "ForeArm", {0, -0.17F, -0.05F}},
                      {side + "Hand", {0, -0.2F, 0.02F}},
                      {side + "Paw", {0, -0.05F, 0.04F}}});
    }
    return dog;
}

}  // namespace saunter::test
