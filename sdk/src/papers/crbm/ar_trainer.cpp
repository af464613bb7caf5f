#include <Eigen/Cholesky>

#include "networks/papers/crbm_stack.hpp"
#include "papers/crbm/crbm_trainer.hpp"
#include "training/learner.hpp"

namespace saunter::sdk {

std::optional<core::ModelData> train_ar(const Corpus& corpus, Tuning& tuning, const TrainingRun& run) {
    constexpr int kMostInputs = 8192;
    int fps = 30;
    int order = 6;
    float decay = 1e-4F;  // a hinge's three features are proportional, so with none the fit has no single answer
    tuning.read("fps", fps, 10, 60);
    tuning.read("order", order, 1, 64);
    tuning.read("decay", decay, 1e-9F, 10.0F);
    tuning.finish();

    TrainingSetup setup = setup_from_captures(corpus, static_cast<float>(fps));
    core::ModelData& model = setup.model;
    model.order = order;
    check_clips_fit_order(corpus, setup);
    const int width = model.layout.size();
    const int inputs = order * width + 1;
    if (inputs > kMostInputs)
        throw std::runtime_error("--set order: too high for a rig with this many joints; lower it");

    // The sums of products over every case of a 1, its past and its frame.
    Eigen::MatrixXd sums = Eigen::MatrixXd::Zero(inputs + width, inputs + width);
    for (const auto& sequences : setup.data.sequences) {
        for (const auto& [first, count] : sequences) {
            Eigen::MatrixXd cases = Eigen::MatrixXd::Ones(inputs + width, std::max(count - order, 0));
            for (int c = 0; c < cases.cols(); ++c) {
                for (int t = 0; t <= order; ++t)
                    std::copy_n(setup.data.frames[first + c + t].begin(), width, &cases(1 + t * width, c));
            }
            sums.noalias() += cases * cases.transpose();
        }
    }
    Eigen::MatrixXd normal = sums.topLeftCorner(inputs, inputs);
    normal.diagonal().tail(inputs - 1).array() += decay * sums(0, 0);
    const Eigen::MatrixXd fit = normal.llt().solve(sums.topRightCorner(inputs, width));

    const auto stack = std::make_shared<core::CrbmStack>();
    core::LayerBlocks& weights = stack->layers.emplace_back(core::LayerShape{width, 0, order, order}).weights;
    for (int row = 0; row < inputs; ++row) {
        const auto out =
            row == 0 ? weights[core::kVisibleOffset][0] : weights[core::in_block(core::kPastToVisible)][row - 1];
        for (int i = 0; i < width; ++i) out[i] = static_cast<float>(fit(row, i));
    }
    model.network = stack;
    generate_starting_states(model, setup.data, run.seed);
    return std::move(model);
}

}  // namespace saunter::sdk
