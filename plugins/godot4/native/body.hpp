// Has a character follow the node that carries its skeleton. It must do as lead() in the add-on's body_link.gd does,
// which explains the constants; in GDScript, that costs more than the animation.
#pragma once

#include <glm/glm.hpp>

#include "wire.hpp"

namespace saunter::godot {

class Body {
public:
    /// Reads what the add-on's posers.gd packs.
    explicit Body(Reader& link);

    void lead(saunter_character* character, float seconds);
    /// For when something else has put the character where the body is.
    void note_position();

private:
    struct Root {
        glm::vec3 position;
        float heading;
    };

    Root root() const;
    glm::vec3 read_capsule(GDExtensionObjectPtr capsule, saunter_character* character, float seconds);

    GDObjectInstanceID skeleton_;
    GDObjectInstanceID capsule_;  // 0 unless the body is a CharacterBody3D
    // The rig's root, in the skeleton's space.
    glm::vec3 root_origin_;
    glm::vec3 root_forward_;
    float fastest_;
    float jump_speed_;
    float fall_speed_;

    glm::vec3 last_position_{};
    bool is_airborne_ = false;
    bool was_on_floor_ = false;
};

}  // namespace saunter::godot
