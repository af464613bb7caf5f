// Each case is packed by the library's own encoder. A build without that library must say what it lacks.
#include <doctest/doctest.h>
#include <stb_image.h>
#ifdef SAUNTER_HAS_DRACO
#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>
#endif
#ifdef SAUNTER_HAS_MESHOPT
#include <meshoptimizer.h>
#endif
#ifdef SAUNTER_HAS_WEBP
#include <webp/encode.h>
#endif

#include "gltf_maker.hpp"

using saunter::test::GltfMaker;
using saunter::test::says;

TEST_CASE_FIXTURE(GltfMaker, "a mesh packed by meshopt is read") {
    json["extensionsRequired"] = {"EXT_meshopt_compression"};
#ifdef SAUNTER_HAS_MESHOPT
    json["buffers"][1] = {{"byteLength", 100}, {"extensions", {{"EXT_meshopt_compression", {{"fallback", true}}}}}};
    std::array<unsigned char, 1024> packed{};
    const auto use_packed = [&](size_t accessor_index, size_t size, Json layout) {
        const size_t stored = view({reinterpret_cast<const char*>(packed.data()), size});
        layout.update(json["bufferViews"][stored]);
        json["accessors"][accessor_index]["bufferView"] =
            push(json["bufferViews"],
                 {{"buffer", 1}, {"byteLength", 36}, {"extensions", {{"EXT_meshopt_compression", layout}}}});
    };
    const std::array<unsigned, 3> corners{0, 1, 2};
    primitive()["indices"] = accessor<std::uint16_t>("SCALAR", {0, 0, 0});
    use_packed(primitive()["indices"], meshopt_encodeIndexBuffer(packed.data(), packed.size(), corners.data(), 3),
               {{"mode", "TRIANGLES"}, {"count", 3}, {"byteStride", 2}});
    std::array<std::uint32_t, 9> filtered{};
    meshopt_encodeFilterExp(filtered.data(), 3, 12, 15, &kCorners[0].x);
    use_packed(0, meshopt_encodeVertexBuffer(packed.data(), packed.size(), filtered.data(), 3, 12),
               {{"mode", "ATTRIBUTES"}, {"filter", "EXPONENTIAL"}, {"count", 3}, {"byteStride", 12}});
    CHECK(miss() < 1e-3F);
    json["bufferViews"].back()["extensions"]["EXT_meshopt_compression"]["filter"] = "QUATERNION";
#endif
    CHECK(says(error(), "EXT_meshopt_compression"));
}

TEST_CASE_FIXTURE(GltfMaker, "a mesh packed by Draco is read") {
    json["extensionsRequired"] = {"KHR_draco_mesh_compression"};
#ifdef SAUNTER_HAS_DRACO
    draco::TriangleSoupMeshBuilder builder;
    builder.Start(1);
    Json ids;
    const auto pack = [&](const char* name, auto kind, int width, auto type, const auto& values) {
        ids[name] = builder.AddAttribute(kind, static_cast<std::int8_t>(width), type);
        builder.SetAttributeValuesForFace(ids[name], draco::FaceIndex(0), values.data(), &values[1], &values[2]);
        json["accessors"][attribute(name).get<size_t>()].erase("bufferView");
    };
    using Bytes = std::array<std::array<std::uint8_t, 4>, 3>;
    attribute("WEIGHTS_0") = accessor<std::uint8_t>("VEC4", std::vector<std::uint8_t>(12), true);
    pack("POSITION", draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32, kCorners);
    pack("JOINTS_0", draco::GeometryAttribute::GENERIC, 4, draco::DT_UINT8, Bytes{{{0, 1}, {0, 1}, {0, 1}}});
    pack("WEIGHTS_0", draco::GeometryAttribute::GENERIC, 4, draco::DT_UINT8, Bytes{{{51, 204}, {51, 204}, {51, 204}}});
    draco::EncoderBuffer packed;
    REQUIRE(draco::Encoder().EncodeMeshToBuffer(*builder.Finalize(), &packed).ok());
    primitive()["indices"] = push(json["accessors"], {{"type", "SCALAR"}, {"componentType", 5123}, {"count", 3}});
    Json& packing = primitive()["extensions"]["KHR_draco_mesh_compression"];
    packing = {{"bufferView", view({packed.data(), packed.size()})}, {"attributes", ids}};
    CHECK(miss() < 1e-5F);
    CHECK(mesh().vertices[0].joints[0] == 1);
    CHECK(mesh().vertices[0].weights.x == doctest::Approx(0.8));
    packing["bufferView"] = 0;
    CHECK(says(error(), "Draco data that cannot be decoded"));
#else
    CHECK(says(error(), "KHR_draco_mesh_compression"));
#endif
}

TEST_CASE_FIXTURE(GltfMaker, "a WebP texture becomes a PNG of the same pixels") {
#ifdef SAUNTER_HAS_WEBP
    const std::array<std::uint8_t, 8> pixels{200, 10, 20, 255, 30, 40, 50, 128};
    std::uint8_t* webp = nullptr;
    const size_t size = WebPEncodeLosslessRGBA(pixels.data(), 2, 1, 8, &webp);
    set_texture({reinterpret_cast<const char*>(webp), size}, "EXT_texture_webp");
    WebPFree(webp);
    const std::string png = mesh().texture;
    int width = 0;
    int height = 0;
    const std::unique_ptr<stbi_uc, void (*)(void*)> read(
        stbi_load_from_memory(reinterpret_cast<const stbi_uc*>(png.data()), static_cast<int>(png.size()), &width,
                              &height, nullptr, 4),
        stbi_image_free);
    REQUIRE(width * height == 2);
    CHECK(std::equal(pixels.begin(), pixels.end(), read.get()));
#else
    set_texture("RIFF....WEBPVP8L", "EXT_texture_webp");
    CHECK(mesh().texture.empty());
    CHECK(says(warnings.lines.at(0), "WebP"));
#endif
}
