// The library's entry point, and the classes that it gives Godot.
#include "backend.hpp"

#ifdef _WIN32
#define SAUNTER_GODOT_ENTRY extern "C" __declspec(dllexport)
#else
#define SAUNTER_GODOT_ENTRY extern "C" __attribute__((visibility("default")))
#endif

namespace saunter::godot {
namespace {

Variant singleton(const char* name) { return Variant(engine.get_singleton(Name(name).get())); }

Variant load_editor_script() {
    return singleton("ResourceLoader").call(Name("load"), std::string_view("res://addons/saunter/editor/plugin.gd"));
}

/// An editor that already runs has only just found the add-on. It would start a plugin too late for its scan of the
/// files.
void announce_arrival() {
    const Variant main_loop = singleton("Engine").call(Name("get_main_loop"));
    if (engine.variant_is_true(&main_loop)) load_editor_script().call(Name("on_arrival"));
}

/// Starts the add-on's editor script. Unlike a plugin.cfg, it needs no enabling.
class EditorHook {
public:
    static constexpr const char* kName = "SaunterNativeEditorHook";
    static constexpr const char* kParent = "EditorPlugin";

    explicit EditorHook(GDExtensionObjectPtr object) : object_(object) {}

    void notify(int32_t what) const {
        constexpr int32_t kReady = 13;  // Node.NOTIFICATION_READY
        if (what == kReady) Variant(object_).call(Name("add_child"), load_editor_script().call(Name("new")));
    }

private:
    GDExtensionObjectPtr object_;
};

void initialize(void* /*user*/, GDExtensionInitializationLevel level) {
    if (level == GDEXTENSION_INITIALIZATION_SCENE) {
        register_class<Backend>();
        register_method<&Backend::start>("start");
        register_method<&Backend::invoke>("invoke");
        register_method<&Backend::set_ground>("set_ground");
        register_method<&Backend::create_poser>("create_poser");
        register_method<&Backend::finish_updates>("finish_updates");

        register_class<Poser>();
        register_method<&Poser::follow>("follow");
        register_method<&Poser::take_pose>("take_pose");
        register_method<&Poser::set_mask>("set_mask");
        register_method<&Poser::use_rays>("use_rays");
        register_method<&Poser::show_pose>("show_pose");
    } else if (level == GDEXTENSION_INITIALIZATION_EDITOR) {
        register_class<EditorHook>();
        engine.add_editor_plugin(Name(EditorHook::kName).get());
        announce_arrival();
    }
}

void deinitialize(void* /*user*/, GDExtensionInitializationLevel level) {
    if (level == GDEXTENSION_INITIALIZATION_SCENE) {
        unregister_class<Poser>();
        unregister_class<Backend>();
    } else if (level == GDEXTENSION_INITIALIZATION_EDITOR) {
        engine.remove_editor_plugin(Name(EditorHook::kName).get());
        unregister_class<EditorHook>();
    }
}

}  // namespace
}  // namespace saunter::godot

SAUNTER_GODOT_ENTRY GDExtensionBool saunter_godot_init(GDExtensionInterfaceGetProcAddress find,
                                                       GDExtensionClassLibraryPtr library,
                                                       GDExtensionInitialization* initialization) {
    using namespace saunter::godot;
    engine = Engine(find, library);
    *initialization = {GDEXTENSION_INITIALIZATION_SCENE, nullptr, initialize, deinitialize};
    return true;
}
