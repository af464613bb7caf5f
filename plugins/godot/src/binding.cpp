// saunter.h as two classes for the add-on's scripts. A method that can fail returns the reason, or "".
#include <memory>

#include "native_class.hpp"

namespace saunter::godot {
namespace {

template <class Handle>
using Owned = std::unique_ptr<Handle, void (*)(Handle*)>;

const char* reason(saunter_status status) { return status == SAUNTER_OK ? "" : saunter_last_error(); }

struct Model {
    Owned<saunter_model> handle{nullptr, saunter_model_destroy};
    saunter_model_info info{sizeof info};
};

void register_model(void* library) {
    const NativeClass<Model> model(library, "Model");
    model.method("open", [](Model& self, Arguments in) {
        const std::vector<uint8_t> bytes = in[0].bytes();
        saunter_model* loaded = nullptr;
        const saunter_status status = saunter_model_load_memory(bytes.data(), bytes.size(), &loaded);
        self.handle.reset(loaded);
        return reason(status == SAUNTER_OK ? saunter_model_get_info(loaded, &self.info) : status);
    });
    model.method("steers", [](Model& self, Arguments) { return self.info.has_gait != 0; });
    model.method("blends", [](Model& self, Arguments) { return self.info.has_style_blending != 0; });
    model.method("style_names", [](Model& self, Arguments) {
        std::vector<const char*> names(self.info.style_count);
        for (int32_t style = 0; style < self.info.style_count; ++style) {
            names[style] = saunter_model_style_name(self.handle.get(), style);
        }
        return names;
    });
}

struct Character {
    Owned<saunter_retarget> retarget{nullptr, saunter_retarget_destroy};
    Owned<saunter_character> handle{nullptr, saunter_character_destroy};
    std::vector<saunter_transform> pose;
    std::vector<float> weights;
    Variant ground;

    saunter_character* get() const { return handle.get(); }

    saunter_state state() const {
        saunter_state result{sizeof result};
        saunter_character_get_state(get(), &result);
        return result;
    }
};

/// Each joint is [name, parent, translation, rotation].
saunter_status create_retarget(Character& self, const Model& model, const std::vector<Variant>& joints,
                               const std::string& mapping) {
    std::vector<std::string> names(joints.size());
    std::vector<const char*> name_pointers(joints.size());
    std::vector<int32_t> parents(joints.size());
    self.pose.resize(joints.size());
    for (size_t j = 0; j < joints.size(); ++j) {
        std::vector<Variant> fields = joints[j].items();
        fields.resize(4);
        names[j] = fields[0].utf8();
        name_pointers[j] = names[j].c_str();
        parents[j] = static_cast<int32_t>(fields[1].integer());
        self.pose[j] = {fields[2].vec3(), fields[3].quat()};
    }
    saunter_retarget_def def = saunter_default_retarget_def();
    def.joint_count = static_cast<int32_t>(joints.size());
    def.joint_names = name_pointers.data();
    def.joint_parents = parents.data();
    def.rest_pose = self.pose.data();
    def.mapping = mapping.c_str();
    saunter_retarget* retarget = nullptr;
    const saunter_status status = saunter_retarget_create(model.handle.get(), &def, &retarget);
    self.retarget.reset(retarget);
    return status;
}

/// Takes a Model, the joints, the mapping and the seed.
const char* create_character(Character& self, Arguments in) {
    const auto* model = static_cast<const Model*>(nativescript->godot_nativescript_get_userdata(in[0].object()));
    if (model == nullptr) return "there is no model";
    if (create_retarget(self, *model, in[1].items(), in[2].utf8()) != SAUNTER_OK) return saunter_last_error();
    saunter_character_def def = saunter_default_character_def();
    def.seed = static_cast<uint64_t>(in[3].integer());
    def.retarget = self.retarget.get();
    saunter_character* character = nullptr;
    const saunter_status status = saunter_character_create(model->handle.get(), &def, &character);
    self.handle.reset(character);
    self.weights.resize(model->info.style_count);
    return reason(status);
}

/// The script's under(point) gives [height, normal], or nothing.
int32_t ask_ground(void* character, saunter_vec3 point, float* height, saunter_vec3* normal) {
    const std::vector<Variant> hit = static_cast<Character*>(character)->ground.call("under", point).items();
    if (hit.size() != 2) return 0;
    *height = hit[0].real();
    *normal = hit[1].vec3();
    return 1;
}

void register_set_up(const NativeClass<Character>& character) {
    character.method("create", [](Character& self, Arguments in) { return create_character(self, in); });
    character.method("mapping",
                     [](Character& self, Arguments) { return saunter_retarget_mapping(self.retarget.get()); });
    character.method("warnings",
                     [](Character& self, Arguments) { return saunter_retarget_warnings(self.retarget.get()); });
    character.method("configure", [](Character& self, Arguments in) {
        saunter_settings settings{sizeof settings};
        saunter_character_get_settings(self.get(), &settings);
        settings.variation = in[0].real();
        settings.foot_lock = static_cast<int32_t>(in[1].integer());
        settings.auto_gait = static_cast<int32_t>(in[2].integer());
        settings.step_interval = static_cast<int32_t>(in[3].integer());
        saunter_character_set_settings(self.get(), &settings);
    });
    character.method("set_ground", [](Character& self, Arguments in) {
        self.ground = in[0];
        saunter_character_set_ground(self.get(), self.ground.is_nil() ? nullptr : ask_ground, &self);
    });
}

void register_commands(const NativeClass<Character>& character) {
    character.method("set_style_weights", [](Character& self, Arguments in) {
        std::vector<float> weights;
        for (const Variant& weight : in[0].items()) weights.push_back(weight.real());
        saunter_character_set_style_weights(self.get(), weights.data(), static_cast<int32_t>(weights.size()),
                                            in[1].real());
    });
    character.method("steer", [](Character& self, Arguments in) { saunter_character_steer(self.get(), in[0].vec3()); });
    character.method("drive", [](Character& self, Arguments in) {
        saunter_character_drive(self.get(), in[0].real(), in[1].real());
    });
    character.method("walk_to", [](Character& self, Arguments in) {
        saunter_character_walk_to(self.get(), in[0].vec3(), in[1].real());
    });
    character.method("follow", [](Character& self, Arguments in) {
        saunter_character_follow(self.get(), in[0].vec3(), in[1].real());
    });
    character.method("look_at", [](Character& self, Arguments in) {
        return reason(saunter_character_look_at(self.get(), in[0].vec3(), in[1].real()));
    });
    character.method("teleport", [](Character& self, Arguments in) {
        saunter_character_teleport(self.get(), in[0].vec3(), in[1].real());
    });
    character.method("reset", [](Character& self, Arguments) { saunter_character_reset(self.get()); });
    character.method("update",
                     [](Character& self, Arguments in) { saunter_character_update(self.get(), in[0].real()); });
}

void register_results(const NativeClass<Character>& character) {
    character.method("local_pose", [](Character& self, Arguments) {
        saunter_character_local_pose(self.get(), self.pose.data(), static_cast<int32_t>(self.pose.size()));
        return Variant(self.pose);
    });
    character.method("style_weights", [](Character& self, Arguments) {
        saunter_character_get_style_weights(self.get(), self.weights.data(), static_cast<int32_t>(self.weights.size()));
        return Variant(self.weights);
    });
    character.method("root", [](Character& self, Arguments) { return self.state().root; });
    character.method("root_motion", [](Character& self, Arguments) { return self.state().root_motion; });
    character.method("state", [](Character& self, Arguments) {
        const saunter_state state = self.state();
        return Variant::dictionary({{"velocity", state.velocity},
                                    {"natural_speed", state.natural_speed},
                                    {"max_speed", state.max_speed},
                                    {"max_turn_rate", state.max_turn_rate},
                                    {"gait_phase", state.gait_phase},
                                    {"foot_contact", std::vector{state.foot_contact[0], state.foot_contact[1]}},
                                    {"foot_position", std::vector{state.foot_position[0], state.foot_position[1]}},
                                    {"standing", state.standing != 0}});
    });
    character.method("footsteps", [](Character& self, Arguments) {
        std::vector<Variant> steps;
        saunter_footstep step{sizeof step};
        while (saunter_character_poll_footstep(self.get(), &step) != 0) {
            steps.emplace_back(std::vector<Variant>{step.foot, step.position});
        }
        return steps;
    });
}

}  // namespace
}  // namespace saunter::godot

#ifdef _WIN32
#define SAUNTER_GODOT_ENTRY extern "C" __declspec(dllexport)
#else
#define SAUNTER_GODOT_ENTRY extern "C" __attribute__((visibility("default")))
#endif

SAUNTER_GODOT_ENTRY void saunter_gdnative_init(godot_gdnative_init_options* options) {
    using namespace saunter::godot;
    api = options->api_struct;
    for (unsigned index = 0; index < api->num_extensions; ++index) {
        if (api->extensions[index]->type == GDNATIVE_EXT_NATIVESCRIPT) {
            nativescript = reinterpret_cast<const godot_gdnative_ext_nativescript_api_struct*>(api->extensions[index]);
        }
    }
}

SAUNTER_GODOT_ENTRY void saunter_gdnative_terminate(godot_gdnative_terminate_options*) {}

SAUNTER_GODOT_ENTRY void saunter_nativescript_init(void* library) {
    using namespace saunter::godot;
    register_model(library);
    const NativeClass<Character> character(library, "Character");
    register_set_up(character);
    register_commands(character);
    register_results(character);
}
