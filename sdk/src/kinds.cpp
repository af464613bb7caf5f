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
    const bool is_default = &find_kind(all_kinds(), plan) == all_kinds().data();
    if (!is_default && !plan.base.empty())
        throw std::runtime_error(
            "--base: only the default kind of model has moves to borrow; leave out --kind and --preset");
    if (!plan.add_to.empty() && (!is_default || !plan.base.empty() || !plan.settings.empty()))
        throw std::runtime_error(
            "--add-to: the model decides all but the new styles; leave out --kind, --preset, --set and --base");
}

std::string kind_names() { return kind_names(all_kinds()); }

std::optional<core::ModelData> train_model(const Corpus& corpus, const TrainingPlan& plan, const TrainingRun& run) {
    if (!plan.add_to.empty()) return add_styles(plan.add_to, corpus, plan.effort, run);
    return train_kind(find_kind(all_kinds(), plan), corpus, plan, run);
}

}  // namespace saunter::sdk
