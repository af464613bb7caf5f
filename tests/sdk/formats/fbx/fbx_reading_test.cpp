#include <doctest/doctest.h>

#include <glm/gtc/matrix_transform.hpp>

#include "formats/fbx/fbx_document.hpp"
#include "formats/fbx/fbx_euler_curves.hpp"
#include "import/character_import.hpp"
#include "import/scene_takes.hpp"
#include "support/files.hpp"
#include "support/scenes.hpp"

using namespace saunter;
using namespace saunter::sdk;

namespace {

using Properties = std::map<std::string, Vec3>;

constexpr int kLastFrame = 10;

FbxId add_node(FbxDocument& file, const char* name, FbxId parent, const Properties& values,
               const char* subtype = "LimbNode", std::int32_t inherit_type = 1) {
    const FbxObject node = file.add("Model", name, "Model", subtype);
    node.record.add("Version", 232);
    FbxRecord& properties = node.record.add("Properties70");
    for (const auto& [key, value] : values) add_vector_property(properties, key.c_str(), "Vector3D", value);
    properties.add("P", "InheritType", "enum", "", "", inherit_type);
    file.connect(node.id, parent);
    return node.id;
}

/// With a key on every `step`th frame.
void animate(FbxDocument& file, FbxId node, const char* property, const std::vector<Vec3>& keys,
             int step = kLastFrame) {
    const FbxObject curves = file.add("AnimationCurveNode", "", "AnimCurveNode");
    curves.record.add("Properties70");
    file.connect(curves.id, file.animation_layer());
    file.connect(curves.id, node, property);
    for (int axis = 0; axis < 3; ++axis) {
        const FbxObject curve = file.add("AnimationCurve", "", "AnimCurve");
        std::vector<std::int64_t> times;
        std::vector<float> values;
        for (const Vec3& key : keys) {
            times.push_back(file.time_of(static_cast<int>(times.size()) * step));
            values.push_back(key[axis]);
        }
        curve.record.add("KeyTime", times);
        curve.record.add("KeyValueFloat", values);
        file.connect(curve.id, curves.id, std::array{"d|X", "d|Y", "d|Z"}[axis]);
    }
}

glm::mat4 shift(const Vec3& by) { return glm::translate(glm::mat4(1), by); }
glm::mat4 turn(const Vec3& degrees) { return glm::mat4_cast(Quat(glm::radians(degrees))); }

/// The formula of the FBX SDK's manual, without scale.
glm::mat4 local_matrix(Properties p) {
    return shift(p["Lcl Translation"] + p["RotationOffset"] + p["RotationPivot"]) * turn(p["PreRotation"]) *
           turn(p["Lcl Rotation"]) * glm::inverse(turn(p["PostRotation"])) * shift(-p["RotationPivot"]);
}

}  // namespace

TEST_CASE("FBX pre-rotations and pivots move the joints, and add none") {
    const std::vector<Properties> variants{
        {},
        {{"PreRotation", {10, -80, 25}}, {"GeometricTranslation", {7, 8, 9}}, {"GeometricRotation", {0, 30, 0}}},
        {{"PreRotation", {10, -80, 25}}},
        {{"PostRotation", {30, 5, -40}}},
        {{"PreRotation", {10, -80, 25}}, {"PostRotation", {30, 5, -40}}},
        {{"PreRotation", {10, -80, 25}}, {"RotationPivot", {1, 2, 3}}, {"RotationOffset", {-4, 0, 2}}}};
    const test::ScratchFolder folder;
    for (size_t variant = 0; variant < variants.size(); ++variant) {
        for (const Vec3& rest_rotation : {Vec3(0), Vec3(5, 15, 0)}) {
            INFO("variant ", variant, ", rest rotation ", rest_rotation.x);
            Properties hips = variants[variant];
            Properties knee = hips;
            knee["Lcl Translation"] = {0, -40, 0};
            knee["Lcl Rotation"] = hips["Lcl Rotation"] = rest_rotation;
            Properties foot = variants[variant];
            foot["Lcl Translation"] = {5, -40, 10};

            FbxDocument file(25, kLastFrame + 1, "Kick");
            const FbxId hips_id = add_node(file, "Hips", kFbxScene, hips);
            const FbxId knee_id = add_node(file, "Knee", hips_id, knee);
            add_node(file, "Foot", knee_id, foot);
            animate(file, hips_id, "Lcl Translation", {{0, 90, 0}, {0, 90, 50}});
            animate(file, knee_id, "Lcl Rotation", {{0, 20, 30}, {60, 20, 30}});

            const Clip take = read_scene_takes(folder.write("kick.fbx", file.finish()), test::ignore).takes.at(0);
            CHECK(take.skeleton.names == std::vector<std::string>{"Hips", "Knee", "Foot"});
            CHECK(take.fps == 25);
            REQUIRE(take.frame_count() == kLastFrame + 1);
            for (const int frame : {0, 3, kLastFrame}) {
                hips["Lcl Translation"] = {0, 90, 5 * frame};
                knee["Lcl Rotation"] = {6 * frame, 20, 30};
                const Vec3 expected = (local_matrix(hips) * local_matrix(knee) * local_matrix(foot))[3];
                CHECK(glm::distance(test::joint_position(take, frame, "Foot"), expected) < 1e-3);
            }
        }
    }
}

TEST_CASE("an FBX skin under moved groups stays on its bones") {
    const test::ScratchFolder folder;
    const std::vector<Properties> groups{{{"Lcl Rotation", {0, 0, 90}}},
                                         {{"Lcl Translation", {0, 30, 0}}, {"PreRotation", {0, 90, 0}}},
                                         {{"Lcl Translation", {20, 0, 0}}}};
    for (size_t depth = 0; depth <= groups.size(); ++depth) {
        INFO("depth ", depth);
        FbxDocument file(30, 1, "None");
        FbxId parent = kFbxScene;
        glm::mat4 world(1);
        for (size_t g = 0; g < depth; ++g) {
            parent = add_node(file, ("Group" + std::to_string(g)).c_str(), parent, groups[g], "Null");
            world *= local_matrix(groups[g]);
        }
        const Properties body{
            {"Lcl Translation", {0, 0, 7}}, {"PreRotation", {-90, 0, 0}}, {"GeometricTranslation", {1, 2, 3}}};
        const FbxObject geometry = file.add("Geometry", "Body", "Geometry", "Mesh");
        geometry.record.add("Vertices", std::vector<double>{10, 20, 30, 0, 50, 0, 0, 0, 50});
        geometry.record.add("PolygonVertexIndex", std::vector{0, 1, ~2});
        file.connect(geometry.id, add_node(file, "Body", parent, body, "Mesh"));
        const FbxObject skin = file.add("Deformer", "", "Deformer", "Skin");
        skin.record.add("Version", 101);
        file.connect(skin.id, geometry.id);

        const FbxId hips = add_node(file, "Hips", kFbxScene, {{"Lcl Translation", {0, 90, 0}}});
        add_node(file, "Head", hips, {{"Lcl Translation", {0, 70, 0}}});
        const FbxObject cluster = file.add("Deformer", "", "SubDeformer", "Cluster");
        const auto numbers = [](const glm::mat4& m) { return std::vector<double>(&m[0][0], &m[0][0] + 16); };
        cluster.record.add("Indexes", std::vector{0, 1, 2});
        cluster.record.add("Weights", std::vector{1.0, 1.0, 1.0});
        cluster.record.add("Transform", numbers(shift({0, -90, 0}) * world * local_matrix(body)));
        cluster.record.add("TransformLink", numbers(shift({0, 90, 0})));
        file.connect(cluster.id, skin.id);
        file.connect(hips, cluster.id);

        const SkinnedCharacter read = import_character(folder.write("body.fbx", file.finish()),
                                                       {.up = "y", .facing = "z", .unit = "m"}, test::ignore);
        const Vec3 expected = world * local_matrix(body) * glm::vec4(11, 22, 33, 1);
        CHECK(glm::distance(read.meshes.at(0).vertices.at(0).position, expected) < 1e-3);
    }
}

TEST_CASE("FBX angles that wrap at 180 degrees keep their rate and their motion") {
    constexpr int kFrames = 80;
    const test::ScratchFolder folder;
    for (const double fps : {24, 30, 60}) {
        for (const Vec3& spin : {Vec3(0, 2, 0), Vec3(0, -7, 0), Vec3(13, 0.5, -31), Vec3(0, 0, 0.3)}) {
            INFO(fps, " Hz, ", spin.y);
            std::vector<Vec3> angles;
            std::vector<Vec3> places;
            for (int frame = 0; frame < kFrames; ++frame) {
                angles.push_back(glm::mod(Vec3(351) + spin * static_cast<float>(frame), 360.0F) - 180.0F);
                places.emplace_back(frame < 40 ? 0 : 300, 0, 0);  // a jump that is no angle
            }
            FbxDocument file(fps, kFrames, "Turn");
            const FbxId hips = add_node(file, "Hips", kFbxScene, {});
            add_node(file, "Foot", hips, {{"Lcl Translation", {5, -40, 10}}});
            animate(file, hips, "Lcl Rotation", angles, 1);
            animate(file, hips, "Lcl Translation", places, 1);
            const Clip take = read_scene_takes(folder.write("turn.fbx", file.finish()), test::ignore).takes.at(0);
            CHECK(take.fps == fps);
            REQUIRE(take.frame_count() == kFrames);
            for (int frame = 0; frame < kFrames; ++frame) {
                const Vec3 expected = shift(places[frame]) * turn(angles[frame]) * glm::vec4(5, -40, 10, 1);
                CHECK(glm::distance(test::joint_position(take, frame, "Foot"), expected) < 1e-2);
            }
        }
    }
}

TEST_CASE("a wide turn between two of an animator's FBX keys keeps the rate, and goes the way that it was keyed") {
    const test::ScratchFolder folder;
    for (const double fps : {24.0, 25.0, 30.0, 37.5}) {
        for (const Vec3& end : {Vec3(0, 180, 0), Vec3(0, -180, 0), Vec3(20, -270, 45), Vec3(720, 0, 0)}) {
            INFO(fps, " Hz, ", end.y);
            FbxDocument file(fps, kLastFrame + 1, "Turn");
            const FbxId hips = add_node(file, "Hips", kFbxScene, {});
            add_node(file, "Foot", hips, {{"Lcl Translation", {5, -40, 10}}});
            animate(file, hips, "Lcl Rotation", {Vec3(0), end});
            const Clip take = read_scene_takes(folder.write("turn.fbx", file.finish()), test::ignore).takes.at(0);
            CHECK(take.fps == fps);
            REQUIRE(take.frame_count() == kLastFrame + 1);
            for (int frame = 0; frame <= kLastFrame; ++frame) {
                const Vec3 expected = turn(end * (static_cast<float>(frame) / kLastFrame)) * glm::vec4(5, -40, 10, 1);
                CHECK(glm::distance(test::joint_position(take, frame, "Foot"), expected) < 1e-2);
            }
        }
    }
}

TEST_CASE("an FBX joint that does not inherit scale is moved by its parent's, and not stretched") {
    const test::ScratchFolder folder;
    for (const Vec3& pre_rotation : {Vec3(0), Vec3(0, 0, 90)}) {
        INFO("pre-rotation ", pre_rotation.z);
        FbxDocument file(25, kLastFrame + 1, "Stretch");
        const auto add_joint = [&](const char* name, FbxId parent, const Properties& values) {
            return add_node(file, name, parent, values, "LimbNode", 2);
        };
        const FbxId group = add_node(file, "Group", kFbxScene, {{"Lcl Scaling", Vec3(2)}}, "Null");
        const FbxId hip = add_node(file, "Hip", group, {{"Lcl Scaling", {1, 1.5, 1}}});
        const FbxId knee =
            add_joint("Knee", hip,
                      {{"Lcl Translation", {0, -40, 0}}, {"PreRotation", pre_rotation}, {"Lcl Scaling", Vec3(1.2F)}});
        const FbxId ankle = add_joint("Ankle", knee, {{"Lcl Translation", {0, -30, 0}}});
        add_joint("Toe", ankle, {{"Lcl Translation", {0, 0, 10}}});
        animate(file, hip, "Lcl Scaling", {{1, 1.5, 1}, {1, 3, 1}});

        const Clip take = read_scene_takes(folder.write("leg.fbx", file.finish()), test::ignore).takes.at(0);
        const Vec3 below_knee = turn(pre_rotation) * glm::vec4(0, -30 * 1.2F, 10, 0);
        const auto toe = [&](float thigh_scale) { return 2.0F * (Vec3(0, -40 * thigh_scale, 0) + below_knee); };
        const Vec3 resting = take.skeleton.world_of(take.skeleton.find("Toe"), take.skeleton.rest).translation;
        CHECK(glm::distance(resting, toe(1.5F)) < 1e-3);
        CHECK(glm::distance(test::joint_position(take, kLastFrame, "Toe"), toe(3)) < 1e-3);
    }
}

TEST_CASE("text FBX has its half turns repaired too") {
    const auto file = [](const std::string& times, const std::string& degrees) {
        return R"(GlobalSettings: { Properties70: {
            P: "TimeMode", "enum", "", "",6
        } }
        Objects: {
            AnimationCurve: 7, "AnimCurve::", "" {
                KeyTime: )" +
               times + " KeyValueFloat: " + degrees + R"(
            }
            AnimationCurve: 8, "AnimCurve::", "" {
                KeyTime: *2 { a: 0,1539538600 }
                KeyValueFloat: *2 { a: 170,-170 }
            }
        }
        Connections: {
            C: "OP",7,17, "d|Y"
            C: "OP",8,18, "d|Y"
            C: "OP",17,1, "Lcl Rotation"
            C: "OP",18,1, "Lcl Translation"
        })";
    };
    const std::string frames = "*3 { a: 0,1539538600,3079077200 }";
    CHECK(repair_euler_curves(file(frames, "*3 { a: 170.5,-175,\n-160 }")) == file(frames, "*3 { a: 170.5,185,200 }"));
    CHECK(repair_euler_curves(file("*2 { a: 0,6158154400 }", "*2 { a: 0,-200 }")) ==
          file("*5 { a: 0,1539538600,3079077200,4618615800,6158154400 }", "*5 { a: 0,-50,-100,-150,-200 }"));
    CHECK(repair_euler_curves(file(frames, "*3 { a: 170,oops }")) == file(frames, "*3 { a: 170,oops }"));
}
