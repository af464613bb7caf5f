#include "api/handles.hpp"
#include "character/saved_state.hpp"

using namespace saunter::core;

namespace {

constexpr const char* kNullCharacter = "the character is null";
constexpr const char* kBadWeights = "the weights are null, or their count is not the style count";
constexpr const char* kNoSuchStyle = "the model has no such style";
constexpr const char* kNoBlending =
    "this kind of model cannot blend or fade styles; choose one with no fade and reset the character, or use an fcrbm";

bool refuses_blending(const saunter_character& character) { return !character.model().network->blends_styles(); }

saunter_settings settings_of(const saunter_character& character) {
    const Settings& now = character.walker().settings;
    return {sizeof(saunter_settings),
            now.variation,
            now.foot_lock,
            now.auto_gait,
            now.sampling.gibbs ? SAUNTER_SAMPLING_GIBBS : SAUNTER_SAMPLING_MEAN_FIELD,
            now.sampling.sweeps,
            now.sampling.hidden_noise,
            now.interval,
            now.agility};
}

void set_within(float& setting, float value, float high) {
    if (!std::isnan(value)) setting = std::clamp(value, 0.0F, high);
}

saunter_status copy_floats(std::span<const float> values, float* out, int32_t count, const char* otherwise) {
    if (!fits(out, count, values.size())) return bad_argument(otherwise);
    std::copy(values.begin(), values.end(), out);
    return SAUNTER_OK;
}

constexpr const char* kNoGait = "the model has no gait to steer; train a realtime fcrbm on walks";

saunter_status refuse_moves(const saunter_character& character, const char* instead) {
    if (!character.model().has_gait()) return fail(SAUNTER_ERROR_UNSUPPORTED, kNoGait);
    const std::array<std::string_view, 3> message{
        "this model only walks the way it faces, and cannot strafe or jump; use ", instead,
        ", load human.saunter, or train it again"};
    return fail(SAUNTER_ERROR_UNSUPPORTED, message);
}

saunter_status give_steering(saunter_character* character, const auto& command) {
    if (character == nullptr) return bad_argument(kNullCharacter);
    command();
    if (character->model().has_gait()) return SAUNTER_OK;
    return fail(SAUNTER_ERROR_UNSUPPORTED, kNoGait);
}

saunter_status read_pose(const saunter_character* character, void (Animator::*read)(std::span<Transform>) const,
                         saunter_transform* pose, int32_t count) {
    if (character == nullptr) return bad_argument(kNullCharacter);
    if (!fits(pose, count, character->joint_count())) return bad_argument(kBadPose);
    (character->*read)({as_transforms(pose), static_cast<size_t>(count)});
    return SAUNTER_OK;
}

}  // namespace

saunter_status saunter_character_create(const saunter_model* model, const saunter_character_def* def,
                                        saunter_character** character) {
    return create_handle(character, [&] {
        require_argument(model != nullptr && (def == nullptr || is_sized(def)), kBadStruct);
        saunter_character_def known = saunter_default_character_def();
        if (def != nullptr) copy_known_fields(known, *def);
        require_argument(known.style >= 0 && known.style < model->data->style_count(), kNoSuchStyle);
        const saunter_retarget* retarget = known.retarget;
        require_argument(retarget == nullptr || retarget->model == model->data,
                         "the retarget was made for another model");
        return new saunter_character(model->data, retarget != nullptr ? retarget->retargeter : nullptr,
                                     retarget != nullptr ? retarget->trunk : model->trunk, known.style, known.seed);
    });
}

void saunter_character_destroy(saunter_character* character) { delete character; }

saunter_status saunter_character_get_settings(const saunter_character* character, saunter_settings* settings) {
    if (character == nullptr || !is_sized(settings)) return bad_argument(kBadStruct);
    copy_known_fields(*settings, settings_of(*character));
    return SAUNTER_OK;
}

saunter_status saunter_character_set_settings(saunter_character* character, const saunter_settings* settings) {
    if (character == nullptr || !is_sized(settings)) return bad_argument(kBadStruct);
    saunter_settings known = settings_of(*character);
    copy_known_fields(known, *settings);
    Settings& now = character->walker().settings;
    set_within(now.variation, known.variation, 2);
    now.foot_lock = known.foot_lock != 0;
    now.auto_gait = known.auto_gait != 0;
    now.sampling.gibbs = known.sampling == SAUNTER_SAMPLING_GIBBS;
    now.sampling.sweeps = std::clamp(known.sweeps, 1, kMaxSweeps);
    set_within(now.sampling.hidden_noise, known.hidden_noise, 4);
    now.interval = std::clamp(known.step_interval, 1, kMaxInterval);
    set_within(now.agility, known.agility, 1);
    return SAUNTER_OK;
}

saunter_status saunter_character_set_style_weights(saunter_character* character, const float* weights, int32_t count,
                                                   float fade_seconds) {
    if (character == nullptr) return bad_argument(kNullCharacter);
    StyleMix& styles = character->walker().styles;
    if (!fits(weights, count, character->model().styles.size())) return bad_argument(kBadWeights);
    if (refuses_blending(*character) &&
        (fade_seconds > 0 || std::count_if(weights, weights + count, [](float weight) { return weight > 0; }) > 1))
        return fail(SAUNTER_ERROR_UNSUPPORTED, kNoBlending);
    if (!styles.fade_to({weights, static_cast<size_t>(count)}, fade_seconds))
        return bad_argument("no style weight is positive");
    return SAUNTER_OK;
}

saunter_status saunter_character_fade_to(saunter_character* character, int32_t style, float fade_seconds) {
    if (character == nullptr) return bad_argument(kNullCharacter);
    if (style < 0 || style >= character->model().style_count()) return bad_argument(kNoSuchStyle);
    if (fade_seconds > 0 && refuses_blending(*character)) return fail(SAUNTER_ERROR_UNSUPPORTED, kNoBlending);
    character->walker().styles.fade_to(style, fade_seconds);
    return SAUNTER_OK;
}

saunter_status saunter_character_get_style_weights(const saunter_character* character, float* weights, int32_t count) {
    if (character == nullptr) return bad_argument(kNullCharacter);
    if (!fits(weights, count, character->model().styles.size())) return bad_argument(kBadWeights);
    character->walker().styles.get_weights({weights, static_cast<size_t>(count)});
    return SAUNTER_OK;
}

saunter_status saunter_character_set_descriptors(saunter_character* character, const float* values, int32_t count) {
    if (character == nullptr) return bad_argument(kNullCharacter);
    const size_t wanted = character->model().network->descriptors().size();
    if (wanted == 0) return fail(SAUNTER_ERROR_UNSUPPORTED, "the model has no descriptors");
    if (!fits(values, count, wanted))
        return bad_argument("the values are null, or their count is not the descriptor count");
    character->walker().overrides.describe({values, wanted});
    return SAUNTER_OK;
}

saunter_status saunter_character_clamp(saunter_character* character, const saunter_transform* pose, const uint8_t* mask,
                                       int32_t count) {
    if (character == nullptr) return bad_argument(kNullCharacter);
    const size_t joints = mask == nullptr ? 0 : character->model().skeleton.size();
    if (mask != nullptr && !character->model().network->fills_in())
        return fail(SAUNTER_ERROR_UNSUPPORTED, "this kind of model cannot fill in; use a crbm or an fcrbm");
    if (mask != nullptr && !fits(pose, count, joints))
        return bad_argument("the pose is null, or its count is not the model's joint count");
    character->walker().overrides.clamp({reinterpret_cast<const Transform*>(pose), joints}, {mask, joints});
    return SAUNTER_OK;
}

saunter_status saunter_character_steer(saunter_character* character, saunter_vec3 velocity) {
    return give_steering(character, [&] { character->steer(from_c(velocity)); });
}

saunter_status saunter_character_move(saunter_character* character, saunter_vec3 velocity, float facing) {
    if (character == nullptr) return bad_argument(kNullCharacter);
    if (!character->model().has_moves()) return refuse_moves(*character, "saunter_character_steer");
    character->move(from_c(velocity), facing);
    return SAUNTER_OK;
}

saunter_status saunter_character_drive(saunter_character* character, float speed, float turn_rate) {
    return give_steering(character, [&] { character->drive(speed, turn_rate); });
}

saunter_status saunter_character_walk_to(saunter_character* character, saunter_vec3 point, float speed) {
    return give_steering(character, [&] { character->walk_to(from_c(point), speed); });
}

void saunter_character_follow(saunter_character* character, saunter_vec3 position, float heading) {
    if (character != nullptr) character->follow(from_c(position), heading);
}

saunter_status saunter_character_follow_body(saunter_character* character, const saunter_body* body) {
    if (character == nullptr || !is_sized(body)) return bad_argument(kBadStruct);
    if (!character->model().has_moves()) return refuse_moves(*character, "saunter_character_follow");
    saunter_body known{sizeof(saunter_body)};
    copy_known_fields(known, *body);
    character->follow_body(known);
    return SAUNTER_OK;
}

saunter_status saunter_character_look_at(saunter_character* character, saunter_vec3 world_point, float weight) {
    if (character == nullptr) return bad_argument(kNullCharacter);
    if (!character->walker().gaze.trunk().has_head())
        return fail(SAUNTER_ERROR_UNSUPPORTED, "no head was found in the model's skeleton; train on one that names it");
    character->look_at(from_c(world_point), weight);
    return SAUNTER_OK;
}

void saunter_character_carry(saunter_character* character, saunter_vec3 displacement, float turn) {
    if (character != nullptr) character->carry(from_c(displacement), turn);
}

void saunter_character_teleport(saunter_character* character, saunter_vec3 position, float heading) {
    if (character != nullptr) character->teleport(from_c(position), heading);
}

void saunter_character_reset(saunter_character* character) {
    if (character != nullptr) character->reset();
}

void saunter_character_set_ground(saunter_character* character, saunter_ground_fn ground, void* user) {
    if (character != nullptr) character->set_ground(ground, user);
}

void saunter_character_update(saunter_character* character, float dt) {
    if (character != nullptr) character->update(dt);
}

saunter_status saunter_character_local_pose(const saunter_character* character, saunter_transform* pose,
                                            int32_t count) {
    return read_pose(character, &Animator::local_pose, pose, count);
}

saunter_status saunter_character_world_pose(const saunter_character* character, saunter_transform* pose,
                                            int32_t count) {
    return read_pose(character, &Animator::world_pose, pose, count);
}

saunter_status saunter_character_get_state(const saunter_character* character, saunter_state* state) {
    if (character == nullptr || !is_sized(state)) return bad_argument(kBadStruct);
    copy_known_fields(*state, character->state());
    return SAUNTER_OK;
}

int32_t saunter_character_poll_footstep(saunter_character* character, saunter_footstep* footstep) {
    if (character == nullptr || !is_sized(footstep)) return 0;
    const auto oldest = character->poll_footstep();
    if (oldest) copy_known_fields(*footstep, *oldest);
    return oldest ? 1 : 0;
}

int32_t saunter_character_poll_event(saunter_character* character, saunter_event* event) {
    if (character == nullptr || !is_sized(event)) return 0;
    const auto oldest = character->poll_event();
    if (oldest) copy_known_fields(*event, *oldest);
    return oldest ? 1 : 0;
}

saunter_status saunter_character_hidden_activity(const saunter_character* character, float* activity, int32_t count) {
    if (character == nullptr) return bad_argument(kNullCharacter);
    return copy_floats(character->walker().hidden_activity(), activity, count,
                       "the activity is null, or its count is not the hidden count");
}

size_t saunter_character_saved_size(const saunter_character* character) {
    return character != nullptr ? saved_size(*character) : 0;
}

saunter_status saunter_character_save(const saunter_character* character, void* bytes, size_t size) {
    if (character == nullptr) return bad_argument(kNullCharacter);
    if (bytes == nullptr || size < saved_size(*character))
        return bad_argument("the buffer is null, or smaller than saunter_character_saved_size");
    save_state(*character, {static_cast<char*>(bytes), size});
    return SAUNTER_OK;
}

saunter_status saunter_character_restore(saunter_character* character, const void* bytes, size_t size) {
    if (character == nullptr || bytes == nullptr) return bad_argument("the character or its saved bytes are null");
    const auto refusal = restore_state(*character, {static_cast<const char*>(bytes), size});
    return refusal ? fail(refusal->status, refusal->reason) : SAUNTER_OK;
}
