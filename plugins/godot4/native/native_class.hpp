// Makes a C++ class one of Godot's. It has the names kName and kParent, and is constructed from its Godot object.
#pragma once

#include <exception>
#include <type_traits>
#include <utility>

#include "methods.hpp"

namespace saunter::godot {

template <typename Class>
std::pair<GDExtensionObjectPtr, Class*> instantiate(bool notifies = true) {
    constexpr int64_t kPostInitialize = 0;  // Object.NOTIFICATION_POSTINITIALIZE
    GDExtensionObjectPtr object = engine.construct_object(Name(Class::kParent).get());
    auto* instance = new Class(object);
    engine.set_instance(object, Name(Class::kName).get(), instance);
    // Not through a Variant, which would be a new RefCounted's only owner, and free it.
    if (notifies) methods().notification.call(object, kPostInitialize, false);
    return {object, instance};
}

template <typename Class>
void register_class() {
    GDExtensionClassCreationInfo4 info{};
    info.is_exposed = true;
    info.create_instance_func = [](void*, GDExtensionBool notifies) { return instantiate<Class>(notifies).first; };
    info.free_instance_func = [](void*, void* instance) { delete static_cast<Class*>(instance); };
    if constexpr (requires { &Class::notify; }) {
        info.notification_func = [](void* instance, int32_t what, GDExtensionBool) {
            static_cast<Class*>(instance)->notify(what);
        };
    }
    engine.register_class(engine.library, Name(Class::kName).get(), Name(Class::kParent).get(), &info);
}

template <typename Class>
void unregister_class() {
    engine.unregister_class(engine.library, Name(Class::kName).get());
}

template <auto kMethod>
struct Binding;

/// If a method throws, the reason is its result, as a String. One that has no result logs it.
template <typename Class, typename Result, typename... Parameters, Result (Class::*kMethod)(Parameters...)>
struct Binding<kMethod> {
    static constexpr int kCount = sizeof...(Parameters);
    static constexpr const char* kClassName = Class::kName;

    static void call(void* /*user*/, void* instance, const GDExtensionConstVariantPtr* arguments, GDExtensionInt count,
                     GDExtensionVariantPtr result, GDExtensionCallError* error) {
        if (count != kCount) {
            error->error =
                count < kCount ? GDEXTENSION_CALL_ERROR_TOO_FEW_ARGUMENTS : GDEXTENSION_CALL_ERROR_TOO_MANY_ARGUMENTS;
            error->expected = kCount;
            return;
        }
        Variant& reply = *static_cast<Variant*>(result);
        try {
            run(*static_cast<Class*>(instance), reinterpret_cast<const Variant* const*>(arguments), reply, *error,
                std::make_integer_sequence<int, kCount>());
        } catch (const std::exception& failure) {
            if constexpr (std::is_void_v<Result>) {
                engine.print_error(failure.what(), kClassName, "", 0, false);
            } else {
                reply = Variant(std::string_view(failure.what()));
            }
        }
    }

private:
    template <typename T>
    static bool fits(const Variant& argument, int index, GDExtensionCallError& error) {
        if (argument.holds<T>()) return true;
        error = {GDEXTENSION_CALL_ERROR_INVALID_ARGUMENT, index, kTypeOf<T>};
        return false;
    }

    template <int... kIndex>
    static void run(Class& instance, [[maybe_unused]] const Variant* const* arguments, Variant& reply,
                    [[maybe_unused]] GDExtensionCallError& error, std::integer_sequence<int, kIndex...> /*indices*/) {
        if (!(fits<std::decay_t<Parameters>>(*arguments[kIndex], kIndex, error) && ...)) return;
        const auto method = [&] {
            return (instance.*kMethod)(arguments[kIndex]->template as<std::decay_t<Parameters>>()...);
        };
        if constexpr (std::is_void_v<Result>) {
            method();
        } else {
            reply = method();
        }
    }
};

/// It is declared to take any arguments, so that Godot always passes Variants.
template <auto kMethod>
void register_method(const char* text) {
    constexpr uint32_t kNilIsVariant = 1U << 17;  // PROPERTY_USAGE_NIL_IS_VARIANT
    const Name name(text);
    const Name no_name("");
    void* no_hint = nullptr;  // an empty String
    GDExtensionPropertyInfo result{
        GDEXTENSION_VARIANT_TYPE_NIL, no_name.get(), no_name.get(), 0, &no_hint, kNilIsVariant};

    GDExtensionClassMethodInfo info{};
    info.name = name.get();
    info.call_func = Binding<kMethod>::call;
    info.method_flags = GDEXTENSION_METHOD_FLAG_NORMAL | GDEXTENSION_METHOD_FLAG_VARARG;
    info.has_return_value = true;
    info.return_value_info = &result;
    engine.register_method(engine.library, Name(Binding<kMethod>::kClassName).get(), &info);
}

}  // namespace saunter::godot
