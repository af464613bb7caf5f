#include "support/captures.hpp"

#include <doctest/doctest.h>

namespace saunter::test {

std::string arm_bvh(int frames) {
    std::string text = R"(HIERARCHY
ROOT Base
{
 OFFSET 0 0 0
 CHANNELS 6 Xposition Yposition Zposition Zrotation Xrotation Yrotation
 JOINT Boom
 {
  OFFSET 0 40.5 0
  CHANNELS 3 Xrotation Zrotation Yrotation
  End Site
  {
   OFFSET 0 30 0
  }
 }
}
MOTION
Frames: )" + std::to_string(frames) +
                       "\nFrame Time: 0.1\n";
    for (int frame = 0; frame < frames; ++frame) text += std::to_string(frame) + " 50 0 90 90 0 90 90 0\n";
    return text;
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
    REQUIRE(text.find(from) != std::string::npos);
    for (size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

std::string input_error_of(const std::function<void()>& action) {
    try {
        action();
    } catch (const sdk::InputError& error) {
        return error.what();
    }
    return {};
}

sdk::Vec3 world_position(const sdk::Clip& clip, int frame, std::string_view joint) {
    const int index = clip.skeleton.find(joint);
    REQUIRE(index != core::kNoJoint);
    return clip.skeleton.world_of(index, clip.pose(frame)).translation;
}

float largest_gap(const sdk::Clip& expected, const sdk::Clip& found) {
    REQUIRE(found.frame_count() == expected.frame_count());
    float largest = 0;
    for (int frame = 0; frame < expected.frame_count(); ++frame) {
        for (const std::string& name : expected.skeleton.names) {
            const float gap = glm::distance(world_position(expected, frame, name), world_position(found, frame, name));
            if (std::isnan(gap)) return gap;
            largest = std::max(largest, gap);
        }
    }
    return largest;
}

void ignore_warning(const std::string& /*line*/) {}

}  // namespace saunter::test
