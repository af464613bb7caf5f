#include "papers/tracking/sightings.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include "support/captures.hpp"

namespace saunter::sdk {
namespace {

Sightings sightings_in(std::string_view text, const Log& warn = test::ignore_warning) {
    Skeleton skeleton;
    skeleton.add("Left_Hand", skeleton.add("Hips", core::kNoJoint, {}), {});
    return parse_sightings(text, "seen.csv", skeleton, warn);
}

std::string listed(const Sightings& frames) {
    std::string text;
    for (const auto& frame : frames) {
        for (const Sighting& seen : frame)
            text += fmt::format("{}@{:g},{:g}*{:g} ", seen.joint, seen.pixel.x, seen.pixel.y, seen.confidence);
        text += "|";
    }
    return text;
}

}  // namespace

TEST_CASE("sightings are read however they are spelt, and missing cells or frames are hidden") {
    const std::string expected = "0@1.5,2*1 1@3,4*0.5 |0@5,6*1 ||0@7,8*1 |";
    CHECK(listed(sightings_in("frame,Hips_x,Hips_y,Left_Hand_x,Left_Hand_y,Left_Hand_confidence\n"
                              "7,1.5,2,3,4,0.5\n8,5,6\n10,7,8,1,1,0\n")) == expected);
    test::Warnings warnings;
    CHECK(listed(sightings_in("Take 3\nleft hand.X;LeftHand Y;lefthand confidence;FRAME;hips.x;hips.y;nose_x\n"
                              "3;4;0,5;0;1,5;2;9\nNaN;NaN;;1;5;6\n# a note\n;;;2\n1;;;3;7;8\n",
                              warnings.log())) == expected);
    REQUIRE(warnings.lines.size() == 1);
    CHECK(warnings.lines[0].find("nose_x") != std::string::npos);
}

TEST_CASE("sightings may group thousands in any of the usual ways") {
    for (const char* rows :
         {"999;1234.5;7\n1000;1024;8.125", "999;1,234.5;7\n1,000;1,024;8.125", "999;1.234,5;7\n1.000;1.024;8,125",
          "999;1 234,5;7\n1 000;1\u202F024;8,125", "999;1'234.5;7\n1'000;1\u2019024;8.125",
          "999,000;1234,500;7,000\n1000,000;1024,000;8,125"}) {
        test::Warnings warnings;
        CHECK(listed(sightings_in(std::string("frame;hips_x;hips_y\n") + rows, warnings.log())) ==
              "0@1234.5,7*1 |0@1024,8.125*1 |");
        CHECK(warnings.lines.empty());
    }
    CHECK(listed(sightings_in("frame,hips_x,hips_y\n0,\"1,024\",1.125")) == "0@1024,1.125*1 |");
    CHECK(listed(sightings_in("frame;hips_x;hips_y\n0;1,024;512,125")) == "0@1.024,512.125*1 |");

    test::Warnings guesses;
    CHECK(listed(sightings_in("frame;hips_x;hips_y\n0;1.024;512", guesses.log())) == "0@1024,512*1 |");
    CHECK(guesses.lines.at(0).starts_with("seen.csv:2: \"1.024\" is read as 1024"));
}

TEST_CASE("faulty sightings are refused with their line") {
    const std::string header = "frame,hips_x,hips_y\n";
    const std::vector<std::pair<std::string, std::string>> faults{
        {"", ":1: has no header"},
        {"frame,nose_x,nose_y\n", ":1: no column names a joint"},
        {"frame,hips_x\n", ":1: has no column"},
        {"frame,hips_x,hips_y,Hips.X\n", "twice"},
        {header, ":1: has no frames"},
        {header + "0,,\n", ":2: the first frame shows 0 joints"},
        {header + "0,1,2\n0,1,2\n", ":3: frame 0 comes after frame 0"},
        {header + "0.5,1,2\n", "is not a frame number"},
        {header + "0,1,\"12,34.5\"\n", "is not a number"},
        {header + "0,1,two\n", "is not a number"},
        {header + "0,1,1e30\n", "is not a number"},
        {header + "0,1,2,3\n", ":2: has 4 cells"},
        {header + "0,1,\"2\n", ":2: a quote"},
        {header + "0,1,2\n999999999,1,2\n", "seen.csv:3: "}};
    for (const auto& fault : faults) {
        const std::string message = test::input_error_of([&] { sightings_in(fault.first); });
        CAPTURE(message);
        CHECK(message.find(fault.second) != std::string::npos);
    }
}

TEST_CASE("retimed sightings are interpolated where both neighbours show the joint") {
    const Sightings frames{{{0, {0, 0}}, {1, {5, 5}}}, {{0, {30, 60}}}};
    CHECK(listed(retimed(frames, 10, 30)) == "0@0,0*1 1@5,5*1 |0@10,20*1 1@5,5*1 |0@20,40*1 |0@30,60*1 |");
    CHECK(listed(retimed(frames, 60, 30)) == "0@0,0*1 1@5,5*1 |0@30,60*1 |");
}

}  // namespace saunter::sdk
