// The runtime's objects, by the ids that the add-on's scripts give them.
#pragma once

#include <saunter/saunter.h>

#include <functional>
#include <memory>
#include <stdexcept>
#include <unordered_map>

#include "variant.hpp"

namespace saunter::godot {

inline void check(saunter_status status) {
    if (status != SAUNTER_OK) throw std::runtime_error(saunter_last_error());
}

/// Owns a handle of the runtime.
template <typename Raw, void (*kDestroy)(Raw*)>
struct Owner {
    Owner() = default;
    Owner(const Owner&) = delete;
    Owner& operator=(const Owner&) = delete;
    ~Owner() { kDestroy(raw); }

    Raw* raw = nullptr;
    /// The runtime is working on it, and may be waiting for a script's ground function.
    bool is_busy = false;
};

using Retarget = Owner<saunter_retarget, saunter_retarget_destroy>;
using Batch = Owner<saunter_batch, saunter_batch_destroy>;

struct Model : Owner<saunter_model, saunter_model_destroy> {
    Batch queue_batch;  // made when the update queue first needs it
};

struct Character : Owner<saunter_character, saunter_character_destroy> {
    /// From a point to a Dictionary with "position" and "normal". With none, the ground is level.
    using Ground = std::function<Variant(saunter_vec3)>;
    void set_ground(Ground ground);

    std::shared_ptr<Model> model;
    int32_t retarget_id = 0;
    /// Its next update is in the queue.
    bool is_waiting = false;

private:
    static int32_t find_ground(void* user, saunter_vec3 point, float* height, saunter_vec3* normal);

    Ground ground_;
    Variant position_key_{std::string_view("position")};
    Variant normal_key_{std::string_view("normal")};
};

/// Shared, so that one which a script drops in the middle of a call lasts until the call ends.
template <typename T>
using Table = std::unordered_map<int32_t, std::shared_ptr<T>>;

struct Objects {
    Table<Model> models;
    Table<Retarget> retargets;
    Table<Character> characters;
    Table<Batch> batches;
};

template <typename T>
std::shared_ptr<T> find(const Table<T>& table, int64_t id) {
    const auto found = table.find(static_cast<int32_t>(id));
    if (found == table.end()) throw std::runtime_error("the object does not exist");
    return found->second;
}

}  // namespace saunter::godot
