#include "clips/space.hpp"

#include <doctest/doctest.h>

#include "clips/space_names.hpp"
#include "formats/bvh/bvh_reader.hpp"
#include "import/import.hpp"
#include "support/captures.hpp"
#include "support/files.hpp"

using namespace saunter;
using sdk::Quat;
using sdk::Vec3;

namespace {

Quat quarter_turn(const Vec3& axis) { return core::from_exp_map(axis * core::kPi / 2.0F); }
Quat to_z_up() { return quarter_turn(core::kLeft); }

/// In the runtime's space, with its hips at `height`, moving `step` metres along Z a frame.
sdk::Clip person(int frames, float step = 0.1F, float height = 0.95F, const Quat& lean = core::kNoRotation) {
    sdk::Clip clip;
    sdk::Skeleton& skeleton = clip.skeleton;
    const int hips = skeleton.add("Hips", core::kNoJoint, {});
    skeleton.add("Head", skeleton.add("Spine", hips, {Vec3(0, 0.3, 0)}), {Vec3(0, 0.35, 0)});
    for (const std::string side : {"Left", "Right"}) {
        int joint = skeleton.add(side + "UpLeg", hips, {Vec3(side == "Left" ? 0.1 : -0.1, -0.05, 0)});
        joint = skeleton.add(side + "Leg", joint, {Vec3(0, -0.42, 0)});
        joint = skeleton.add(side + "Foot", joint, {Vec3(0, -0.41, 0)});
        skeleton.add(side + "ToeBase", joint, {Vec3(0, -0.06, 0.13)});
    }
    for (int frame = 0; frame < frames; ++frame) {
        clip.append(skeleton.rest);
        clip.pose(frame)[0] = {Vec3(0, height, step * static_cast<float>(frame)), lean};
    }
    return clip;
}

/// As a file would hold it whose motion and rest pose are turned so, in another unit.
sdk::Clip saved_as(sdk::Clip clip, const Quat& motion, const Quat& rest, double metres_per_unit) {
    const auto scale = static_cast<float>(1 / metres_per_unit);
    for (core::Transform& joint : clip.skeleton.rest) joint.translation = rest * joint.translation * scale;
    for (size_t i = 0; i < clip.poses.size(); ++i) {
        const Quat& turn = i % clip.skeleton.size() == 0 ? motion : rest;
        core::Transform& joint = clip.poses[i];
        joint = {turn * joint.translation * scale, turn * joint.rotation * glm::conjugate(rest)};
    }
    return clip;
}

sdk::SourceSpace detect(const sdk::Clip& clip, const std::optional<sdk::SourceSpace>& declared = {},
                        const sdk::ImportOptions& options = {}, const sdk::Log& warn = test::ignore_warning) {
    return sdk::detect_space({&clip, 1}, declared, options, "a.bvh", warn);
}

sdk::Clip converted(sdk::Clip clip) {
    sdk::to_runtime_space(detect(clip), clip);
    return clip;
}

}  // namespace

TEST_CASE("a walk and a bind pose come back to the runtime's space from all 24 orientations and any standard unit") {
    const std::array units{1.0, 0.1, 0.01, 0.001, 0.0254, 0.3048, 0.0254 / 0.45};
    const Quat half = core::from_exp_map(core::kLeft * core::kPi);
    size_t count = 0;
    for (const Quat& tilt : {core::kNoRotation, to_z_up(), half, half * to_z_up(), quarter_turn(core::kForward),
                             quarter_turn(-core::kForward)}) {
        for (const float quarters : {0.0F, 1.0F, 2.0F, 3.0F}) {
            const Quat turn = tilt * core::about_up(quarters * core::kPi / 2);
            for (const sdk::Clip& clip : {person(30), person(1)}) {
                CAPTURE(count);
                const sdk::Clip back = converted(saved_as(clip, turn, turn, units[count++ % units.size()]));
                CHECK(test::largest_gap(clip, back) < 1e-4);
                CHECK(glm::distance(back.skeleton.rest.back().translation, Vec3(0, -0.06, 0.13)) < 1e-5);
                CHECK(std::abs(back.skeleton.rest[0].rotation.w) == doctest::Approx(1));
            }
        }
    }
}

TEST_CASE("the rest pose may stand along another axis than the motion") {
    const sdk::Clip lying_rest = saved_as(person(30), core::kNoRotation, to_z_up(), 0.01);
    CHECK(sdk::describe(detect(lying_rest)) == "Y up, rest pose Z up and facing -Y, centimetres");
    for (const sdk::Clip& clip : {lying_rest, saved_as(person(30), to_z_up(), core::kNoRotation, 0.01)}) {
        const sdk::Clip back = converted(clip);
        CHECK(test::largest_gap(person(30), back) < 1e-4);
        CHECK(glm::distance(back.skeleton.rest[1].translation, Vec3(0, 0.3, 0)) < 1e-5);
    }
}

TEST_CASE("lying, swimming and walking without a floor do not mislead the up axis") {
    const Quat on_back = quarter_turn(-core::kLeft);
    const Quat face_down = quarter_turn(core::kLeft);
    for (const sdk::Clip& clip : {person(30, 0, 0.12F, on_back), person(60, 0.1F, 2, face_down), person(30, 0, 0)}) {
        CHECK(sdk::axis_name(detect(clip).up) == "Y");
        CHECK(sdk::axis_name(detect(saved_as(clip, to_z_up(), to_z_up(), 1)).up) == "Z");
    }
}

TEST_CASE("a rig with rest rotations keeps its joints' own axes") {
    sdk::Clip clip = saved_as(person(2), to_z_up(), to_z_up(), 1);
    clip.skeleton.rest[2].rotation = quarter_turn(core::kUp);
    const sdk::Clip back = converted(clip);
    CHECK(test::largest_gap(person(2), back) < 1e-4);
    CHECK(glm::dot(back.skeleton.rest[2].rotation, quarter_turn(core::kUp)) == doctest::Approx(1));
}

TEST_CASE("toes decide the facing where left and right are swapped") {
    sdk::Clip clip = person(5);
    std::swap_ranges(&clip.skeleton.names[3], &clip.skeleton.names[7], &clip.skeleton.names[7]);
    CHECK(sdk::axis_name(detect(clip).facing) == "Z");
}

TEST_CASE("a declared space is kept unless the body contradicts it") {
    test::Warnings warnings;
    const sdk::Clip child = saved_as(person(5), core::kNoRotation, core::kNoRotation, 2.5);
    CHECK(detect(child, sdk::SourceSpace{}, {}, warnings.log()).metres_per_unit == 1);
    CHECK(warnings.lines.empty());
    const sdk::Clip wrong = saved_as(person(5), to_z_up(), to_z_up(), 0.01);
    CHECK(sdk::describe(detect(wrong, sdk::SourceSpace{}, {}, warnings.log())) == "Z up, facing -Y, centimetres");
    CHECK(warnings.lines.size() == 2);
}

TEST_CASE("a body that fits no standard unit is given an adult's legs") {
    const sdk::Clip clip = saved_as(person(5), core::kNoRotation, core::kNoRotation, 0.003);
    CHECK(detect(clip).metres_per_unit == doctest::Approx(0.003 * 0.85 / 0.83));
}

TEST_CASE("what is not humanoid is Y up and in centimetres unless declared") {
    const sdk::Clip arm = sdk::parse_bvh(test::arm_bvh(5), "a.bvh", test::ignore_warning);
    CHECK(sdk::describe(detect(arm)) == "Y up, facing Z, centimetres");
    CHECK(sdk::describe(detect(arm, sdk::SourceSpace{core::kForward, -core::kUp, 0.0254})) ==
          "Z up, facing -Y, inches");
}

TEST_CASE("options override what is detected, and faulty ones are refused") {
    CHECK(sdk::describe(detect(person(1), {}, {.up = "-Z", .facing = "+x", .unit = "FT"})) == "-Z up, facing X, feet");
    CHECK(detect(person(5), {}, {.unit = "0.5"}).metres_per_unit == 0.5);
    for (const sdk::ImportOptions& options :
         {sdk::ImportOptions{.up = "w"}, {.facing = "-y"}, {.unit = "furlong"}, {.unit = "0"}}) {
        CHECK_THROWS_AS(detect(person(5), {}, options), sdk::InputError);
    }
}

TEST_CASE("real captures from several exporters are recognised") {
    for (const auto& [name, space] : {
             std::pair{"exporters/cmu_cgspeed_12_01.bvh", "Y up, facing Z, CMU units (0.0564 m)"},
             {"exporters/pybvh_test1.bvh", "Z up, facing Y, inches"},
             {"exporters/secondlife_walk_male.bvh", "Y up, facing Z, inches"},
             {"100style/Rushed_FW.bvh", "Y up, facing Z, centimetres"},
             {"cmu35/35_17.amc", "Y up, facing Z, CMU units (0.0564 m)"},
         }) {
        const auto file = test::data_file(name);
        if (!file) return;
        CHECK(sdk::describe(sdk::import_capture(*file, {}, test::ignore_warning).space) == space);
    }
}
