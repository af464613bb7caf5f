#include <doctest/doctest.h>

#include "formats/export.hpp"
#include "formats/scene/texture.hpp"
#include "gltf_maker.hpp"
#include "io/files.hpp"

using namespace saunter;
using namespace saunter::sdk;
using test::GltfMaker;
using test::says;

TEST_CASE_FIXTURE(GltfMaker, "glTF positions may be of any component type") {
    SUBCASE("floats") {}
    SUBCASE("whole shorts, scaled by the bind matrices") {
        attribute("POSITION") = accessor<std::uint16_t>("VEC3", {0, 0, 0, 50000, 0, 0, 0, 50000, 0});
        set_bind_scale(1.0F / 50000);
    }
    SUBCASE("normalised bytes, with a stride") {
        attribute("POSITION") = accessor<std::int8_t>("VEC4", {0, 0, 0, 9, 127, 0, 0, 9, 0, 127, 0, 9}, true);
        json["accessors"].back()["type"] = "VEC3";
        json["bufferViews"].back()["byteStride"] = 4;
    }
    SUBCASE("sparse values over zeros") {
        const Json sparse{{"count", 2},
                          {"indices", {{"bufferView", view("\1\2")}, {"componentType", 5121}}},
                          {"values", {{"bufferView", 0}, {"byteOffset", 12}}}};
        attribute("POSITION") =
            push(json["accessors"], {{"type", "VEC3"}, {"componentType", 5126}, {"count", 3}, {"sparse", sparse}});
    }
    SUBCASE("in their bones' own spaces, with no bind matrices") {
        json["skins"][0].erase("inverseBindMatrices");
        attribute("POSITION") = accessor<float>("VEC3", {0, 0, 0, 1, -0.2F, 0, 0, 0, 0});
    }
    CHECK(miss() < 1e-5F);
    CHECK(character().skeleton.rest[1].translation.y == doctest::Approx(1));
}

TEST_CASE_FIXTURE(GltfMaker, "a quantised skin stands level, though its nodes were saved in a pose") {
    attribute("POSITION") = accessor<std::uint16_t>("VEC3", {0, 0, 0, 1000, 0, 0, 0, 1000, 0});
    set_bind_scale(0.001F);
    json["nodes"][0]["rotation"] = json["nodes"][1]["rotation"] = {0, 0, std::sin(0.1), std::cos(0.1)};
    CHECK(miss() < 1e-5F);
}

TEST_CASE_FIXTURE(GltfMaker, "glTF weights may be bytes, and the strongest four of any set are kept") {
    attribute("WEIGHTS_0") = accessor<std::uint8_t>("VEC4", {255, 0, 0, 0, 204, 51, 0, 0, 255, 0, 0, 0}, true);
    CHECK(mesh().vertices[1].weights.y == doctest::Approx(0.2));
    attribute("JOINTS_1") = accessor<std::uint16_t>("VEC4", {1, 999, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0});
    attribute("WEIGHTS_1") = accessor<float>("VEC4", {3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0});
    CHECK(mesh().vertices[0].joints[0] == 1);
    CHECK(mesh().vertices[0].weights.x == doctest::Approx(0.75));
}

TEST_CASE_FIXTURE(GltfMaker, "strips and fans become triangles that face one way") {
    for (const char* name : {"TEXCOORD_0", "JOINTS_0", "WEIGHTS_0"}) primitive()["attributes"].erase(name);
    json["nodes"][0]["mesh"] = 0;
    attribute("POSITION") = accessor<float>("VEC3", {0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0});
    SUBCASE("a strip") { primitive()["mode"] = 5; }
    SUBCASE("a fan") {
        primitive()["mode"] = 6;
        primitive()["indices"] = accessor<std::uint32_t>("SCALAR", {0, 1, 3, 2});
    }
    const SkinnedMesh square = mesh();
    CHECK(square.indices.size() == 6);
    REQUIRE(square.vertices.size() == 4);
    for (const SkinnedVertex& vertex : square.vertices) CHECK(vertex.normal.z == doctest::Approx(1));
}

TEST_CASE_FIXTURE(GltfMaker, "texture coordinates are normalised, then scaled, turned and moved") {
    attribute("TEXCOORD_1") = accessor<std::uint16_t>("VEC2", {0, 0, 0, 65535, 65535, 0}, true);
    set_texture("P6 1 1 255 rgb");
    material()["pbrMetallicRoughness"]["baseColorTexture"]["extensions"]["KHR_texture_transform"] = {
        {"texCoord", 1}, {"scale", {2, 3}}, {"rotation", core::kPi / 2}, {"offset", {0.5, 0.25}}};
    const SkinnedMesh read = mesh();
    CHECK(glm::distance(read.vertices[1].uv, glm::vec2(3.5, 0.25)) < 1e-5F);
    CHECK(glm::distance(read.vertices[2].uv, glm::vec2(0.5, -1.75)) < 1e-5F);
}

TEST_CASE_FIXTURE(GltfMaker, "a material's alpha mode and sides are read, and exported") {
    set_texture("P6 1 1 255 rgb");
    const auto exported = [&](const char* name) {
        const SkinnedCharacter read = character();
        export_clip(folder.path() / name, {"", read.skeleton, 30, read.skeleton.rest}, read.meshes);
        return folder.path() / name;
    };
    CHECK(mesh().alpha_mode == AlphaMode::kOpaque);
    CHECK_FALSE(mesh().double_sided);
    CHECK_FALSE(says(read_file(exported("a.glb")), R"("doubleSided":true)"));
    CHECK(import_character(exported("a.fbx"), {}, warnings.log()).meshes.at(0).alpha_mode == AlphaMode::kOpaque);

    material().update({{"alphaMode", "MASK"}, {"alphaCutoff", 0.25}, {"doubleSided", true}});
    CHECK(says(read_file(exported("a.glb")), R"("alphaCutoff":0.25,"alphaMode":"MASK","doubleSided":true)"));
    CHECK(import_character(exported("a.fbx"), {}, warnings.log()).meshes.at(0).alpha_mode == AlphaMode::kMask);
    material()["alphaMode"] = "BLEND";
    CHECK(says(read_file(exported("a.glb")), R"("alphaMode":"BLEND")"));
}

TEST_CASE_FIXTURE(GltfMaker, "a specular-glossiness material gives its diffuse colour and texture") {
    set_texture("P6 1 1 255 rgb");
    material() = Json::parse(R"({"extensions": {"KHR_materials_pbrSpecularGlossiness":
        {"diffuseFactor": [1, 0.5, 0, 1], "diffuseTexture": {"index": 0}}}})");
    CHECK(mesh().colour == glm::vec4(1, 0.5, 0, 1));
    CHECK(is_png(mesh().texture));
}

TEST_CASE_FIXTURE(GltfMaker, "a texture that cannot be decoded is left off, and its format is named") {
    set_texture("\xABKTX 20\xBB\r\n\x1A\n", "KHR_texture_basisu");
    CHECK(mesh().texture.empty());
    REQUIRE(warnings.lines.size() == 1);
    CHECK(says(warnings.lines[0], "KTX2"));

    json["textures"][0]["source"] = push(json["images"], {{"uri", "data:image/x-ppm;base64,UDYgMSAxIDI1NSByZ2I="}});
    CHECK(is_png(mesh().texture));
    CHECK(warnings.lines.size() == 1);
}

TEST_CASE_FIXTURE(GltfMaker, "an unknown extension is refused by name only if it is required") {
    json["extensionsUsed"] = {"ACME_splines"};
    CHECK(error().empty());
    json["extensionsRequired"] = {"KHR_mesh_quantization", "ACME_splines"};
    CHECK(says(error(), "\"ACME_splines\""));
}

TEST_CASE("a faulty glTF file is refused with its cause") {
    const std::vector<std::tuple<std::string, GltfMaker::Json, std::string>> faults{
        {"/accessors/0/count", 4, "accessor 0 runs past"},
        {"/accessors/0/count", 1ULL << 62, "accessor 0 runs past"},
        {"/accessors/0/type", "VEC2", "accessor 0 has 2 numbers"},
        {"/accessors/1/count", 2, "not one TEXCOORD_0"},
        {"/accessors/0/bufferView", 99, "buffer view 99"},
        {"/bufferViews/0/byteOffset", 9999, "buffer 0 is cut short"},
        {"/buffers/0/uri", "lost.bin", "\"lost.bin\""},
        {"/meshes/0/primitives/0/material", 7, "material 7"},
        {"/skins/0/joints", {0}, "joint 1 of a skin of 1"},
        {"/nodes/1/children", {0}, "under itself"},
        {"/nodes/2/children", {1}, "two parents"}};
    for (const auto& [place, value, cause] : faults) {
        GltfMaker file;
        file.json[GltfMaker::Json::json_pointer(place)] = value;
        const std::string message = file.error();
        CAPTURE(message);
        CHECK(says(message, cause));
    }
}
