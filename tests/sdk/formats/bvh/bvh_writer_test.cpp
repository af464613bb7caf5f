#include "formats/bvh/bvh_writer.hpp"

#include <doctest/doctest.h>

#include <limits>
#include <random>

#include "clips/space.hpp"
#include "formats/bvh/bvh_reader.hpp"
#include "io/text.hpp"
#include "support/captures.hpp"

using namespace saunter;
using sdk::Quat;
using sdk::Vec3;

namespace {

sdk::Clip read_back(const sdk::Clip& clip) {
    sdk::Clip copy = sdk::parse_bvh(sdk::to_bvh(clip), "a.bvh", [](const std::string& line) { FAIL(line); });
    sdk::to_runtime_space({.metres_per_unit = 0.01}, copy);
    return copy;
}

/// Any tree in any order, with several roots, rest rotations and sliding joints.
sdk::Clip random_clip(unsigned seed) {
    std::mt19937 random(seed);
    std::uniform_real_distribution<float> value(-1, 1);
    const auto vector = [&] { return Vec3{value(random), value(random), value(random)}; };
    sdk::Clip clip;
    for (int j = 0; j < 12; ++j) {
        clip.skeleton.add("j" + std::to_string(j), static_cast<int>(random() % (j + 1)) - 1,
                          {vector(), core::from_exp_map(3.0F * vector())});
    }
    for (int frame = 0; frame < 5; ++frame) {
        for (int j = 0; j < clip.skeleton.size(); ++j) {
            const Vec3 translation = j % 4 == 1 ? vector() : clip.skeleton.rest[j].translation;
            clip.poses.push_back({translation, core::from_exp_map(3.0F * vector())});
        }
    }
    return clip;
}

sdk::Clip turning_stick(int frames, const std::function<Quat(float)>& rotation_at) {
    sdk::Clip clip;
    clip.skeleton.add("stick_end", clip.skeleton.add("stick", core::kNoJoint, {}), {Vec3(1, 2, 3)});
    for (int frame = 0; frame < frames; ++frame) {
        clip.append(clip.skeleton.rest);
        clip.pose(frame)[0].rotation = rotation_at(static_cast<float>(frame));
    }
    return clip;
}

/// The largest change in any channel from one row of the file to the next.
double largest_step(const sdk::Clip& clip) {
    const std::string text = sdk::to_bvh(clip);
    sdk::Lines lines(std::string_view(text).substr(text.find("Frame Time")));
    lines.next();
    double largest = 0;
    for (std::string_view before = lines.next(), row = lines.next(); !row.empty(); before = row, row = lines.next()) {
        for (std::string_view rest = row; !rest.empty();) {
            const double now = sdk::parse_number(sdk::take_word(rest)).value();
            largest = std::max(largest, std::abs(now - sdk::parse_number(sdk::take_word(before)).value()));
        }
    }
    return largest;
}

}  // namespace

TEST_CASE("BVH is written in centimetres, with Z, X, Y angles") {
    const sdk::Clip clip = turning_stick(1, [](float) { return core::about_up(-core::kPi / 6); });
    const std::string text = sdk::to_bvh(clip);
    CHECK(text.find("End Site\n\t{\n\t\tOFFSET 100.0000 200.0000 300.0000\n") != std::string::npos);
    CHECK(text.ends_with("Frames: 1\nFrame Time: 0.0166666667\n0.0000 0.0000 0.0000 0.0000 0.0000 -30.0000\n"));
}

TEST_CASE("any clip keeps its joints' positions through BVH, and a second trip adds no joints") {
    for (unsigned seed = 0; seed < 30; ++seed) {
        CAPTURE(seed);
        const sdk::Clip clip = random_clip(seed);
        const sdk::Clip copy = read_back(clip);
        CHECK(test::largest_gap(clip, copy) < 5e-5);
        CHECK(std::count(copy.skeleton.parents.begin(), copy.skeleton.parents.end(), core::kNoJoint) == 1);
        CHECK(read_back(copy).skeleton.names == copy.skeleton.names);
    }
}

TEST_CASE("Euler angles stay continuous through whole turns and through gimbal lock") {
    for (const Vec3& axis : {core::kLeft, core::kUp, core::kForward}) {
        const sdk::Clip spin =
            turning_stick(200, [&](float t) { return core::from_exp_map(axis * glm::radians(5 * t)); });
        CHECK(largest_step(spin) < 5.01);
        CHECK(test::largest_gap(spin, read_back(spin)) < 5e-5);
    }
    const sdk::Clip locked = turning_stick(100, [](float t) {
        return core::from_exp_map(core::kForward * 0.7F) * core::from_exp_map(core::kLeft * core::kPi / 2.0F) *
               core::about_up(glm::radians(5 * t));
    });
    CHECK(largest_step(locked) < 5.01);
    CHECK(test::largest_gap(locked, read_back(locked)) < 5e-5);
}

TEST_CASE("names that BVH cannot hold are made safe and distinct") {
    sdk::Clip clip;
    for (const char* name : {"", "arm", "arm", "arm_2", "a{b}\nc", " rig:Tête 1 "}) {
        clip.skeleton.add(name, clip.skeleton.size() - 1, {core::kUp});
    }
    clip.append(clip.skeleton.rest);
    CHECK(read_back(clip).skeleton.names ==
          std::vector<std::string>{"joint_0", "arm", "arm_3", "arm_2", "a_b__c", "rig:Tête 1", "rig:Tête 1_end"});
}

TEST_CASE("a clip that holds NaN is not written") {
    const float nan = std::numeric_limits<float>::quiet_NaN();
    CHECK_THROWS(sdk::to_bvh(turning_stick(1, [&](float) { return Quat(nan, 0, 0, 0); })));
}
