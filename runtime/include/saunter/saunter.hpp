// Owning handles for <saunter/saunter.h>, which documents each call. A call that fails throws saunter::Error.
// Needs C++17. A host built without exceptions uses the C header.
#pragma once

#include <saunter/saunter.h>

#include <iterator>
#include <memory>
#include <stdexcept>
#include <string>

namespace saunter {

class Error : public std::runtime_error {
public:
    Error(saunter_status status, const std::string& message) : std::runtime_error(message), status_(status) {}
    saunter_status status() const { return status_; }

private:
    saunter_status status_;
};

namespace detail {

inline void check(saunter_status status) {
    if (status != SAUNTER_OK) throw Error(status, saunter_last_error());
}

struct Destroy {
    void operator()(saunter_model* handle) const { saunter_model_destroy(handle); }
    void operator()(saunter_retarget* handle) const { saunter_retarget_destroy(handle); }
    void operator()(saunter_character* handle) const { saunter_character_destroy(handle); }
    void operator()(saunter_batch* handle) const { saunter_batch_destroy(handle); }
};

template <class Handle, class Create, class... Arguments>
std::unique_ptr<Handle, Destroy> create(Create function, Arguments... arguments) {
    Handle* handle = nullptr;
    check(function(arguments..., &handle));
    return std::unique_ptr<Handle, Destroy>(handle);
}

template <class Struct, class Handle>
Struct query(saunter_status (*function)(const Handle*, Struct*), const Handle* handle) {
    Struct result{};
    result.struct_size = sizeof(Struct);
    check(function(handle, &result));
    return result;
}

template <class Range>
int32_t count(const Range& range) {
    return static_cast<int32_t>(std::size(range));
}

}  // namespace detail

// A Range is any contiguous container or span, already of the size that the C function asks for.

class Model {
public:
    explicit Model(const std::string& path)
        : handle_(detail::create<saunter_model>(saunter_model_load_file, path.c_str())) {}
    Model(const void* bytes, size_t size)
        : handle_(detail::create<saunter_model>(saunter_model_load_memory, bytes, size)) {}

    const saunter_model* get() const { return handle_.get(); }
    saunter_model_info info() const { return detail::query(saunter_model_get_info, get()); }
    const char* kind() const { return saunter_model_kind(get()); }
    const char* descriptor(int32_t index, float* low = nullptr, float* high = nullptr) const {
        return saunter_model_descriptor(get(), index, low, high);
    }
    const char* style_name(int32_t style) const { return saunter_model_style_name(get(), style); }
    int32_t find_style(const std::string& name) const { return saunter_model_find_style(get(), name.c_str()); }
    const char* joint_name(int32_t joint) const { return saunter_model_joint_name(get(), joint); }
    int32_t joint_parent(int32_t joint) const { return saunter_model_joint_parent(get(), joint); }
    template <class Range>
    void rest_pose(Range&& pose) const {
        detail::check(saunter_model_rest_pose(get(), std::data(pose), detail::count(pose)));
    }

private:
    std::unique_ptr<saunter_model, detail::Destroy> handle_;
};

class Retarget {
public:
    Retarget(const Model& model, const saunter_retarget_def& def)
        : handle_(detail::create<saunter_retarget>(saunter_retarget_create, model.get(), &def)) {}

    const saunter_retarget* get() const { return handle_.get(); }
    const char* mapping() const { return saunter_retarget_mapping(get()); }
    const char* warnings() const { return saunter_retarget_warnings(get()); }

private:
    std::unique_ptr<saunter_retarget, detail::Destroy> handle_;
};

class Character {
public:
    explicit Character(const Model& model, const saunter_character_def& def = saunter_default_character_def())
        : handle_(detail::create<saunter_character>(saunter_character_create, model.get(), &def)) {}

    saunter_character* get() { return handle_.get(); }
    const saunter_character* get() const { return handle_.get(); }

    saunter_settings settings() const { return detail::query(saunter_character_get_settings, get()); }
    void set_settings(const saunter_settings& value) { detail::check(saunter_character_set_settings(get(), &value)); }

    template <class Range>
    void set_style_weights(const Range& weights, float fade_seconds = 0) {
        detail::check(
            saunter_character_set_style_weights(get(), std::data(weights), detail::count(weights), fade_seconds));
    }
    void fade_to(int32_t style, float seconds) { detail::check(saunter_character_fade_to(get(), style, seconds)); }
    template <class Range>
    void get_style_weights(Range&& weights) const {
        detail::check(saunter_character_get_style_weights(get(), std::data(weights), detail::count(weights)));
    }

    template <class Range>
    void set_descriptors(const Range& values) {
        detail::check(saunter_character_set_descriptors(get(), std::data(values), detail::count(values)));
    }
    template <class PoseRange, class MaskRange>
    void clamp(const PoseRange& pose, const MaskRange& mask) {
        const int32_t count = std::size(pose) == std::size(mask) ? detail::count(pose) : -1;
        detail::check(saunter_character_clamp(get(), std::data(pose), std::data(mask), count));
    }
    void unclamp() { detail::check(saunter_character_clamp(get(), nullptr, nullptr, 0)); }

    void steer(saunter_vec3 velocity) { detail::check(saunter_character_steer(get(), velocity)); }
    void move(saunter_vec3 velocity, float facing) { detail::check(saunter_character_move(get(), velocity, facing)); }
    void drive(float speed, float turn_rate) { detail::check(saunter_character_drive(get(), speed, turn_rate)); }
    void walk_to(saunter_vec3 point, float speed = SAUNTER_NATURAL_SPEED) {
        detail::check(saunter_character_walk_to(get(), point, speed));
    }
    void follow(saunter_vec3 position, float heading) { saunter_character_follow(get(), position, heading); }
    void follow_body(const saunter_body& body) { detail::check(saunter_character_follow_body(get(), &body)); }
    void look_at(saunter_vec3 world_point, float weight = 1) {
        detail::check(saunter_character_look_at(get(), world_point, weight));
    }
    void carry(saunter_vec3 displacement, float turn = 0) { saunter_character_carry(get(), displacement, turn); }
    void teleport(saunter_vec3 position, float heading) { saunter_character_teleport(get(), position, heading); }
    void reset() { saunter_character_reset(get()); }
    void set_ground(saunter_ground_fn ground, void* user) { saunter_character_set_ground(get(), ground, user); }

    void update(float dt) { saunter_character_update(get(), dt); }

    template <class Range>
    void local_pose(Range&& pose) const {
        detail::check(saunter_character_local_pose(get(), std::data(pose), detail::count(pose)));
    }
    template <class Range>
    void world_pose(Range&& pose) const {
        detail::check(saunter_character_world_pose(get(), std::data(pose), detail::count(pose)));
    }
    saunter_state state() const { return detail::query(saunter_character_get_state, get()); }
    bool poll_footstep(saunter_footstep& footstep) {
        footstep.struct_size = sizeof(footstep);
        return saunter_character_poll_footstep(get(), &footstep) != 0;
    }
    bool poll_event(saunter_event& event) {
        event.struct_size = sizeof(event);
        return saunter_character_poll_event(get(), &event) != 0;
    }
    template <class Range>
    void hidden_activity(Range&& activity) const {
        detail::check(saunter_character_hidden_activity(get(), std::data(activity), detail::count(activity)));
    }

    size_t saved_size() const { return saunter_character_saved_size(get()); }
    void save(void* bytes, size_t size) const { detail::check(saunter_character_save(get(), bytes, size)); }
    void restore(const void* bytes, size_t size) { detail::check(saunter_character_restore(get(), bytes, size)); }

private:
    std::unique_ptr<saunter_character, detail::Destroy> handle_;
};

class Batch {
public:
    explicit Batch(const Model& model) : handle_(detail::create<saunter_batch>(saunter_batch_create, model.get())) {}

    saunter_batch* get() { return handle_.get(); }

    // `characters` is a Range of saunter_character*.
    template <class Characters>
    void update(const Characters& characters, float dt) {
        detail::check(saunter_batch_update(get(), std::data(characters), detail::count(characters), dt, nullptr, 0));
    }
    // `poses` is shared equally among them.
    template <class Characters, class Range>
    void update(const Characters& characters, float dt, Range&& poses) {
        update_into(saunter_batch_update, characters, dt, poses);
    }
    template <class Characters, class Range>
    void update_world(const Characters& characters, float dt, Range&& poses) {
        update_into(saunter_batch_update_world, characters, dt, poses);
    }
    template <class Characters, class Range>
    void update_skinning(const Characters& characters, float dt, Range&& matrices) {
        update_into(saunter_batch_update_skinning, characters, dt, matrices);
    }

private:
    template <class Function, class Characters, class Range>
    void update_into(Function function, const Characters& characters, float dt, Range& joints) {
        const int32_t count = detail::count(characters);
        detail::check(function(get(), std::data(characters), count, dt, std::data(joints),
                               count > 0 ? detail::count(joints) / count : 0));
    }

    std::unique_ptr<saunter_batch, detail::Destroy> handle_;
};

}  // namespace saunter
