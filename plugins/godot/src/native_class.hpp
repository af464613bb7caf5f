// Registers a C++ struct as a NativeScript class that extends Reference.
#pragma once

#include "variant.hpp"

namespace saunter::godot {

/// Set when Godot loads the library.
inline const godot_gdnative_ext_nativescript_api_struct* nativescript = nullptr;

/// A call's arguments. One that was not given is nil.
class Arguments {
public:
    Arguments(godot_variant** values, int count) : values_(values), count_(count) {}
    Variant operator[](int index) const { return index < count_ ? Variant(values_[index]) : Variant(); }

private:
    godot_variant** values_;
    int count_;
};

template <class Self>
class NativeClass {
public:
    NativeClass(void* library, const char* name) : library_(library), name_(name) {
        const auto create = [](godot_object*, void*) -> void* { return new Self; };
        const auto destroy = [](godot_object*, void*, void* self) { delete static_cast<Self*>(self); };
        // A tool class, so that the editor can list styles and check a set-up.
        nativescript->godot_nativescript_register_tool_class(library, name, "Reference", {create}, {destroy});
    }

    /// `Body` is a function of (Self&, Arguments) that captures nothing.
    template <class Body>
    void method(const char* name, Body) const {
        const auto call = [](godot_object*, void*, void* self, int count, godot_variant** values) {
            const auto run = [&] { return Body{}(*static_cast<Self*>(self), Arguments(values, count)); };
            if constexpr (std::is_void_v<decltype(run())>) {
                run();
                return Variant().release();
            } else {
                return Variant(run()).release();
            }
        };
        nativescript->godot_nativescript_register_method(library_, name_, name, {GODOT_METHOD_RPC_MODE_DISABLED},
                                                         {call});
    }

private:
    void* library_;
    const char* name_;
};

}  // namespace saunter::godot
