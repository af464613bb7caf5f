#include <doctest/doctest.h>

#include "model/random.hpp"
#include "pose/real.hpp"

TEST_CASE("the series agree with the C library") {
    using namespace saunter::core;
    Random random(1);
    double sine = 0, angle = 0, power = 0;
    for (int i = 0; i < 20000; ++i) {
        const float x = random.uniform(-40, 40);
        const float y = random.uniform(-40, 40);
        const double exact_x = x;
        sine = std::max({sine, std::abs(sine_cosine(x).sine - std::sin(exact_x)),
                         std::abs(sine_cosine(x).cosine - std::cos(exact_x))});
        angle = std::max({angle, std::abs(arc_tangent(y, x) - std::atan2(y, exact_x)),
                          std::abs(arc_cosine(x / 40) - std::acos(static_cast<double>(x / 40)))});
        power = std::max(power, std::abs(exponential(x) / std::exp(exact_x) - 1));
    }
    CHECK(sine < 5e-7);
    CHECK(angle < 5e-7);
    CHECK(power < 5e-7);
    CHECK(exponential(0.0F) == 1);
    CHECK(arc_tangent(0.0F, 0.0F) == 0);
    CHECK(std::abs(sine_cosine(3e38F).sine) < 1.01F);
}
