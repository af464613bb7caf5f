#include "api/handles.hpp"
#include "networks/kinds.hpp"

using namespace saunter::core;

namespace {

bool has_style(const saunter_model* model, int32_t style) {
    return model != nullptr && style >= 0 && style < model->data->style_count();
}

bool has_joint(const saunter_model* model, int32_t joint) {
    return model != nullptr && joint >= 0 && joint < model->data->skeleton.size();
}

bool same_ignoring_case(std::string_view a, std::string_view b) {
    const auto lower = [](char letter) { return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter; };
    return std::equal(a.begin(), a.end(), b.begin(), b.end(), [&](char x, char y) { return lower(x) == lower(y); });
}

}  // namespace

saunter_status saunter_model_load_file(const char* path, saunter_model** model) {
    return create_handle(model, [&] {
        require_argument(path != nullptr, "the model's path is null");
        return new saunter_model{std::make_shared<const ModelData>(read_model_file(path))};
    });
}

saunter_status saunter_model_load_memory(const void* bytes, size_t size, saunter_model** model) {
    return create_handle(model, [&] {
        require_argument(bytes != nullptr, "the model's bytes are null");
        try {
            return new saunter_model{
                std::make_shared<const ModelData>(read_model({static_cast<const char*>(bytes), size}))};
        } catch (const saunter::Error& cause) {
            throw saunter::Error(cause.status(), std::string("the model in memory ") + cause.what());
        }
    });
}

void saunter_model_destroy(saunter_model* model) { delete model; }

saunter_status saunter_model_get_info(const saunter_model* model, saunter_model_info* info) {
    if (model == nullptr || !is_sized(info)) return bad_argument(kBadStruct);
    const ModelData& data = *model->data;
    copy_known_fields(
        *info, {sizeof(saunter_model_info), data.style_count(), data.skeleton.size(), data.network->hidden_count(),
                data.frame_rate, data.has_gait(), data.has_gait_ladder, data.network->blends_styles(),
                data.network->fills_in(), static_cast<int32_t>(data.network->descriptors().size()), data.has_moves()});
    return SAUNTER_OK;
}

const char* saunter_model_kind(const saunter_model* model) {
    return model != nullptr ? model->data->network->kind() : "";
}

const char* saunter_model_descriptor(const saunter_model* model, int32_t descriptor, float* low, float* high) {
    if (model == nullptr || static_cast<size_t>(descriptor) >= model->data->network->descriptors().size()) return "";
    const Descriptor& known = model->data->network->descriptors()[descriptor];
    if (low != nullptr) *low = known.low;
    if (high != nullptr) *high = known.high;
    return known.name.c_str();
}

const char* saunter_model_style_name(const saunter_model* model, int32_t style) {
    return has_style(model, style) ? model->data->styles[style].name.c_str() : "";
}

int32_t saunter_model_find_style(const saunter_model* model, const char* name) {
    for (int32_t style = 0; name != nullptr && has_style(model, style); ++style) {
        if (same_ignoring_case(model->data->styles[style].name, name)) return style;
    }
    return -1;
}

const char* saunter_model_joint_name(const saunter_model* model, int32_t joint) {
    return has_joint(model, joint) ? model->data->skeleton.names[joint].c_str() : "";
}

int32_t saunter_model_joint_parent(const saunter_model* model, int32_t joint) {
    return has_joint(model, joint) ? model->data->skeleton.parents[joint] : kNoJoint;
}

saunter_status saunter_model_rest_pose(const saunter_model* model, saunter_transform* pose, int32_t count) {
    if (model == nullptr) return bad_argument(kNullModel);
    const std::vector<Transform>& rest = model->data->skeleton.rest;
    if (!fits(pose, count, rest.size())) return bad_argument(kBadPose);
    std::copy(rest.begin(), rest.end(), as_transforms(pose));
    return SAUNTER_OK;
}
