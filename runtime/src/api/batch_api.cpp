#include "api/handles.hpp"

using namespace saunter::core;

namespace {

saunter_status refuse_character(int32_t index, const char* cause) {
    const std::string number = std::to_string(index);
    return fail(SAUNTER_ERROR_ARGUMENT, std::array<std::string_view, 4>{"character ", number, " of the batch ", cause});
}

saunter_status update_batch(saunter_batch* batch, saunter_character* const* characters, int32_t count, float dt,
                            PoseForm form, void* poses, int32_t stride) {
    if (batch == nullptr || count < 0 || (characters == nullptr && count > 0))
        return bad_argument("the batch or its characters are null, or their count is negative");
    for (int32_t i = 0; i < count; ++i) {
        if (characters[i] == nullptr) return refuse_character(i, "is null");
        if (&characters[i]->model() != &batch->batch.model()) return refuse_character(i, "is of another model");
        if (poses != nullptr && characters[i]->joint_count() > stride)
            return refuse_character(i, form == PoseForm::kSkinning ? "has more joints than matrix_stride"
                                                                   : "has more joints than pose_stride");
    }
    batch->batch.update({characters, static_cast<size_t>(count)}, dt,
                        {form, static_cast<float*>(poses), static_cast<size_t>(stride)});
    return SAUNTER_OK;
}

}  // namespace

saunter_status saunter_batch_create(const saunter_model* model, saunter_batch** batch) {
    return create_handle(batch, [&] {
        require_argument(model != nullptr, kNullModel);
        return new saunter_batch{Batch(model->data)};
    });
}

void saunter_batch_destroy(saunter_batch* batch) { delete batch; }

saunter_status saunter_batch_update(saunter_batch* batch, saunter_character* const* characters, int32_t count, float dt,
                                    saunter_transform* poses, int32_t pose_stride) {
    return update_batch(batch, characters, count, dt, PoseForm::kLocal, poses, pose_stride);
}

saunter_status saunter_batch_update_world(saunter_batch* batch, saunter_character* const* characters, int32_t count,
                                          float dt, saunter_transform* poses, int32_t pose_stride) {
    return update_batch(batch, characters, count, dt, PoseForm::kWorld, poses, pose_stride);
}

saunter_status saunter_batch_update_skinning(saunter_batch* batch, saunter_character* const* characters, int32_t count,
                                             float dt, saunter_matrix* matrices, int32_t matrix_stride) {
    return update_batch(batch, characters, count, dt, PoseForm::kSkinning, matrices, matrix_stride);
}
