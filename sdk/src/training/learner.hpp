// What the trainers of all kinds share.
#pragma once

#include "training/dataset.hpp"
#include "training/trainer.hpp"

namespace saunter::sdk {

/// Trains a batch at a time. A batch must depend only on its number, the seed and state(), so that a run can resume.
class Learner {
public:
    virtual ~Learner() = default;
    virtual int batch_count() const = 0;
    virtual Stage stage(int batch) const = 0;
    /// Relative to the other batches, for the estimate of time left.
    virtual double cost(int /*batch*/) const { return 1; }
    /// Returns the loss a frame and feature.
    virtual float train_batch(int batch) = 0;
    /// The weights and the optimiser's state: all that a checkpoint holds.
    virtual std::vector<Matrix*> state() = 0;
    /// Recomputes whatever follows from state(). Called before the first batch.
    virtual void refresh() {}
};

/// Runs the batches with progress and checkpoints. Returns the training curve, or nothing if it was stopped. `identity`
/// is any text that differs when the data or the settings do. Throws Diverged.
std::optional<std::vector<core::CurvePoint>> run_learner(Learner& learner, const std::string& identity,
                                                         const TrainingRun& run);
/// The same, for a data set and the settings in `recipe`. It sets the model's curve, and is false if it was stopped.
bool run_learner(Learner& learner, TrainingSetup& setup, const std::string& recipe, const TrainingRun& run);

/// For a model with no controls. Each style starts from frames that the network made, so that the file holds no
/// captured frame.
void generate_starting_states(core::ModelData& model, const Dataset& data, std::uint64_t seed);

}  // namespace saunter::sdk
