#include "objects.hpp"

namespace saunter::godot {

void Character::set_ground(const Variant& callable) {
    ground_ = Callback(callable);
    saunter_character_set_ground(raw, ground_.is_valid() ? find_ground : nullptr, this);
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
