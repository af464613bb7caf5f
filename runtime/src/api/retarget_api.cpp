#include "api/handles.hpp"

using namespace saunter::core;

namespace {

Skeleton skeleton_of(const saunter_retarget_def& def) {
    require_argument(def.joint_count > 0 && def.joint_count <= kMaxJoints, "joint_count must be 1 to 2048");
    require_argument(def.joint_parents != nullptr && def.rest_pose != nullptr, "joint_parents or rest_pose is null");
    Skeleton skeleton;
    for (int j = 0; j < def.joint_count; ++j) {
        const char* name = def.joint_names != nullptr ? def.joint_names[j] : nullptr;
        Transform rest = from_c(def.rest_pose[j]);
        const float length = glm::length(rest.rotation);
        const auto refuse = [&](const char* cause) {
            return saunter::Error(SAUNTER_ERROR_ARGUMENT, "joint " + std::to_string(j) + ": " + cause);
        };
        if (def.joint_parents[j] < kNoJoint || def.joint_parents[j] >= j)
            throw refuse("its parent must come before it");
        if (!is_finite(rest.translation) || !std::isnormal(length))
            throw refuse("its rest pose is not a finite rigid transform");
        rest.rotation /= length;
        skeleton.add(name != nullptr ? name : "", def.joint_parents[j], rest);
    }
    return skeleton;
}

}  // namespace

saunter_status saunter_retarget_create(const saunter_model* model, const saunter_retarget_def* def,
                                       saunter_retarget** retarget) {
    return create_handle(retarget, [&] {
        require_argument(model != nullptr && is_sized(def), kBadStruct);
        saunter_retarget_def known = saunter_default_retarget_def();
        copy_known_fields(known, *def);
        const ModelData& data = *model->data;
        const auto retargeter =
            std::make_shared<const Retargeter>(RetargetSource{data.skeleton, data.stance, data.feet},
                                               skeleton_of(known), known.mapping != nullptr ? known.mapping : "");
        if (!retargeter->warnings().empty()) log_message(SAUNTER_LOG_WARNING, retargeter->warnings().c_str());
        return new saunter_retarget{model->data, retargeter, model->trunk.shown_on(data, *retargeter)};
    });
}

void saunter_retarget_destroy(saunter_retarget* retarget) { delete retarget; }

const char* saunter_retarget_mapping(const saunter_retarget* retarget) {
    return retarget != nullptr ? retarget->retargeter->mapping().c_str() : "";
}

const char* saunter_retarget_warnings(const saunter_retarget* retarget) {
    return retarget != nullptr ? retarget->retargeter->warnings().c_str() : "";
}
