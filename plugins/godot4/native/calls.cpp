#include "calls.hpp"

#include <tuple>
#include <type_traits>

#include "wire.hpp"

namespace saunter::godot {
namespace {

/// One call's arguments and its reply. It holds each object that it uses, and marks it as busy, until it ends.
class Call : public Reader {
public:
    Call(Objects& all, UpdateQueue& queue, int32_t own_id, Bytes input)
        : Reader(input), objects(all), id(own_id), queue_(queue) {}
    Call(const Call&) = delete;
    Call& operator=(const Call&) = delete;
    ~Call() {
        for (const auto& is_busy : used_) *is_busy = false;
    }

    saunter_character* character(int32_t which) {
        const auto found = find(objects.characters, which);
        queue_.settle(*found);
        return use(found);
    }

    /// The object that the call acts on.
    template <typename Raw>
    Raw* self() {
        using Plain = std::remove_const_t<Raw>;
        if constexpr (std::is_same_v<Plain, saunter_model>) return find(objects.models, id)->raw;
        if constexpr (std::is_same_v<Plain, saunter_retarget>) return find(objects.retargets, id)->raw;
        if constexpr (std::is_same_v<Plain, saunter_character>) return character(id);
        if constexpr (std::is_same_v<Plain, saunter_batch>) return use(find(objects.batches, id));
    }

    template <typename T>
    void give(const T* items, size_t size) {
        const auto* bytes = reinterpret_cast<const uint8_t*>(items);
        reply.insert(reply.end(), bytes, bytes + size * sizeof(T));
    }
    void give(const char* utf8) { give(utf8, std::strlen(utf8)); }
    void give(int32_t value) { give(&value, 1); }
    void give(size_t value) { give(static_cast<int32_t>(value)); }
    void give(saunter_status status) { check(status); }

    Objects& objects;
    const int32_t id;
    std::vector<uint8_t> reply;

private:
    template <typename T>
    decltype(T::raw) use(const std::shared_ptr<T>& object) {
        if (object->is_busy) throw std::runtime_error("a ground function cannot use what is being updated");
        used_.emplace_back(object, &object->is_busy);
        object->is_busy = true;
        return object->raw;
    }

    UpdateQueue& queue_;
    std::vector<std::shared_ptr<bool>> used_;
};

// The shapes that most of saunter.h's functions have.

/// Its arguments are plain values.
template <typename Result, typename Raw, typename... Values>
void apply(Call& call, Result (*function)(Raw*, Values...)) {
    const std::tuple<Raw*, Values...> arguments{call.self<Raw>(), call.read<Values>()...};
    if constexpr (std::is_void_v<Result>) {
        std::apply(function, arguments);
    } else {
        call.give(std::apply(function, arguments));
    }
}

void apply(Call& call, const char* (*function)()) { call.give(function()); }

/// It reads a struct.
template <typename Raw, typename Struct>
void apply(Call& call, saunter_status (*function)(Raw*, const Struct*)) {
    const auto fields = call.read<Struct>();
    check(function(call.self<Raw>(), &fields));
}

/// It fills a struct.
template <typename Raw, typename Struct>
void apply(Call& call, saunter_status (*function)(const Raw*, Struct*)) {
    Struct fields{sizeof(Struct)};
    check(function(call.self<Raw>(), &fields));
    call.give(&fields, 1);
}

/// It fills a struct, if there is one to poll.
template <typename Struct>
void apply(Call& call, int32_t (*function)(saunter_character*, Struct*)) {
    Struct fields{sizeof(Struct)};
    if (function(call.self<saunter_character>(), &fields) != 0) call.give(&fields, 1);
}

/// It fills an array.
template <typename Raw, typename Item>
void apply(Call& call, saunter_status (*function)(const Raw*, Item*, int32_t)) {
    std::vector<Item> items(call.count());
    check(function(call.self<Raw>(), items.data(), static_cast<int32_t>(items.size())));
    call.give(items.data(), items.size());
}

/// It updates a batch.
template <typename Item>
void apply(Call& call,
           saunter_status (*function)(saunter_batch*, saunter_character* const*, int32_t, float, Item*, int32_t)) {
    std::vector<saunter_character*> characters;
    for (const int32_t id : call.array<int32_t>()) characters.push_back(call.character(id));
    const auto seconds = call.read<float>();
    const int32_t stride = call.count();
    std::vector<Item> items(characters.size() * stride);
    check(function(call.self<saunter_batch>(), characters.data(), static_cast<int32_t>(characters.size()), seconds,
                   stride > 0 ? items.data() : nullptr, stride));
    call.give(items.data(), items.size());
}

template <auto kFunction>
void forward(Call& call) {
    apply(call, kFunction);
}

template <auto kTable>
void destroy(Call& call) {
    (call.objects.*kTable).erase(call.id);
}

// The others.

void load_model(Call& call) {
    const auto bytes = call.array<uint8_t>();
    const auto model = std::make_shared<Model>();
    check(saunter_model_load_memory(bytes.data(), bytes.size(), &model->raw));
    call.objects.models[call.id] = model;
}

void describe(Call& call) {
    float range[2]{};
    const char* name = saunter_model_descriptor(call.self<saunter_model>(), call.read<int32_t>(), &range[0], &range[1]);
    call.give(range, 2);
    call.give(name);
}

void create_retarget(Call& call) {
    const auto model = find(call.objects.models, call.read<int32_t>());
    saunter_retarget_def def = saunter_default_retarget_def();
    def.joint_count = call.count();
    std::vector<std::string> names;
    std::vector<int32_t> parents;
    std::vector<saunter_transform> rest;
    for (int32_t joint = 0; joint < def.joint_count; ++joint) {
        names.push_back(call.text());
        parents.push_back(call.read<int32_t>());
        rest.push_back(call.read<saunter_transform>());
    }
    const std::string mapping = call.text();

    std::vector<const char*> name_pointers;
    name_pointers.reserve(names.size());
    for (const std::string& name : names) name_pointers.push_back(name.c_str());
    def.joint_names = name_pointers.data();
    def.joint_parents = parents.data();
    def.rest_pose = rest.data();
    def.mapping = mapping.c_str();
    const auto retarget = std::make_shared<Retarget>();
    check(saunter_retarget_create(model->raw, &def, &retarget->raw));
    call.objects.retargets[call.id] = retarget;
}

void create_character(Call& call) {
    const auto character = std::make_shared<Character>();
    character->model = find(call.objects.models, call.read<int32_t>());
    saunter_character_def def = saunter_default_character_def();
    character->retarget_id = call.read<int32_t>();
    if (character->retarget_id != 0) def.retarget = find(call.objects.retargets, character->retarget_id)->raw;
    def.style = call.read<int32_t>();
    def.seed = call.read<uint64_t>();
    check(saunter_character_create(character->model->raw, &def, &character->raw));
    call.objects.characters[call.id] = character;
}

void set_style_weights(Call& call) {
    const auto weights = call.array<float>();
    check(saunter_character_set_style_weights(call.self<saunter_character>(), weights.data(),
                                              static_cast<int32_t>(weights.size()), call.read<float>()));
}

void set_descriptors(Call& call) {
    const auto values = call.array<float>();
    check(saunter_character_set_descriptors(call.self<saunter_character>(), values.data(),
                                            static_cast<int32_t>(values.size())));
}

void clamp(Call& call) {
    const auto pose = call.array<saunter_transform>();
    const auto mask = call.array<uint8_t>();
    if (mask.size() != pose.size()) throw std::runtime_error("the mask is not as long as the pose");
    check(saunter_character_clamp(call.self<saunter_character>(), pose.data(), mask.empty() ? nullptr : mask.data(),
                                  static_cast<int32_t>(pose.size())));
}

void save(Call& call) {
    call.reply.resize(call.count());
    check(saunter_character_save(call.self<saunter_character>(), call.reply.data(), call.reply.size()));
}

void restore(Call& call) {
    const auto bytes = call.array<uint8_t>();
    check(saunter_character_restore(call.self<saunter_character>(), bytes.data(), bytes.size()));
}

void create_batch(Call& call) {
    const auto batch = std::make_shared<Batch>();
    check(saunter_batch_create(find(call.objects.models, call.read<int32_t>())->raw, &batch->raw));
    call.objects.batches[call.id] = batch;
}

/// A Callable is not bytes, so Backend::set_ground stands in for character_set_ground.
const std::unordered_map<std::string_view, void (*)(Call&)> kCalls{
    {"version", forward<saunter_version>},
    {"simd_name", forward<saunter_simd_name>},

    {"model_load_memory", load_model},
    {"model_destroy", destroy<&Objects::models>},
    {"model_get_info", forward<saunter_model_get_info>},
    {"model_kind", forward<saunter_model_kind>},
    {"model_style_name", forward<saunter_model_style_name>},
    {"model_descriptor", describe},
    {"model_joint_name", forward<saunter_model_joint_name>},
    {"model_joint_parent", forward<saunter_model_joint_parent>},
    {"model_rest_pose", forward<saunter_model_rest_pose>},

    {"retarget_create", create_retarget},
    {"retarget_destroy", destroy<&Objects::retargets>},
    {"retarget_mapping", forward<saunter_retarget_mapping>},
    {"retarget_warnings", forward<saunter_retarget_warnings>},

    {"character_create", create_character},
    {"character_destroy", destroy<&Objects::characters>},
    {"character_get_settings", forward<saunter_character_get_settings>},
    {"character_set_settings", forward<saunter_character_set_settings>},
    {"character_set_style_weights", set_style_weights},
    {"character_fade_to", forward<saunter_character_fade_to>},
    {"character_get_style_weights", forward<saunter_character_get_style_weights>},
    {"character_set_descriptors", set_descriptors},
    {"character_clamp", clamp},
    {"character_steer", forward<saunter_character_steer>},
    {"character_move", forward<saunter_character_move>},
    {"character_drive", forward<saunter_character_drive>},
    {"character_walk_to", forward<saunter_character_walk_to>},
    {"character_follow_body", forward<saunter_character_follow_body>},
    {"character_follow", forward<saunter_character_follow>},
    {"character_look_at", forward<saunter_character_look_at>},
    {"character_carry", forward<saunter_character_carry>},
    {"character_teleport", forward<saunter_character_teleport>},
    {"character_reset", forward<saunter_character_reset>},
    {"character_update", forward<saunter_character_update>},
    {"character_local_pose", forward<saunter_character_local_pose>},
    {"character_world_pose", forward<saunter_character_world_pose>},
    {"character_get_state", forward<saunter_character_get_state>},
    {"character_poll_footstep", forward<saunter_character_poll_footstep>},
    {"character_poll_event", forward<saunter_character_poll_event>},
    {"character_hidden_activity", forward<saunter_character_hidden_activity>},
    {"character_saved_size", forward<saunter_character_saved_size>},
    {"character_save", save},
    {"character_restore", restore},

    {"batch_create", create_batch},
    {"batch_destroy", destroy<&Objects::batches>},
    {"batch_update", forward<saunter_batch_update>},
    {"batch_update_world", forward<saunter_batch_update_world>},
    {"batch_update_skinning", forward<saunter_batch_update_skinning>},
};

}  // namespace

std::vector<uint8_t> run_call(Objects& objects, UpdateQueue& queue, const std::string& name, int32_t id, Bytes input) {
    const auto found = kCalls.find(name);
    if (found == kCalls.end()) throw std::runtime_error("there is no call " + name);
    Call call(objects, queue, id, input);
    found->second(call);
    return std::move(call.reply);
}

}  // namespace saunter::godot
