#include <doctest/doctest.h>
#include <fmt/core.h>

#include "import/scene_takes.hpp"
#include "support/files.hpp"
#include "support/scenes.hpp"

using namespace saunter;
using namespace saunter::sdk;

namespace {

/// Takes one number from 0 to `value`.
std::string ramp(const char* id, const char* target, double seconds, double value) {
    const auto source = [&](const char* role, const char* parameter, double last) {
        return fmt::format(R"(<source id="{0}-{1}"><float_array id="{0}-{1}-a" count="2">0 {3}</float_array>
            <technique_common><accessor source="#{0}-{1}-a" count="2" stride="1"><param name="{2}" type="float"/>
            </accessor></technique_common></source>)",
                           id, role, parameter, last);
    };
    return fmt::format(R"(<animation id="{0}">{2}{3}<sampler id="{0}-s"><input semantic="INPUT" source="#{0}-in"/>
        <input semantic="OUTPUT" source="#{0}-out"/></sampler><channel source="#{0}-s" target="{1}"/></animation>)",
                       id, target, source("in", "TIME", seconds), source("out", "X", value));
}

std::string collada(const std::string& more_curves = "") {
    return fmt::format(R"(<?xml version="1.0"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset><unit meter="0.0254"/><up_axis>Z_UP</up_axis></asset>
<library_animations>{}{}{}</library_animations>
<library_visual_scenes><visual_scene id="scene">
  <node id="rig_hips" name="Hips" type="JOINT"><translate sid="move"> 0 0 36 </translate>
    <node id="rig_knee" name="Knee" type="JOINT"><translate>0 0 -18</translate><rotate sid="bend">1 0 0 0</rotate>
      <node id="rig_foot" name="Foot" type="JOINT"><translate>0 0 -18</translate></node>
</node></node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#scene"/></scene></COLLADA>)",
                       ramp("step", "rig_hips/move.X", 2, 20), ramp("kick", "rig_knee/bend.ANGLE", 1, 90), more_curves);
}

}  // namespace

TEST_CASE("Collada's curves of different lengths are one take, in any encoding") {
    std::string utf16 = "\xFF\xFE";
    for (const char letter : collada()) utf16 += {letter, '\0'};
    const test::ScratchFolder folder;
    for (const std::string& text : {collada(), utf16}) {
        const SceneTakes read = read_scene_takes(folder.write("kick.DAE", text), test::ignore);
        CHECK(read.declared.value().up == Vec3(0, 0, 1));
        CHECK(read.declared->metres_per_unit == doctest::Approx(0.0254));
        REQUIRE(read.takes.size() == 1);
        REQUIRE(read.takes[0].frame_count() == 61);
        CHECK(glm::distance(test::joint_position(read.takes[0], 30, "Foot"), Vec3(10, 18, 18)) < 1e-3);
    }
}

TEST_CASE("Collada starts another take where a joint is animated again") {
    const test::ScratchFolder folder;
    const std::string hop = ramp("hop", "rig_hips/move.X", 1, 5);
    const SceneTakes read = read_scene_takes(folder.write("hop.dae", collada(hop)), test::ignore);
    REQUIRE(read.takes.size() == 2);
    CHECK(read.takes[0].frame_count() == 61);
    CHECK(read.takes[1].frame_count() == 31);
}
