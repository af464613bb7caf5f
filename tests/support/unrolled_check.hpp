#pragma once

#include <utility>

#include "model/generator.hpp"
#include "support/gradient_check.hpp"
#include "training/unrolled.hpp"

namespace saunter::test {

inline constexpr int kUnrolledCases = 3;
inline constexpr int kUnrolledSteps = 4;

/// Two styles of 20 random frames, with three features.
inline sdk::Dataset two_random_styles(core::Random& random) {
    return {.frames = random_matrix(40, 3, random),
            .frame_styles = sdk::tabulate(40, [](int t) { return t / 20; }),
            .sequences = {{{0, 20}}, {{20, 20}}}};
}

/// Holds a fresh run, and the run that resumes it, against the runtime's generation and against finite differences.
/// `network` has the same weights, and `data` is from two_random_styles().
inline void check_unrolled(sdk::Unrolled& unrolled, const core::Network& network, const sdk::Dataset& data, int order,
                           int sweeps) {
    const std::array<int, kUnrolledCases> starts{0, 21, 5};
    core::Random random(11);
    core::Matrix frames = random_matrix((order + kUnrolledSteps) * kUnrolledCases, 3, random);
    core::Matrix slopes = frames;
    core::Matrix memory(kUnrolledCases, unrolled.memory_size());
    const sdk::Rollouts runs{frames, slopes, starts, order, kUnrolledSteps};
    const core::RowRange made = runs.rows(order, kUnrolledSteps);

    // Case 1 is in the second style.
    const auto followed = [&](int step) { return frames[step * kUnrolledCases + 1]; };
    const sdk::Signal style{0, 1};
    core::Generator generator(network, {3, order, static_cast<int>(data.sequences.size())});
    generator.set_history(sdk::tabulate(3 * order, [&](int i) { return followed(i / 3)[i % 3]; }), style);

    for (const bool resumes : {false, true}) {
        CAPTURE(resumes);
        // A loss that is linear in the frames, so that its gradient there is known.
        const core::Matrix factors = random_matrix(made.count, 3, random);
        const core::Matrix memory_before = memory;
        const auto loss = [&] {
            unrolled.refresh();
            memory = memory_before;
            unrolled.forward(runs, memory, resumes);
            return std::inner_product(factors.flat().begin(), factors.flat().end(), frames[made].data, 0.0);
        };
        loss();
        for (int t = order; t < runs.end(); ++t) {
            const auto frame = generator.step(style, {}, {.sweeps = sweeps}, random);
            for (int i = 0; i < 3; ++i) CHECK(followed(t)[i] == doctest::Approx(frame[i]).epsilon(1e-3));
        }

        const std::vector<core::Matrix*> weights = unrolled.weights();
        auto gradients = sdk::tabulate(static_cast<int>(weights.size()), [&](int b) { return *weights[b]; });
        core::copy_rows(slopes[made], factors);
        unrolled.backward(runs, gradients);
        for (size_t b = 0; b < weights.size(); ++b) {
            CAPTURE(b);
            const auto values = gradients[b].flat();
            if (std::any_of(values.begin(), values.end(), [](float value) { return value != 0; })) {
                check_gradient(*weights[b], gradients[b], 2e-2F, 2e-2, loss);
            } else {
                // Such as the recognition weights, in a run that resumes.
                const double usual = loss();
                const core::Matrix kept = std::exchange(*weights[b], gradients[b]);
                CHECK(loss() == usual);
                *weights[b] = kept;
            }
        }
        loss();
        const core::Matrix ended = frames;
        core::copy_rows(frames[runs.rows(0, order)], ended[runs.rows(kUnrolledSteps, order)]);
    }
}

}  // namespace saunter::test
