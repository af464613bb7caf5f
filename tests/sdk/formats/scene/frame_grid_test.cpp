#include "formats/scene/frame_grid.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <vector>

using namespace saunter::sdk;

TEST_CASE("a baked take's rate is recovered from rounded times") {
    for (const double fps : {12.0, 24.0, 25.0, 30 / 1.001, 30.0, 60.0, 90.0, 120.0}) {
        for (const double precision : {1e-3, 1e-6}) {
            std::vector<double> times;
            for (int frame = 1; frame <= 500; ++frame) times.push_back(std::round(frame / fps / precision) * precision);
            const FrameGrid grid = find_frame_grid(times, 0);
            CHECK(grid.fps == doctest::Approx(fps));
            CHECK(grid.frame_count == 500);
            CHECK(grid.start == times[0]);
        }
    }
}

TEST_CASE("sparse keys are laid on a usual rate that has a frame for each") {
    CHECK(find_frame_grid(std::vector{0.0, 1.0}, 0).frame_count == 31);
    CHECK(find_frame_grid(std::vector{0.0, 7 / 24.0, 19 / 24.0}, 0).fps == 24);
    CHECK(find_frame_grid(std::vector{0.0, 2 / 30.0, 10 / 30.0}, 0).fps == 30);
    CHECK(find_frame_grid(std::vector{0.0, 0.3137, 0.7771}, 0).fps == 60);
}

TEST_CASE("a declared rate holds unless keys fall between its frames") {
    CHECK(find_frame_grid(std::vector{0.0, 1.0}, 25).fps == 25);
    CHECK(find_frame_grid(std::vector{0.0, 1 / 120.0, 2 / 120.0, 3 / 120.0}, 30).fps == 120);
}
