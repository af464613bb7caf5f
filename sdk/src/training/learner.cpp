#include "training/learner.hpp"

#include <fmt/core.h>

#include <chrono>

#include "model/generator.hpp"
#include "model/model_file.hpp"
#include "training/checkpoint.hpp"

namespace saunter::sdk {
namespace {

constexpr int kCurvePoints = 200;
constexpr auto kCheckpointInterval = std::chrono::seconds(10);

bool is_sound(const std::vector<Matrix*>& state) {
    const auto is_sane = [](float value) { return std::abs(value) < core::ByteReader::kLargestNumber; };
    return std::all_of(state.begin(), state.end(), [&](const Matrix* block) {
        return std::all_of(block->flat().begin(), block->flat().end(), is_sane);
    });
}

}  // namespace

std::optional<std::vector<core::CurvePoint>> run_learner(Learner& learner, const std::string& identity,
                                                         const TrainingRun& run) {
    const std::uint32_t fingerprint = core::crc32(fmt::format("{} {} {}", saunter_version(), run.seed, identity));
    Checkpoint checkpoint{run.checkpoint, fingerprint, learner.state()};
    checkpoint.resume(run.note);
    learner.refresh();

    const int batches = learner.batch_count();
    double total_cost = 0;
    double cost_done = 0;
    for (int batch = 0; batch < batches; ++batch) {
        total_cost += learner.cost(batch);
        if (batch < checkpoint.batches_done) cost_done = total_cost;
    }
    auto last_save = std::chrono::steady_clock::now();
    for (int batch = checkpoint.batches_done; batch < batches; ++batch) {
        const float loss = learner.train_batch(batch);
        const bool save_is_due = std::chrono::steady_clock::now() - last_save > kCheckpointInterval;
        cost_done += learner.cost(batch);
        const bool go_on = run.keep_going({learner.stage(batch), batch + 1, cost_done / total_cost, loss});
        if (!(loss < core::ByteReader::kLargestNumber) ||
            ((save_is_due || !go_on || batch + 1 == batches) && !is_sound(checkpoint.matrices))) {
            throw Diverged(fmt::format("training diverged at batch {} of {} (loss {:g})", batch + 1, batches, loss));
        }
        if (batch % (batches / kCurvePoints + 1) == 0) checkpoint.curve.push_back({learner.stage(batch), batch, loss});
        checkpoint.batches_done = batch + 1;
        if ((save_is_due || !go_on) && !run.checkpoint.empty()) checkpoint.save();
        if (save_is_due) last_save = std::chrono::steady_clock::now();
        if (!go_on) return std::nullopt;
    }
    return checkpoint.curve;
}

bool run_learner(Learner& learner, TrainingSetup& setup, const std::string& recipe, const TrainingRun& run) {
    const auto frames = setup.data.frames.flat();
    const std::uint32_t data = core::crc32({reinterpret_cast<const char*>(frames.data()), frames.size_bytes()});
    const auto curve = run_learner(learner, fmt::format("{} {} {}", data, setup.data.sequences.size(), recipe), run);
    if (curve) setup.model.training_curve = *curve;
    return curve.has_value();
}

void generate_starting_states(core::ModelData& model, const Dataset& data, std::uint64_t seed) {
    constexpr int kSteps = 120;
    core::Random random(seed);
    core::Generator generator(*model.network, model.shape());
    for (int s = 0; s < model.style_count(); ++s) {
        core::Style& style = model.styles[s];
        Signal weights(model.styles.size());
        weights[s] = 1;
        generator.set_history(data.middle(s, model.order), weights);

        for (int t = 0; t < kSteps; ++t) generator.step(weights, {}, model.sampling, random);
        style.start_history.assign(generator.history().begin(), generator.history().end());
    }
}

}  // namespace saunter::sdk
