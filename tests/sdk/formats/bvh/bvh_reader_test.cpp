#include "formats/bvh/bvh_reader.hpp"

#include <doctest/doctest.h>

#include "clips/limits.hpp"
#include "io/text.hpp"
#include "support/captures.hpp"

using namespace saunter;
using sdk::Vec3;
using test::replaced;

namespace {

sdk::Clip parse(const std::string& text, const sdk::Log& warn = test::ignore_warning) {
    return sdk::parse_bvh(sdk::decode_text(text), "a.bvh", warn);
}

std::string error_of(const std::string& text) {
    return test::input_error_of([&] { parse(text); });
}

std::string repeated(std::string_view text, int times) {
    std::string result;
    for (int i = 0; i < times; ++i) result += text;
    return result;
}

}  // namespace

TEST_CASE("BVH rotations apply in each joint's own channel order") {
    const sdk::Clip clip = parse(test::arm_bvh(3));
    CHECK(clip.skeleton.names == std::vector<std::string>{"Base", "Boom", "Boom_end"});
    CHECK(clip.fps == 10);
    // Base is Rz(90) Rx(90), which takes Y to Z and X to Y. Boom is Rx(90) Rz(90), which takes Y to -X.
    CHECK(glm::distance(test::world_position(clip, 2, "Boom"), Vec3(2, 50, 40.5)) < 1e-4);
    CHECK(glm::distance(test::world_position(clip, 2, "Boom_end"), Vec3(2, 20, 40.5)) < 1e-4);
}

TEST_CASE("a BVH file saved another way gives the same motion") {
    const std::string clean = test::arm_bvh(3);
    const std::string six_channels = replaced(clean, "CHANNELS 3", "CHANNELS 6 Xposition Yposition Zposition");
    for (const std::string& text : {
             replaced(clean, "\n", "\r"),
             replaced(clean, "\n", "\t\r\n\r\n"),
             replaced(clean, ".", ","),
             replaced(clean, ": ", ":"),
             replaced(clean, ": ", " : "),
             replaced(clean, "Boom\n {", "Boom{"),
             replaced(clean, "End Site", "end site"),
             replaced(clean, "rotation", "ROTATION"),
             replaced(clean, " 90 90 0\n", "\n90 90 0\n"),
             "# exported\n" + clean + '\0',
             replaced(replaced(clean, "3 X", "4 Yscale X"), " 90 90 0\n", " 1 90 90 0\n"),
             replaced(six_channels, " 90 90 0\n", " 0 40.5 0 90 90 0\n"),
             replaced(six_channels, " 90 90 0\n", " 0 0 0 90 90 0\n"),
         }) {
        CAPTURE(text);
        CHECK(test::largest_gap(parse(clean), parse(text)) < 1e-4);
    }
}

TEST_CASE("a wrong frame count is a warning, and every row is kept") {
    for (const char* count : {"Frames: 2", "Frames: 9"}) {
        test::Warnings warnings;
        CHECK(parse(replaced(test::arm_bvh(3), "Frames: 3", count), warnings.log()).frame_count() == 3);
        REQUIRE(warnings.lines.size() == 1);
        CHECK(warnings.lines[0].starts_with("a.bvh:17: "));
    }
}

TEST_CASE("a rounded frame time gives the whole rate, and an NTSC rate stays") {
    const auto fps = [](const char* time) { return parse(replaced(test::arm_bvh(1), "0.1\n", time)).fps; };
    CHECK(fps("0.016667\n") == 60);
    CHECK(fps(".00833\n") == 120);
    CHECK(fps("0.0333667\n") == doctest::Approx(29.97).epsilon(1e-5));
}

TEST_CASE("BVH joint names keep their spaces and become unique") {
    CHECK(parse(replaced(test::arm_bvh(1), "Boom", "Bip01 L Arm")).skeleton.names[1] == "Bip01 L Arm");
    CHECK(parse(replaced(test::arm_bvh(1), "Boom", "Base")).skeleton.names[1] == "Base_2");
    CHECK(parse(replaced(test::arm_bvh(1), " Boom", "")).skeleton.names[1] == "joint_1");
}

TEST_CASE("a faulty BVH file is refused at its line") {
    const std::string clean = test::arm_bvh(3);
    CHECK(error_of("").starts_with("a.bvh:1: "));
    CHECK(error_of(replaced(clean, "40.5", "tall")).starts_with("a.bvh:8: \"tall\""));
    CHECK(error_of(replaced(clean, "3 Xrot", "3 Wrot")).starts_with("a.bvh:9: "));
    CHECK(error_of(replaced(clean, "}\nMOTION", "MOTION")).starts_with("a.bvh:15: "));
    CHECK(error_of(replaced(clean, "0.1\n", "0\n")).starts_with("a.bvh:18: "));
    CHECK(error_of(replaced(clean, "0\n1 50", "0 7\n1 50")).starts_with("a.bvh:19: has 10 values"));
    CHECK(error_of(replaced(clean, "1 50 0", "1 50")).starts_with("a.bvh:20: has 8 values"));
    CHECK(error_of(replaced(clean, "2 50", "2 nan")).starts_with("a.bvh:21: "));
    CHECK(error_of(replaced(clean, "2 50", "2 1e30")).starts_with("a.bvh:21: "));
    for (size_t size = 0; size < clean.find(" 0\n1 50"); ++size) CHECK_FALSE(error_of(clean.substr(0, size)).empty());
}

TEST_CASE("a BVH file past a limit is refused where it passes it") {
    const std::string start = "HIERARCHY\nROOT a { CHANNELS 1 Xposition\n";
    const std::string motion = "MOTION\nFrames: 1\nFrame Time: 1\n";
    const int inner = sdk::kMaxNesting - 1;
    CHECK(error_of(start + repeated("JOINT b {\n", inner) + repeated("}\n", inner + 1) + motion + "0").empty());
    CHECK(error_of(start + repeated("JOINT b {\n", 100'000)).starts_with("a.bvh:514: nests"));
    CHECK(error_of(start + repeated("JOINT b { }\n", 100'000)).starts_with("a.bvh:2050: has more joints"));
    CHECK(error_of(start + "JOINT " + std::string(2000, 'b')).starts_with("a.bvh:3: a name"));
    CHECK(
        error_of(replaced(test::arm_bvh(1), "Frames: 1", "Frames: 2000001")).starts_with("a.bvh:17: has more frames"));
    const std::string wide = start + repeated("JOINT b { }\n", 1999) + "}\n" + motion;
    CHECK(error_of(wide + repeated("0\n", 20'001)).find("limit of 20000 for 2000 joints") != std::string::npos);
}
