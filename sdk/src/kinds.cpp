#include "kinds.hpp"

#include "papers/paper_kinds.hpp"
#include "realtime/fcrbm_trainer.hpp"

namespace saunter::sdk {
namespace {

std::span<const TrainableKind> all_kinds() {
    static const std::vector<TrainableKind> kinds = [] {
        std::vector<TrainableKind> table{{"fcrbm", "realtime", train_fcrbm}};
        table.insert(table.end(), paper_kinds().begin(), paper_kinds().end());
        return table;
    }();
    return kinds;
}

}  // namespace

void check_plan(const TrainingPlan& plan) {
    if (&find_kind(all_kinds(), plan) != all_kinds().data() && !plan.base.empty())
        throw std::runtime_error(
            "--base: only the default kind of model has moves to borrow; leave out --kind and --preset");
}

std::string kind_names() { return kind_names(all_kinds()); }

std::optional<core::ModelData> train_model(const Corpus& corpus, const TrainingPlan& plan, const TrainingRun& run) {
    return train_kind(find_kind(all_kinds(), plan), corpus, plan, run);
}

}  // namespace saunter::sdk
