// The streams were packed by meshoptimizer 1.3's encoder, from the values that each case expects.
#include "formats/gltf/meshopt_attributes.hpp"

#include <doctest/doctest.h>

#include "gltf_maker.hpp"

using saunter::test::GltfMaker;

namespace {

std::string from_hex(const std::string& hex) {
    std::string bytes;
    for (size_t at = 0; at < hex.size(); at += 2) bytes += static_cast<char>(std::stoi(hex.substr(at, 2), nullptr, 16));
    return bytes;
}

}  // namespace

TEST_CASE("meshopt's version 1 is unpacked in each of its modes, and refused when cut short") {
    const std::string packed = from_hex(
        "a16d5bbaa80000010201010202010002004ade8d069ad13d56ea8112a6c53162f6751eb2b9256efd692abead197af15d36caa10d86e551"
        "422a06666666666666666666666666666666666666660000000000b4b4b4b4b4b4b4b4b4b4b4b4b4b4b4b4b4b4b4b4b4b4b4b4b4b4b4b4"
        "b4b4b4b4b4b4b4b4b4b4b42a05555555555555555555555555555555555555550000000015155555555555555555550000000b270f1323"
        "1f171b3b373f03332f072b2b072f33033f373b1b171f23130f270b0b270f13231f1728e6f6666609c6c5666600000000000000000700fa"
        "0060ea000000000500000000013200");
    std::vector<std::uint32_t> expected;
    for (std::uint32_t i = 0; i < 40; ++i) {
        expected.push_back(i / 8 | i * i * 37 % 256 << 8 | 7 << 16 | i * 3 << 24);
        expected.push_back((250 + i * 90) | (60000 - i * 131) << 16);
        expected.push_back(i * i * 11 % 64 << 13);
        expected.push_back(i < 16 ? 5 : i == 20 ? 100 : i % 2);
    }
    std::vector<std::uint32_t> found(expected.size());
    const std::span<char> bytes(reinterpret_cast<char*>(found.data()), 4 * found.size());
    REQUIRE(saunter::sdk::unpack_meshopt_version_1(packed, 16, bytes));
    CHECK(found == expected);
    for (size_t size = 0; size < packed.size(); ++size) {
        CHECK_FALSE(saunter::sdk::unpack_meshopt_version_1(packed.substr(0, size), 16, bytes));
    }
}

TEST_CASE_FIXTURE(GltfMaker, "colours packed by KHR_meshopt_compression are read") {
    json["extensionsRequired"] = {"KHR_meshopt_compression"};
#ifdef SAUNTER_HAS_MESHOPT
    std::string packed = "a1ff00793e005c8100218c007d7f00000000000000000000000000000000000000905ff1ff00";
    int stride = 4;
    SUBCASE("in bytes") { attribute("COLOR_0") = accessor("VEC4", std::vector<std::uint8_t>(12), true); }
    SUBCASE("in shorts") {
        attribute("COLOR_0") = accessor("VEC4", std::vector<std::uint16_t>(12), true);
        packed =
            "a1ffff0066010007040063010019180001cc00010800020000050700000000000000000000000000000009ff0501ffff0f0000";
        stride = 8;
    }
    Json layout{{"mode", "ATTRIBUTES"}, {"filter", "COLOR"}, {"count", 3}, {"byteStride", stride}};
    const size_t stored = view(from_hex(packed));
    layout.update(json["bufferViews"][stored]);
    json["bufferViews"][stored - 1]["extensions"]["KHR_meshopt_compression"] = layout;
    const std::array<glm::vec4, 3> expected{{{1, 0.5, 0.25, 1}, {0, 0.2, 0.9, 0.5}, {0.6, 0.6, 0, 0}}};
    for (int v = 0; v < 3; ++v) CHECK(glm::distance(mesh().vertices.at(v).colour, expected[v]) < 0.01F);
#else
    CHECK(saunter::test::says(error(), "KHR_meshopt_compression"));
#endif
}
