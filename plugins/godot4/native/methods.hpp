// The engine's methods that are called on every frame, and so without Variants.
#pragma once

#include "variant.hpp"

namespace saunter::godot {

class Method {
public:
    /// The hash is the signature's, from `godot --dump-extension-api`. Later versions of Godot keep it working.
    Method(const char* owner, const char* name, GDExtensionInt hash)
        : bind_(engine.get_method_bind(Name(owner).get(), Name(name).get(), hash)) {}

    /// Numbers are int64_t and double, whatever the method says.
    template <typename Result = void, typename... Arguments>
    Result call(GDExtensionObjectPtr object, const Arguments&... arguments) const {
        const std::array<GDExtensionConstTypePtr, sizeof...(Arguments)> pointers{&arguments...};
        if constexpr (std::is_void_v<Result>) {
            engine.call_method(bind_, object, pointers.data(), nullptr);
        } else {
            Result result{};
            engine.call_method(bind_, object, pointers.data(), &result);
            return result;
        }
    }

private:
    GDExtensionMethodBindPtr bind_;
};

struct Methods {
    GDExtensionObjectPtr engine_singleton = engine.get_singleton(Name("Engine").get());

    Method notification{"Object", "notification", 4023243586};

    Method get_physics_frames{"Engine", "get_physics_frames", 3905245786};
    Method get_physics_interpolation_fraction{"Engine", "get_physics_interpolation_fraction", 1740695150};
    Method is_in_physics_frame{"Engine", "is_in_physics_frame", 36873697};

    Method is_physics_interpolated_and_enabled{"Node", "is_physics_interpolated_and_enabled", 36873697};
    Method get_global_transform{"Node3D", "get_global_transform", 3229777777};
    Method get_global_transform_interpolated{"Node3D", "get_global_transform_interpolated", 4183770049};

    Method get_motion_mode{"CharacterBody3D", "get_motion_mode", 3529553604};
    Method get_platform_angular_velocity{"CharacterBody3D", "get_platform_angular_velocity", 3360562783};
    Method get_platform_velocity{"CharacterBody3D", "get_platform_velocity", 3360562783};
    Method get_real_velocity{"CharacterBody3D", "get_real_velocity", 3360562783};
    Method is_on_floor{"CharacterBody3D", "is_on_floor", 36873697};

    Method get_bone_count{"Skeleton3D", "get_bone_count", 3905245786};
    Method get_bone_pose_position{"Skeleton3D", "get_bone_pose_position", 711720468};
    Method get_bone_pose_rotation{"Skeleton3D", "get_bone_pose_rotation", 476865136};
    Method get_bone_pose_scale{"Skeleton3D", "get_bone_pose_scale", 711720468};
    Method set_bone_pose_position{"Skeleton3D", "set_bone_pose_position", 1530502735};
    Method set_bone_pose_rotation{"Skeleton3D", "set_bone_pose_rotation", 2823819782};
    Method set_bone_pose_scale{"Skeleton3D", "set_bone_pose_scale", 1530502735};
};

/// They are looked up on first use, which must be after the scene's classes are registered.
inline const Methods& methods() {
    static const Methods kMethods;
    return kMethods;
}

inline bool is_in_tick() { return methods().is_in_physics_frame.call<bool>(methods().engine_singleton); }

}  // namespace saunter::godot
