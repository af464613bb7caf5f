// Finds the ground in the physics world, as the add-on's script_poser.gd does on the web.
#pragma once

#include "variant.hpp"

namespace saunter::godot {

class GroundRay {
public:
    /// A World3D, a PhysicsRayQueryParameters3D with its layers set, and how far to look up and down, in metres.
    GroundRay(Variant world, Variant query, float reach)
        : world_(std::move(world)), query_(std::move(query)), reach_(reach) {}

    Variant operator()(saunter_vec3 point) const {
        query_.call(set_from_, saunter_vec3{point.x, point.y + reach_, point.z});
        query_.call(set_to_, saunter_vec3{point.x, point.y - reach_, point.z});
        return world_.call(get_space_).call(intersect_ray_, query_);
    }

private:
    Variant world_;
    Variant query_;
    float reach_;
    Name set_from_{"set_from"};
    Name set_to_{"set_to"};
    Name get_space_{"get_direct_space_state"};
    Name intersect_ray_{"intersect_ray"};
};

}  // namespace saunter::godot
