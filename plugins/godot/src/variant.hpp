// Godot's Variant as an owning C++ value, with conversions to and from the runtime's types.
#pragma once

#include <gdnative_api_struct.gen.h>
#include <saunter/saunter.h>

#include <string>
#include <vector>

namespace saunter::godot {

/// Set when Godot loads the library.
inline const godot_gdnative_core_api_struct* api = nullptr;

class Variant {
public:
    Variant() { api->godot_variant_new_nil(&value_); }
    Variant(const godot_variant* value) { api->godot_variant_new_copy(&value_, value); }
    Variant(const Variant& other) : Variant(&other.value_) {}
    Variant(bool value) { api->godot_variant_new_bool(&value_, value); }
    Variant(int32_t value) { api->godot_variant_new_int(&value_, value); }
    Variant(float value) { api->godot_variant_new_real(&value_, value); }

    Variant(const char* utf8) {
        godot_string text = api->godot_string_chars_to_utf8(utf8);
        api->godot_variant_new_string(&value_, &text);
        api->godot_string_destroy(&text);
    }

    Variant(saunter_vec3 value) {
        const godot_vector3 vector = to_godot(value);
        api->godot_variant_new_vector3(&value_, &vector);
    }

    Variant(const saunter_transform& value) {
        godot_quat rotation;
        api->godot_quat_new(&rotation, value.rotation.x, value.rotation.y, value.rotation.z, value.rotation.w);
        godot_basis basis;
        api->godot_basis_new_with_euler_quat(&basis, &rotation);
        const godot_vector3 origin = to_godot(value.translation);
        godot_transform transform;
        api->godot_transform_new(&transform, &basis, &origin);
        api->godot_variant_new_transform(&value_, &transform);
    }

    template <class Item>
    Variant(const std::vector<Item>& items) {
        godot_array array;
        api->godot_array_new(&array);
        api->godot_array_resize(&array, static_cast<godot_int>(items.size()));
        godot_int index = 0;
        for (const Item& item : items) api->godot_array_set(&array, index++, Variant(item).get());
        api->godot_variant_new_array(&value_, &array);
        api->godot_array_destroy(&array);
    }

    static Variant dictionary(std::initializer_list<std::pair<Variant, Variant>> entries) {
        godot_dictionary dictionary;
        api->godot_dictionary_new(&dictionary);
        for (const auto& [key, value] : entries) api->godot_dictionary_set(&dictionary, key.get(), value.get());
        Variant result;
        api->godot_variant_new_dictionary(&result.value_, &dictionary);
        api->godot_dictionary_destroy(&dictionary);
        return result;
    }

    Variant& operator=(Variant other) {
        std::swap(value_, other.value_);
        return *this;
    }
    ~Variant() { api->godot_variant_destroy(&value_); }

    const godot_variant* get() const { return &value_; }

    /// The caller owns the result.
    godot_variant release() {
        const godot_variant value = value_;
        api->godot_variant_new_nil(&value_);
        return value;
    }

    bool is_nil() const { return api->godot_variant_get_type(&value_) == GODOT_VARIANT_TYPE_NIL; }
    int64_t integer() const { return api->godot_variant_as_int(&value_); }
    float real() const { return static_cast<float>(api->godot_variant_as_real(&value_)); }
    godot_object* object() const { return api->godot_variant_as_object(&value_); }

    saunter_vec3 vec3() const {
        const godot_vector3 vector = api->godot_variant_as_vector3(&value_);
        return {api->godot_vector3_get_axis(&vector, GODOT_VECTOR3_AXIS_X),
                api->godot_vector3_get_axis(&vector, GODOT_VECTOR3_AXIS_Y),
                api->godot_vector3_get_axis(&vector, GODOT_VECTOR3_AXIS_Z)};
    }

    saunter_quat quat() const {
        const godot_quat quat = api->godot_variant_as_quat(&value_);
        return {api->godot_quat_get_x(&quat), api->godot_quat_get_y(&quat), api->godot_quat_get_z(&quat),
                api->godot_quat_get_w(&quat)};
    }

    std::string utf8() const {
        godot_string text = api->godot_variant_as_string(&value_);
        godot_char_string chars = api->godot_string_utf8(&text);
        std::string result = api->godot_char_string_get_data(&chars);
        api->godot_char_string_destroy(&chars);
        api->godot_string_destroy(&text);
        return result;
    }

    std::vector<uint8_t> bytes() const {
        godot_pool_byte_array pool = api->godot_variant_as_pool_byte_array(&value_);
        godot_pool_byte_array_read_access* access = api->godot_pool_byte_array_read(&pool);
        const uint8_t* first = api->godot_pool_byte_array_read_access_ptr(access);
        std::vector<uint8_t> result(first, first + api->godot_pool_byte_array_size(&pool));
        api->godot_pool_byte_array_read_access_destroy(access);
        api->godot_pool_byte_array_destroy(&pool);
        return result;
    }

    std::vector<Variant> items() const {
        godot_array array = api->godot_variant_as_array(&value_);
        std::vector<Variant> result(api->godot_array_size(&array));
        godot_int index = 0;
        for (Variant& item : result) item.value_ = api->godot_array_get(&array, index++);
        api->godot_array_destroy(&array);
        return result;
    }

    /// Calls a method of the object that this holds. A failed call gives nil.
    Variant call(const char* method, const Variant& argument) {
        godot_string name = api->godot_string_chars_to_utf8(method);
        const godot_variant* arguments[] = {argument.get()};
        godot_variant_call_error error;
        Variant result;
        result.value_ = api->godot_variant_call(&value_, &name, arguments, 1, &error);
        api->godot_string_destroy(&name);
        return result;
    }

private:
    static godot_vector3 to_godot(saunter_vec3 value) {
        godot_vector3 vector;
        api->godot_vector3_new(&vector, value.x, value.y, value.z);
        return vector;
    }

    godot_variant value_;
};

}  // namespace saunter::godot
