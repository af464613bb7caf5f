// What stands behind the C API's handles, and the guard that keeps exceptions from crossing it.
#pragma once

#include <cstring>
#include <saunter/saunter.hpp>

#include "character/batch.hpp"

struct saunter_model {
    std::shared_ptr<const saunter::core::ModelData> data;
    saunter::core::Trunk trunk = saunter::core::Trunk::of(*data);
};

struct saunter_retarget {
    std::shared_ptr<const saunter::core::ModelData> model;
    std::shared_ptr<const saunter::core::Retargeter> retargeter;
    saunter::core::Trunk trunk;
};

namespace saunter::core {

/// Sets saunter_last_error to the parts joined, and returns `status`. It allocates nothing.
saunter_status fail(saunter_status status, std::span<const std::string_view> parts) noexcept;
inline saunter_status fail(saunter_status status, std::string_view message) {
    return fail(status, std::span(&message, 1));
}
inline saunter_status bad_argument(std::string_view message) { return fail(SAUNTER_ERROR_ARGUMENT, message); }

/// Runs `make`, which returns a new handle or throws.
template <class Handle, class Make>
saunter_status create_handle(Handle** out, Make make) noexcept {
    if (out == nullptr) return bad_argument("the pointer for the new handle is null");
    *out = nullptr;
    try {
        *out = make();
        return SAUNTER_OK;
    } catch (const Error& error) {
        return fail(error.status(), error.what());
    } catch (...) {
        return fail(SAUNTER_ERROR_MEMORY, "there is not enough memory");
    }
}

inline void require_argument(bool holds, const char* otherwise) {
    if (!holds) throw Error(SAUNTER_ERROR_ARGUMENT, otherwise);
}

inline constexpr const char* kNullModel = "the model is null";
inline constexpr const char* kBadPose = "the pose is null, or its count is not the joint count";
inline constexpr const char* kBadStruct = "a handle or struct is null, or the struct's struct_size is not set";

template <class Struct>
bool is_sized(const Struct* caller) {
    return caller != nullptr && caller->struct_size > sizeof(caller->struct_size);
}

/// Copies the fields that both sides know, so that callers built against older or newer headers work.
template <class Struct>
void copy_known_fields(Struct& to, const Struct& from) {
    const std::uint32_t size = to.struct_size;
    std::memcpy(&to, &from, std::min(size, from.struct_size));
    to.struct_size = size;
}

template <class Item>
bool fits(const Item* array, std::int32_t count, size_t wanted) {
    return array != nullptr && count >= 0 && static_cast<size_t>(count) == wanted;
}

/// Poses are written straight into the host's array.
inline Transform* as_transforms(saunter_transform* pose) {
    static_assert(sizeof(Transform) == sizeof(saunter_transform) && offsetof(Quat, x) == 0);
    return reinterpret_cast<Transform*>(pose);
}

}  // namespace saunter::core
