#include <doctest/doctest.h>

#include "legacy/packed_fcrbm.hpp"
#include "model/generator.hpp"
#include "support/plain_fcrbm.hpp"

using namespace saunter;
using core::Random;

namespace {

const core::FcrbmShape kShape{{3, 2, 2, 1}, 5, 4};
const std::vector<float> kHistory{0.3F, -1, 0.5F, 0.2F, 0.9F, -0.4F};
const std::vector<float> kStyles{0.25F, 0.75F};
const std::vector<float> kControls{0.6F};
const std::vector<float> kContext{0.25F, 0.75F, 0.6F};

std::vector<float> input_after(std::vector<float> history) {
    history.push_back(kControls[0]);
    return history;
}

}  // namespace

/// Steps both the generator and the enumeration, which then goes on from the generator's frame.
template <class Generator>
void check_against_enumeration(const core::Fcrbm& network, Generator generator, double tolerance) {
    Random random(1);
    generator.set_history(kHistory);
    std::vector<float> history = kHistory;
    for (const int sweeps : {1, 3, 2}) {
        std::vector<float> v(history.end() - 3, history.end());
        std::vector<float> h;
        for (int sweep = 0; sweep < sweeps; ++sweep) {
            h = test::hidden_by_enumeration(network, input_after(history), kContext, v);
            v = test::visible_mean(network, input_after(history), kContext, h);
        }
        const auto frame = generator.step(kStyles, kControls, {false, sweeps}, random);
        for (int i = 0; i < 3; ++i) CHECK(frame[i] == doctest::Approx(v[i]).epsilon(tolerance));
        for (int j = 0; j < 5; ++j) CHECK(generator.hidden_activity()[j] == doctest::Approx(h[j]).epsilon(tolerance));
        history.erase(history.begin(), history.begin() + 3);
        history.insert(history.end(), frame.begin(), frame.end());
    }
}

TEST_CASE(
    "mean-field generation follows the energy, in floats, packed and stored in 16 bits, on every instruction set") {
    core::Fcrbm network(kShape);
    Random random(1);
    test::randomise(network, random, 0.6F);
    const core::PackedFcrbm packed(network);
    core::Fcrbm compact = network;
    compact.shape.is_compact = true;
    core::ByteWriter writer;
    compact.write(writer);
    core::ByteReader reader(writer.bytes());
    const auto stored = core::PackedFcrbm::read(reader, compact.shape);
    for (const core::Kernels* target : core::simd_targets()) {
        core::force_simd_target(target);
        check_against_enumeration(network, test::FloatGenerator(network), 1e-4);
        check_against_enumeration(network, core::Generator(packed, kShape), test::kPackedTolerance);
        check_against_enumeration(network, core::Generator(*stored, kShape), test::kPackedTolerance);
    }
    core::force_simd_target(nullptr);
}

TEST_CASE("two Gibbs sweeps have the mean that enumeration gives") {
    core::Fcrbm network(kShape);
    Random random(2);
    test::randomise(network, random, 0.8F);
    const auto input = input_after(kHistory);
    const auto p = test::hidden_by_enumeration(network, input, kContext, std::span(kHistory).last(3));
    double expected = 0;
    double expected_square = 0;
    for (int state = 0; state < 32; ++state) {
        std::vector<float> h(5);
        double chance = 1;
        for (int j = 0; j < 5; ++j) h[j] = static_cast<float>(state >> j & 1), chance *= h[j] > 0 ? p[j] : 1 - p[j];
        h = test::hidden_by_enumeration(network, input, kContext, test::visible_mean(network, input, kContext, h));
        const double v = test::visible_mean(network, input, kContext, h)[0];
        expected += chance * v, expected_square += chance * v * v;
    }
    constexpr int kDraws = 20000;
    const core::PackedFcrbm packed(network);
    core::Generator generator(packed, kShape);
    double sum = 0;
    double squares = 0;
    for (int draw = 0; draw < kDraws; ++draw) {
        generator.set_history(kHistory);
        const double v = generator.step(kStyles, kControls, {true, 2}, random)[0];
        sum += v, squares += v * v;
    }
    const double variance = expected_square - expected * expected;
    CHECK(std::abs(sum / kDraws - expected) < 4 * std::sqrt(variance / kDraws));
    CHECK((squares / kDraws - std::pow(sum / kDraws, 2)) / variance == doctest::Approx(1).epsilon(0.05));
}
