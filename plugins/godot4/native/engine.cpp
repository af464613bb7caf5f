#include "engine.hpp"

namespace saunter::godot {

Engine::Engine(GDExtensionInterfaceGetProcAddress find, GDExtensionClassLibraryPtr own_library) : library(own_library) {
    const auto load = [find]<typename Function>(Function& function, const char* name) {
        function = reinterpret_cast<Function>(find(name));
    };
    load(construct_object, "classdb_construct_object2");
    load(get_method_bind, "classdb_get_method_bind");
    load(register_class, "classdb_register_extension_class4");
    load(register_method, "classdb_register_extension_class_method");
    load(unregister_class, "classdb_unregister_extension_class");
    load(add_editor_plugin, "editor_add_plugin");
    load(remove_editor_plugin, "editor_remove_plugin");
    load(get_singleton, "global_get_singleton");
    load(get_object, "object_get_instance_from_id");
    load(call_method, "object_method_bind_ptrcall");
    load(set_instance, "object_set_instance");
    load(print_error, "print_error");

    load(byte_at, "packed_byte_array_operator_index");
    load(const_byte_at, "packed_byte_array_operator_index_const");
    load(const_float_at, "packed_float32_array_operator_index_const");
    load(new_name, "string_name_new_with_latin1_chars");
    load(new_string, "string_new_with_utf8_chars_and_len2");
    load(string_to_utf8, "string_to_utf8_chars");
    load(variant_is_true, "variant_booleanize");
    load(variant_call, "variant_call");
    load(variant_construct, "variant_construct");
    load(variant_destroy, "variant_destroy");
    load(variant_get_keyed, "variant_get_keyed");
    load(variant_get_type, "variant_get_type");
    load(variant_copy, "variant_new_copy");

    constexpr int32_t kCopyConstructor = 1;
    GDExtensionInterfaceVariantGetPtrConstructor get_constructor = nullptr;
    load(get_constructor, "variant_get_ptr_constructor");
    copy_name = get_constructor(GDEXTENSION_VARIANT_TYPE_STRING_NAME, kCopyConstructor);

    GDExtensionInterfaceVariantGetPtrDestructor get_destructor = nullptr;
    load(get_destructor, "variant_get_ptr_destructor");
    destroy_name = get_destructor(GDEXTENSION_VARIANT_TYPE_STRING_NAME);
    destroy_string = get_destructor(GDEXTENSION_VARIANT_TYPE_STRING);

    GDExtensionInterfaceGetVariantFromTypeConstructor get_wrap = nullptr;
    GDExtensionInterfaceGetVariantGetInternalPtrFunc get_unwrap = nullptr;
    load(get_wrap, "get_variant_from_type_constructor");
    load(get_unwrap, "variant_get_ptr_internal_getter");
    for (size_t type = GDEXTENSION_VARIANT_TYPE_BOOL; type < wrap.size(); ++type) {
        wrap[type] = get_wrap(static_cast<GDExtensionVariantType>(type));
        unwrap[type] = get_unwrap(static_cast<GDExtensionVariantType>(type));
    }
}

}  // namespace saunter::godot
