// Godot's StringName and Variant, as a single-precision build lays them out.
#pragma once

#include <saunter/saunter.h>

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "engine.hpp"

namespace saunter::godot {

using Bytes = std::span<const uint8_t>;
using Floats = std::span<const float>;

/// None may outlive the engine's own, so none is static.
class Name {
public:
    explicit Name(const char* text) { engine.new_name(&data_, text, false); }
    Name(const Name& other) {
        const GDExtensionConstTypePtr source = other.get();
        engine.copy_name(&data_, &source);
    }
    Name& operator=(const Name&) = delete;
    ~Name() { engine.destroy_name(&data_); }

    void* get() const { return &data_; }

private:
    mutable void* data_ = nullptr;
};

/// The type of Variant that holds a T. NIL stands for any.
template <typename T>
inline constexpr GDExtensionVariantType kTypeOf =
    std::is_same_v<T, bool>           ? GDEXTENSION_VARIANT_TYPE_BOOL
    : std::is_same_v<T, int64_t>      ? GDEXTENSION_VARIANT_TYPE_INT
    : std::is_same_v<T, double>       ? GDEXTENSION_VARIANT_TYPE_FLOAT
    : std::is_same_v<T, saunter_vec3> ? GDEXTENSION_VARIANT_TYPE_VECTOR3
    : std::is_same_v<T, std::string>  ? GDEXTENSION_VARIANT_TYPE_STRING
    : std::is_same_v<T, Floats>       ? GDEXTENSION_VARIANT_TYPE_PACKED_FLOAT32_ARRAY
    : std::is_same_v<T, Bytes>        ? GDEXTENSION_VARIANT_TYPE_PACKED_BYTE_ARRAY
                                      : GDEXTENSION_VARIANT_TYPE_NIL;

class Variant {
public:
    Variant() = default;
    explicit Variant(int64_t value) { engine.wrap[kTypeOf<int64_t>](this, &value); }
    explicit Variant(double value) { engine.wrap[kTypeOf<double>](this, &value); }
    explicit Variant(saunter_vec3 value) { engine.wrap[kTypeOf<saunter_vec3>](this, &value); }
    explicit Variant(GDExtensionObjectPtr object) { engine.wrap[GDEXTENSION_VARIANT_TYPE_OBJECT](this, &object); }
    explicit Variant(std::string_view text);
    explicit Variant(Bytes bytes);

    Variant(const Variant& other) { engine.variant_copy(this, &other); }
    Variant(Variant&& other) noexcept : data_(std::exchange(other.data_, {})) {}
    Variant& operator=(Variant other) noexcept {
        std::swap(data_, other.data_);
        return *this;
    }
    ~Variant() { engine.variant_destroy(this); }

    template <typename T>
    bool holds() const {
        return kTypeOf<T> == GDEXTENSION_VARIANT_TYPE_NIL || engine.variant_get_type(this) == kTypeOf<T>;
    }

    /// It must hold a T. A span lasts as long as the Variant.
    template <typename T>
    T as() const {
        return *static_cast<const T*>(inside<T>());
    }

    /// Null if there is no such method, or if it fails.
    template <typename... Arguments>
    Variant call(const Name& method, const Arguments&... arguments) const {
        const std::array<Variant, sizeof...(Arguments)> values{Variant(arguments)...};
        std::array<GDExtensionConstVariantPtr, sizeof...(Arguments)> pointers{};
        for (size_t index = 0; index < values.size(); ++index) pointers[index] = &values[index];
        Variant result;
        GDExtensionCallError error{};
        engine.variant_call(&data_, method.get(), pointers.data(), pointers.size(), &result, &error);
        return result;
    }

    /// Null unless it is a Dictionary with that key.
    Variant find(const Variant& key) const;

private:
    size_t size() const;

    template <typename T>
    void* inside() const {
        return engine.unwrap[kTypeOf<T>](&data_);
    }

    mutable std::array<uint64_t, 3> data_{};  // all zero is null
};

template <>
inline Variant Variant::as<Variant>() const {
    return *this;
}
template <>
std::string Variant::as<std::string>() const;
template <>
Bytes Variant::as<Bytes>() const;
template <>
Floats Variant::as<Floats>() const;

}  // namespace saunter::godot
