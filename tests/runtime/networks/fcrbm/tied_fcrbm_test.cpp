// The tied FCRBM against its energy, as docs/research/model-file.md gives it, in doubles.
#include <doctest/doctest.h>

#include <numeric>

#include "model/generator.hpp"
#include "networks/fcrbm/packed_tied_fcrbm.hpp"
#include "support/kernel_errors.hpp"

using namespace saunter;
using core::TiedFcrbm;

namespace {

constexpr int kUnits = 5;
const core::NetworkShape kTiedShape{3, 2, 2, 1, true, true};
const std::vector<float> kTwoFrames{0.3F, -1, 0.5F, 0.2F, -0.7F, 0.4F};
const std::vector<float> kBlend{0.25F, 0.75F};
const std::vector<float> kOneControl{0.6F};

using Doubles = std::vector<double>;

Doubles times(const Doubles& values, const core::Matrix& weights) {
    Doubles out(weights.columns());
    for (int r = 0; r < weights.rows(); ++r) {
        for (int c = 0; c < weights.columns(); ++c) out[c] += values[r] * weights[r][c];
    }
    return out;
}

Doubles each_pair(Doubles a, const Doubles& b, const auto& join) {
    std::transform(a.begin(), a.end(), b.begin(), a.begin(), join);
    return a;
}

class PlainTied {
public:
    PlainTied() {
        core::Random random(1);
        for (core::Matrix& block : network.weights)
            block = test::random_matrix(block.rows(), block.columns(), random, 0.8F);
        for (core::Matrix& rows : network.styles) rows = test::random_matrix(rows.rows(), rows.columns(), random, 1.2F);
        std::fill_n(network.change_sizes[0].begin(), 3, 0.5F);
        for (int i = 0; i < 3; ++i)
            input_[i] = kTwoFrames[3 + i], input_[3 + i] = (kTwoFrames[3 + i] - kTwoFrames[i]) / 0.5;
        input_[6] = kOneControl[0];
    }

    Doubles visible_bias() const {
        return dynamic_bias(TiedFcrbm::kVisibleBias, TiedFcrbm::kVisibleGate, TiedFcrbm::kFactorsToVisible);
    }

    double energy(const Doubles& visible, const Doubles& hidden) const {
        const Doubles off = each_pair(visible, visible_bias(), std::minus<>());
        const Doubles centred = each_pair(hidden, Doubles(kUnits, 0.5), std::minus<>());
        const Doubles pairs = each_pair(times(centred, network.weights[TiedFcrbm::kHiddenToPairs]),
                                        context(TiedFcrbm::kPairGate), std::multiplies<>());
        const Doubles drive = times(pairs, network.weights[TiedFcrbm::kPairsToVisible]);
        const Doubles bias = dynamic_bias(TiedFcrbm::kHiddenBias, TiedFcrbm::kHiddenGate, TiedFcrbm::kFactorsToHidden);
        double sum = -std::inner_product(hidden.begin(), hidden.end(), bias.begin(), 0.0);
        for (int i = 0; i < 3; ++i) sum += off[i] * (off[i] / 2 - drive[i]) / TiedFcrbm::kVisibleVariance;
        return sum;
    }

    /// Calls `visit(hidden, chance)` for every hidden state.
    void each_state(const Doubles& visible, const auto& visit) const {
        const auto state = [](int bits) {
            Doubles hidden(kUnits);
            for (int j = 0; j < kUnits; ++j) hidden[j] = bits >> j & 1;
            return hidden;
        };
        double total = 0;
        for (int bits = 0; bits < 1 << kUnits; ++bits) total += std::exp(-energy(visible, state(bits)));
        for (int bits = 0; bits < 1 << kUnits; ++bits)
            visit(state(bits), std::exp(-energy(visible, state(bits))) / total);
    }

    Doubles hidden_mean(const Doubles& visible) const {
        Doubles mean(kUnits);
        each_state(visible, [&](const Doubles& hidden, double chance) {
            for (int j = 0; j < kUnits; ++j) mean[j] += chance * hidden[j];
        });
        return mean;
    }

    /// The energy is a parabola in each visible unit, so two points give its lowest.
    Doubles visible_mean(const Doubles& hidden) const {
        Doubles mean(3);
        for (int i = 0; i < 3; ++i) {
            Doubles below(3), above(3);
            below[i] = -1, above[i] = 1;
            mean[i] = TiedFcrbm::kVisibleVariance * (energy(below, hidden) - energy(above, hidden)) / 2;
        }
        return mean;
    }

    double next_feature(const Doubles& visible, int i) const {
        return input_[i] + 0.5 * (TiedFcrbm::kMomentum * input_[3 + i] + visible[i]);
    }

    TiedFcrbm network{kTiedShape, kUnits, 4};

private:
    Doubles context(int block) const {
        return each_pair(times({kBlend[0], kBlend[1]}, network.styles[block]),
                         times({kOneControl[0]}, network.weights[block]), std::plus<>());
    }
    Doubles dynamic_bias(int bias, int gate, int block) const {
        const Doubles factors =
            each_pair(times(input_, network.weights[TiedFcrbm::kInputToFactors]), context(gate), std::multiplies<>());
        return each_pair(context(bias), times(factors, network.weights[block]), std::plus<>());
    }

    Doubles input_ = Doubles(7);
};

}  // namespace

TEST_CASE("the tied network's mean field follows its energy, once stored, on every instruction set") {
    const PlainTied plain;
    core::ByteWriter writer;
    plain.network.write(writer);
    core::ByteReader reader(writer.bytes());
    const core::PackedTiedFcrbm packed(TiedFcrbm::read(reader, kTiedShape));
    core::Generator generator(packed, kTiedShape);
    core::Random random(1);
    for (const core::Kernels* target : core::simd_targets()) {
        core::force_simd_target(target);
        Doubles visible = plain.visible_bias();
        for (int sweeps = 1; sweeps <= 3; ++sweeps) {
            const Doubles hidden = plain.hidden_mean(visible);
            visible = plain.visible_mean(hidden);
            generator.set_history(kTwoFrames);
            const auto frame = generator.step(kBlend, kOneControl, {false, sweeps}, random);
            for (int i = 0; i < 3; ++i)
                CHECK(frame[i] == doctest::Approx(plain.next_feature(visible, i)).epsilon(2e-3));
            for (int j = 0; j < kUnits; ++j)
                CHECK(generator.hidden_activity()[j] == doctest::Approx(hidden[j]).epsilon(2e-3));
        }
    }
    core::force_simd_target(nullptr);
}

TEST_CASE("two Gibbs sweeps of the tied network have the mean and the spread that enumeration gives") {
    const PlainTied plain;
    double expected = 0;
    double expected_square = 0;
    plain.each_state(plain.visible_bias(), [&](const Doubles& hidden, double chance) {
        const double feature = plain.next_feature(plain.visible_mean(plain.hidden_mean(plain.visible_mean(hidden))), 0);
        expected += chance * feature, expected_square += chance * feature * feature;
    });
    constexpr int kDraws = 20000;
    const core::PackedTiedFcrbm packed(plain.network);
    core::Generator generator(packed, kTiedShape);
    core::Random random(2);
    double sum = 0;
    double squares = 0;
    for (int draw = 0; draw < kDraws; ++draw) {
        generator.set_history(kTwoFrames);
        const double feature = generator.step(kBlend, kOneControl, {true, 2}, random)[0];
        sum += feature, squares += feature * feature;
    }
    const double variance = expected_square - expected * expected;
    CHECK(std::abs(sum / kDraws - expected) < 4 * std::sqrt(variance / kDraws) + 1e-3);
    CHECK((squares / kDraws - std::pow(sum / kDraws, 2)) / variance == doctest::Approx(1).epsilon(0.1));
}
