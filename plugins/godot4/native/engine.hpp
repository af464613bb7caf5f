// The functions of Godot's C interface that the extension uses. All are in Godot 4.4.
#pragma once

#include <gdextension_interface.h>

#include <array>

namespace saunter::godot {

struct Engine {
    Engine() = default;
    Engine(GDExtensionInterfaceGetProcAddress find, GDExtensionClassLibraryPtr own_library);

    GDExtensionClassLibraryPtr library;

    GDExtensionInterfaceClassdbConstructObject2 construct_object;
    GDExtensionInterfaceClassdbGetMethodBind get_method_bind;
    GDExtensionInterfaceClassdbRegisterExtensionClass4 register_class;
    GDExtensionInterfaceClassdbRegisterExtensionClassMethod register_method;
    GDExtensionInterfaceClassdbUnregisterExtensionClass unregister_class;
    GDExtensionInterfaceEditorAddPlugin add_editor_plugin;
    GDExtensionInterfaceEditorRemovePlugin remove_editor_plugin;
    GDExtensionInterfaceGlobalGetSingleton get_singleton;
    GDExtensionInterfaceObjectGetInstanceFromId get_object;
    GDExtensionInterfaceObjectMethodBindPtrcall call_method;
    GDExtensionInterfaceObjectSetInstance set_instance;
    GDExtensionInterfacePrintError print_error;

    GDExtensionInterfacePackedByteArrayOperatorIndex byte_at;
    GDExtensionInterfacePackedByteArrayOperatorIndexConst const_byte_at;
    GDExtensionInterfacePackedFloat32ArrayOperatorIndexConst const_float_at;
    GDExtensionInterfaceStringNameNewWithLatin1Chars new_name;
    GDExtensionInterfaceStringNewWithUtf8CharsAndLen2 new_string;
    GDExtensionInterfaceStringToUtf8Chars string_to_utf8;
    GDExtensionInterfaceVariantBooleanize variant_is_true;
    GDExtensionInterfaceVariantCall variant_call;
    GDExtensionInterfaceVariantConstruct variant_construct;
    GDExtensionInterfaceVariantDestroy variant_destroy;
    GDExtensionInterfaceVariantGetKeyed variant_get_keyed;
    GDExtensionInterfaceVariantGetType variant_get_type;
    GDExtensionInterfaceVariantNewCopy variant_copy;

    GDExtensionPtrConstructor copy_name;
    GDExtensionPtrDestructor destroy_name;
    GDExtensionPtrDestructor destroy_string;
    /// By type: how to make a Variant of a value, and how to find the value in one.
    std::array<GDExtensionVariantFromTypeConstructorFunc, GDEXTENSION_VARIANT_TYPE_VARIANT_MAX> wrap;
    std::array<GDExtensionVariantGetInternalPtrFunc, GDEXTENSION_VARIANT_TYPE_VARIANT_MAX> unwrap;
};

/// Set once, as the library is loaded.
inline Engine engine;

}  // namespace saunter::godot
