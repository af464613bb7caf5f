#include <doctest/doctest.h>

#include "kernels/kernels.hpp"
#include "networks/kinds.hpp"
#include "support/files.hpp"

using namespace saunter;
using namespace saunter::core;

TEST_CASE("skipping a basis's zeros gives the whole product, on every instruction set") {
    const ModelData model = read_model_file(test::project_file("assets/models/human.saunter").string());
    REQUIRE(model.keeps_own_time());
    const PoseBasis basis = model.basis.value_or(PoseBasis());
    const int features = basis.features.rows();
    const int plain = static_cast<int>(basis.plain.size());
    REQUIRE((plain > 0 && plain < features && basis.first_mixed_channel >= kRowAlignment));

    Random random(3);
    std::vector<float> weights(features);
    for (float& weight : weights) weight = random.normal();
    for (const Kernels* set : simd_targets()) {
        force_simd_target(set);
        Matrix sum(1, basis.features.columns());
        for (int i = 0; i < plain; ++i) sum[0][basis.plain[i].channel] += weights[i] * basis.plain[i].scale;
        add_rows(sum[0], basis.features[RowRange{plain, features - plain}], &weights[plain], basis.first_mixed_channel);
        for (int c = 0; c < sum.columns(); ++c) {
            double whole = 0;
            for (int i = 0; i < features; ++i) whole += static_cast<double>(weights[i]) * basis.features[i][c];
            CHECK(sum[0][c] == doctest::Approx(whole).epsilon(1e-5));
        }
    }
    force_simd_target(nullptr);
}
