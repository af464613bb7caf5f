// What a character has besides one skin: colours, morph targets and joints that move no mesh.
#include <doctest/doctest.h>

#include "clips/mesh_edits.hpp"
#include "formats/export.hpp"
#include "gltf_maker.hpp"

using namespace saunter::sdk;
using saunter::test::GltfMaker;
using saunter::test::says;

namespace {

SkinnedMesh exported_and_read(GltfMaker& maker, const SkinnedCharacter& character, const char* name) {
    const std::filesystem::path path = maker.folder.path() / name;
    export_clip(path, {.skeleton = character.skeleton, .poses = character.skeleton.rest}, character.meshes);
    return import_character(path, {.up = "y", .facing = "z"}, maker.warnings.log()).meshes.at(0);
}

/// Where the first triangle's corner is, with the first morph target at this weight.
Vec3 morphed_corner(SkinnedMesh mesh, int corner, float weight) {
    mesh.morphs.at(0).weight = weight;
    apply_morphs(mesh);
    return mesh.vertices.at(mesh.indices.at(corner)).position;
}

}  // namespace

TEST_CASE_FIXTURE(GltfMaker, "vertex colours are read, and exported to GLB and FBX") {
    attribute("COLOR_0") = accessor<std::uint8_t>("VEC3", {255, 0, 0, 0, 51, 0, 102, 0, 255}, true);
    const std::array<glm::vec4, 3> expected{{{1, 0, 0, 1}, {0, 0.2, 0, 1}, {0.4, 0, 1, 1}}};
    for (const SkinnedMesh& read :
         {mesh(), exported_and_read(*this, character(), "out.glb"), exported_and_read(*this, character(), "out.fbx")}) {
        for (int c = 0; c < 3; ++c)
            CHECK(glm::distance(read.vertices.at(read.indices.at(c)).colour, expected[c]) < 1e-3F);
    }
}

TEST_CASE_FIXTURE(GltfMaker, "morph targets move with their mesh, and are exported to GLB and FBX") {
    primitive()["targets"] = {{{"POSITION", accessor<float>("VEC3", {0, 0, 0, 0, 0, 0.25F, 0, 0, 0})}}, Json::object()};
    json["meshes"][0]["weights"] = {0.5, 0};
    json["meshes"][0]["extras"]["targetNames"] = {"smile", "unused"};
    json["nodes"][0]["scale"] = {2, 2, 2};
    SkinnedCharacter read = character();
    SUBCASE("on a small mesh") {}
    SUBCASE("on a large one, of which they move little") {
        read.meshes[0].vertices.resize(5000, read.meshes[0].vertices[0]);
    }
    const SkinnedMesh from_glb = exported_and_read(*this, read, "out.glb");
    CHECK(from_glb.morphs.at(0).weight == 0.5F);
    for (const SkinnedMesh& each : {read.meshes[0], from_glb, exported_and_read(*this, read, "out.fbx")}) {
        REQUIRE(each.morphs.size() == 2);
        CHECK(each.morphs[0].name == "smile");
        CHECK(glm::distance(morphed_corner(each, 1, 0), Vec3(2, 0, 0)) < 1e-5F);
        CHECK(glm::distance(morphed_corner(each, 1, 1), Vec3(2, 0, 0.5F)) < 1e-5F);
        CHECK(glm::distance(morphed_corner(each, 2, 1), Vec3(0, 2, 0)) < 1e-5F);
    }
}

TEST_CASE("vertices that only a morph target parts are not welded") {
    SkinnedMesh lips{.vertices = std::vector<SkinnedVertex>(3), .indices = {0, 1, 2}};
    lips.morphs.push_back({"open", 0, {{1, Vec3(0, -1, 0)}}});
    weld(lips);
    CHECK(lips.vertices.size() == 2);
    CHECK(morphed_corner(lips, 1, 1) == Vec3(0, -1, 0));
    CHECK(morphed_corner(lips, 2, 1) == Vec3(0));
}

TEST_CASE_FIXTURE(GltfMaker, "a faulty morph target is refused") {
    primitive()["targets"] = {{{"POSITION", accessor<float>("VEC3", {0, 0, 1})}}};
    CHECK(says(error(), "has not one POSITION for each vertex"));
    primitive()["targets"] = {{{"POSITION", 99}}};
    CHECK(says(error(), "accessor 99"));
}

TEST_CASE_FIXTURE(GltfMaker, "animated joints outside the skin are kept") {
    const size_t turn = accessor<float>("VEC4", {0, 0, 0, 1, 0, 1, 0, 0});
    push(json["nodes"], {{"name", "hips"}, {"children", {0}}});
    json["scenes"][0]["nodes"] = {3, 2};
    for (const int node : {0, 3}) animate(node, "rotation", "LINEAR", {0, 1}, turn);
    CHECK(take().skeleton.names == std::vector<std::string>{"base", "tip"});

    json["nodes"][3]["children"].push_back(push(json["nodes"], {{"name", "leg"}, {"children", {5}}}));
    push(json["nodes"], {{"name", "foot"}, {"translation", {0, -1, 0}}});
    animate(4, "rotation", "LINEAR", {0, 1}, turn);
    const std::vector<std::string> all{"hips", "base", "tip", "leg", "foot"};
    CHECK(take().skeleton.names == all);
    CHECK(character().skeleton.names == all);
}
