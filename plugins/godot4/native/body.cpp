#include "body.hpp"

#include "methods.hpp"
#include "objects.hpp"

namespace saunter::godot {
namespace {

constexpr int64_t kGrounded = 0;  // CharacterBody3D.MOTION_MODE_GROUNDED

/// A Transform3D. Its basis is stored by rows, so a vector goes on the left of it.
struct Transform {
    glm::mat3 rows;
    glm::vec3 origin;
};

saunter_vec3 to_c(glm::vec3 v) { return {v.x, v.y, v.z}; }

}  // namespace

Body::Body(Reader& link)
    : skeleton_(link.read<GDObjectInstanceID>()),
      capsule_(link.read<GDObjectInstanceID>()),
      root_origin_(link.read<glm::vec3>()),
      root_forward_(link.read<glm::vec3>()),
      fastest_(link.read<float>()),
      jump_speed_(link.read<float>()),
      fall_speed_(link.read<float>()) {}

void Body::lead(saunter_character* character, float seconds) {
    const auto [position, heading] = root();
    glm::vec3 moved = position - std::exchange(last_position_, position);
    if (glm::length(moved) > 1.0F + fastest_ * seconds) {
        saunter_character_teleport(character, to_c(position), heading);
        moved = glm::vec3(0.0F);
    }
    glm::vec3 velocity = seconds > 0.0F ? moved / seconds : glm::vec3(0.0F);
    if (GDExtensionObjectPtr capsule = engine.get_object(capsule_))
        velocity = read_capsule(capsule, character, seconds);
    const saunter_body body{sizeof(body), to_c(position), to_c(velocity), heading, is_airborne_};
    check(saunter_character_follow_body(character, &body));
}

void Body::note_position() { last_position_ = root().position; }

Body::Root Body::root() const {
    GDExtensionObjectPtr skeleton = engine.get_object(skeleton_);
    if (skeleton == nullptr) throw std::runtime_error("the skeleton has been freed");
    const Method& get = is_in_tick() ? methods().get_global_transform : methods().get_global_transform_interpolated;
    const auto place = get.call<Transform>(skeleton);
    const glm::vec3 forward = root_forward_ * place.rows;
    return {root_origin_ * place.rows + place.origin, std::atan2(forward.x, forward.z)};
}

/// Carries the character with any platform, and gives the capsule's velocity over it.
glm::vec3 Body::read_capsule(GDExtensionObjectPtr capsule, saunter_character* character, float seconds) {
    const Methods& m = methods();
    const bool is_on_floor = m.is_on_floor.call<bool>(capsule);
    auto velocity = m.get_real_velocity.call<glm::vec3>(capsule);
    if (is_on_floor && was_on_floor_) {
        const auto carried = m.get_platform_velocity.call<glm::vec3>(capsule);
        const float turn_rate = m.get_platform_angular_velocity.call<glm::vec3>(capsule).y;
        if (carried != glm::vec3(0.0F) || turn_rate != 0.0F) {
            saunter_character_carry(character, to_c(carried * seconds), turn_rate * seconds);
            velocity -= carried;
        }
    }
    was_on_floor_ = is_on_floor;
    const bool is_off_floor = !is_on_floor && m.get_motion_mode.call<int64_t>(capsule) == kGrounded;
    is_airborne_ = is_off_floor && (is_airborne_ || velocity.y > jump_speed_ || velocity.y < -fall_speed_);
    return velocity;
}

}  // namespace saunter::godot
