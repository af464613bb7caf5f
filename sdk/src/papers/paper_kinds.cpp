#include "papers/paper_kinds.hpp"

#include "papers/crbm/crbm_trainer.hpp"
#include "papers/examples/examples_trainer.hpp"
#include "papers/gru/gru_trainer.hpp"

namespace saunter::sdk {
namespace {

constexpr std::array kPaperKinds{
    TrainableKind{"fcrbm", "paper", train_as<paper_fcrbm_recipe>},
    TrainableKind{"fcrbm", "stable", train_as<stable_fcrbm_recipe>},
    TrainableKind{"crbm", "tuned", train_as<tuned_recipe>},
    TrainableKind{"crbm", "paper", train_as<walk_run_recipe>},
    TrainableKind{"crbm", "styles", train_as<styles_recipe>},
    TrainableKind{"crbm", "filling", train_as<filling_recipe>},
    TrainableKind{"crbm", "stable", train_as<stable_crbm_recipe>},
    TrainableKind{"cdbn", "small", train_as<small_cdbn_recipe>},
    TrainableKind{"cdbn", "paper", train_as<paper_cdbn_recipe>},
    TrainableKind{"cdbn", "stable", train_as<stable_cdbn_recipe>},
    TrainableKind{"factored-crbm", "small", train_as<factored_recipe>},
    TrainableKind{"gated-crbm", "small", train_as<gated_recipe>},
    TrainableKind{"ar", "paper", train_ar},
    TrainableKind{"gru", "realtime", train_gru},
    TrainableKind{"gru", "paper", train_gru},
    TrainableKind{"gru", "stable", train_gru},
    TrainableKind{"examples", "realtime", train_examples},
    TrainableKind{"examples", "paper", train_examples},
};

}  // namespace

std::span<const TrainableKind> paper_kinds() { return kPaperKinds; }

}  // namespace saunter::sdk
