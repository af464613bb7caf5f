#include "character/locomotion_kinds.hpp"

#include <new>

#include "legacy/clocked_locomotion.hpp"
#include "legacy/forward_locomotion.hpp"
#include "legacy/frame_history.hpp"
#include "locomotion/learnt_locomotion.hpp"

namespace saunter::core {
namespace {

template <class Kind>
Locomotion* place(Scratch& scratch, const auto&... arguments) {
    static_assert(std::is_trivially_destructible_v<Kind>);
    void* const memory = scratch.take<Kind>(1).data();
    return memory != nullptr ? new (memory) Kind(arguments...) : nullptr;
}

}  // namespace

Locomotion* make_locomotion(const ModelData& model, const Placement& root, const Ground& ground, Scratch& scratch) {
    if (model.basis) return place<LearntLocomotion>(scratch, FootRig(model));
    if (model.has_named_controls()) return place<ClockedLocomotion>(scratch, FootRig(model));
    return place<ForwardLocomotion>(scratch, model, root, ground);
}

int history_frames(const ModelData& model) {
    if (model.keeps_own_time()) return max(model.order, PoseStream::kKept);
    return model.has_named_controls() ? max(model.order, kFramesToSkipFrom) : model.order;
}

}  // namespace saunter::core
