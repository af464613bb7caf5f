// Small captures, and checks on what the readers make of them.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "clips/clip.hpp"
#include "io/error.hpp"

namespace saunter::test {

/// A BVH file of a two-bone arm that slides along X, at 10 Hz. Its first frame is on line 19.
std::string arm_bvh(int frames);

/// `text` with every `from` replaced. Fails the test if there is none.
std::string replaced(std::string text, std::string_view from, std::string_view to);

/// The message of the InputError that `action` throws; empty if it throws none.
std::string input_error_of(const std::function<void()>& action);

sdk::Vec3 world_position(const sdk::Clip& clip, int frame, std::string_view joint);

/// The furthest that any joint of `expected` lies from the joint of the same name in `found`, in any frame.
float largest_gap(const sdk::Clip& expected, const sdk::Clip& found);

void ignore_warning(const std::string& line);

struct Warnings {
    std::vector<std::string> lines;

    sdk::Log log() {
        return [this](const std::string& line) { lines.push_back(line); };
    }
};

}  // namespace saunter::test
