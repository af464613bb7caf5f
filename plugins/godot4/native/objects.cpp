#include "objects.hpp"

namespace saunter::godot {

void Character::set_ground(Ground ground) {
    if (is_busy) throw std::runtime_error("a ground function cannot replace itself");
    ground_ = std::move(ground);
    saunter_character_set_ground(raw, ground_ ? find_ground : nullptr, this);
}

int32_t Character::find_ground(void* user, saunter_vec3 point, float* height, saunter_vec3* normal) {
    const Character& self = *static_cast<const Character*>(user);
    const Variant hit = self.ground_(point);
    const Variant hit_position = hit.find(self.position_key_);
    const Variant hit_normal = hit.find(self.normal_key_);
    if (!hit_position.holds<saunter_vec3>() || !hit_normal.holds<saunter_vec3>()) return 0;
    *height = hit_position.as<saunter_vec3>().y;
    *normal = hit_normal.as<saunter_vec3>();
    return 1;
}

}  // namespace saunter::godot
