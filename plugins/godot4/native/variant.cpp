#include "variant.hpp"

#include <algorithm>

namespace saunter::godot {

Variant::Variant(std::string_view text) {
    void* string = nullptr;
    engine.new_string(&string, text.data(), static_cast<GDExtensionInt>(text.size()));
    engine.wrap[kTypeOf<std::string>](this, &string);
    engine.destroy_string(&string);
}

Variant::Variant(Bytes bytes) {
    GDExtensionCallError error{};
    engine.variant_construct(kTypeOf<Bytes>, this, nullptr, 0, &error);
    if (bytes.empty()) return;
    call(Name("resize"), static_cast<int64_t>(bytes.size()));
    std::copy(bytes.begin(), bytes.end(), engine.byte_at(inside<Bytes>(), 0));
}

template <>
std::string Variant::as<std::string>() const {
    std::string text(engine.string_to_utf8(inside<std::string>(), nullptr, 0), '\0');
    engine.string_to_utf8(inside<std::string>(), text.data(), static_cast<GDExtensionInt>(text.size()));
    return text;
}

template <>
Bytes Variant::as<Bytes>() const {
    const size_t count = size();
    return count > 0 ? Bytes(engine.const_byte_at(inside<Bytes>(), 0), count) : Bytes();
}

template <>
Floats Variant::as<Floats>() const {
    const size_t count = size();
    return count > 0 ? Floats(engine.const_float_at(inside<Floats>(), 0), count) : Floats();
}

size_t Variant::size() const { return call(Name("size")).as<int64_t>(); }

Variant Variant::find(const Variant& key) const {
    Variant value;
    GDExtensionBool is_found = false;
    if (engine.variant_get_type(this) == GDEXTENSION_VARIANT_TYPE_DICTIONARY) {
        engine.variant_get_keyed(this, &key, &value, &is_found);
    }
    return value;
}

}  // namespace saunter::godot
