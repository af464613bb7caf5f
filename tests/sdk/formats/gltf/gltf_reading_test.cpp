#include <doctest/doctest.h>
#include <fmt/core.h>

#include "import/character_import.hpp"
#include "import/scene_takes.hpp"
#include "support/files.hpp"
#include "support/scenes.hpp"

using namespace saunter;
using namespace saunter::sdk;

namespace {

/// Node 0 is the top. Node `moved` slides from the origin to 10 along X. Mesh 0 is a triangle.
std::filesystem::path write_gltf(const test::ScratchFolder& folder, const std::string& nodes, int moved,
                                 float seconds = 1) {
    const std::array<float, 11> numbers{0, seconds, 0, 0, 0, 10, 0, 0, 0, 10, 0};
    folder.write("numbers.bin", {reinterpret_cast<const char*>(numbers.data()), sizeof numbers});
    return folder.write("scene.gltf", R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
        "buffers": [{"uri": "numbers.bin", "byteLength": 44}], "bufferViews": [{"buffer": 0, "byteLength": 44}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 2, "type": "SCALAR"},
                      {"bufferView": 0, "byteOffset": 8, "componentType": 5126, "count": 2, "type": "VEC3"},
                      {"bufferView": 0, "byteOffset": 8, "componentType": 5126, "count": 3, "type": "VEC3"}],
        "cameras": [{"type": "perspective", "perspective": {"yfov": 1, "znear": 1}}],
        "images": [{"uri": "C:\\art\\My%20Paint.PPM"}], "textures": [{"source": 0}],
        "materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 2}, "material": 0}]}],
        "animations": [{"samplers": [{"input": 0, "output": 1}],
                        "channels": [{"sampler": 0, "target": {"path": "translation", "node": )" +
                                          std::to_string(moved) + "}}]}], \"nodes\": [" + nodes + "]}");
}

const std::string kRigidFigure = R"(
    {"name": "ROOT", "scale": [0.01, 0.01, 0.01], "children": [1, 6]},
    {"name": "Bone", "children": [2, 3, 4]},
    {"name": "Bone", "translation": [0, 50, 0], "children": [5]},
    {"translation": [0, -50, 0]},
    {"name": "Camera", "camera": 0},
    {"name": "Hat", "mesh": 0, "translation": [0, 20, 0], "scale": [-1, 1, 1]},
    {"name": "Floor", "mesh": 0})";

std::string chain(int length) {
    std::string nodes;
    for (int node = 1; node < length; ++node) nodes += fmt::format(R"({{"children": [{}]}},)", node);
    return nodes + "{}";
}

}  // namespace

TEST_CASE("a glTF skeleton has unique names, its scale baked in, and no props") {
    const test::ScratchFolder folder;
    const Clip take = read_scene_takes(write_gltf(folder, kRigidFigure, 1), test::ignore).takes.at(0);
    CHECK(take.skeleton.names == std::vector<std::string>{"Bone", "Bone_2", "node_3"});
    REQUIRE(take.frame_count() == 31);
    CHECK(glm::distance(test::joint_position(take, 15, "Bone_2"), Vec3(0.05, 0.5, 0)) < 1e-6);
}

TEST_CASE("a rigid mesh follows its joint, and keeps its front when mirrored") {
    const test::ScratchFolder folder;
    std::string warnings;
    const auto read = [&] {
        warnings.clear();
        return import_character(write_gltf(folder, kRigidFigure, 1), test::kAsWritten,
                                [&](const std::string& line) { warnings += line; });
    };
    const SkinnedCharacter character = read();
    CHECK(warnings.find("leaving out 1 of 2 meshes") != std::string::npos);
    CHECK(warnings.find("Paint.PPM") != std::string::npos);
    REQUIRE(character.meshes.size() == 1);
    const SkinnedMesh& hat = character.meshes[0];
    CHECK(glm::distance(hat.vertices[1].position, Vec3(-0.1, 0.7, 0)) < 1e-6);
    CHECK(character.skeleton.names[hat.vertices[1].joints[0]] == "Bone_2");
    CHECK(hat.vertices[1].weights == glm::vec4(1, 0, 0, 0));
    const auto corner = [&](int c) { return hat.vertices[hat.indices[c]].position; };
    CHECK(glm::cross(corner(1) - corner(0), corner(2) - corner(0)).z > 0);
    CHECK(hat.vertices[0].normal.z == doctest::Approx(1));

    folder.write("my paint.ppm", "P6 1 1 255 rgb");
    CHECK(read().meshes[0].texture.starts_with("\x89PNG"));
}

TEST_CASE("a scene past a limit is refused by that limit") {
    const test::ScratchFolder folder;
    const auto refused = [](const std::filesystem::path& path, const char* words) {
        return test::scene_error(path).find(words) != std::string::npos;
    };
    CHECK(refused(write_gltf(folder, kRigidFigure, 1, 1e9), "more frames than the limit"));
    CHECK(refused(write_gltf(folder, chain(600), 0), "deeper than the limit"));
    CHECK(refused(write_gltf(folder, chain(1500), 1498), "deeper than the limit"));
    std::string children = "1";
    std::string leaves = ", {}";
    for (int node = 2; node <= core::kMaxJoints; ++node) {
        children += fmt::format(",{}", node);
        leaves += ", {}";
    }
    CHECK(refused(write_gltf(folder, "{\"children\": [" + children + "]}" + leaves, 0), "more joints than the limit"));
    CHECK(refused(folder.write("deep.gltf", std::string(100000, '[')), "past the limit"));
    CHECK(refused(folder.write("broken.gltf", "{\n\"asset\":\n}"), "broken.gltf:3: "));
}

TEST_CASE("the real characters stand on the floor, life-sized, with their skin around their joints") {
    for (const char* name : {"characters/human-male.glb", "characters/cesium_man.gltf"}) {
        const auto path = test::data_file(name);
        if (!path) return;
        const SkinnedCharacter character = import_character(*path, {}, test::ignore);
        const std::vector<Transform> world = character.skeleton.to_world(character.skeleton.rest);
        float lowest = 1;
        float highest = 0;
        float furthest = 0;
        for (const SkinnedVertex& vertex : character.meshes.at(0).vertices) {
            lowest = std::min(lowest, vertex.position.y);
            highest = std::max(highest, vertex.position.y);
            furthest = std::max(furthest, glm::distance(vertex.position, world[vertex.joints[0]].translation));
        }
        CHECK(std::abs(lowest) < 0.01);
        CHECK((highest > 1.4 && highest < 1.9));
        CHECK(furthest < 0.5);
        CHECK(!character.meshes[0].texture.empty());
    }
}
