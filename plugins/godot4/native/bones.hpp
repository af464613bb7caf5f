// Turns the runtime's local poses into a Skeleton3D's, and sets them. The add-on's script_poser.gd does so on the web.
#pragma once

#include <glm/gtc/quaternion.hpp>
#include <span>
#include <vector>

#include "wire.hpp"

namespace saunter::godot {

class Bones {
public:
    /// Reads what the add-on's posers.gd packs.
    explicit Bones(Reader& rig);

    int32_t count() const { return static_cast<int32_t>(joints_.size()); }

    /// A weight for each joint.
    void set_mask(Floats weights);
    /// `lift` is how far the runtime's root is above the rig's, in metres.
    void set_pose(std::span<const saunter_transform> local, float lift);
    /// Lays the pose over the skeleton's own.
    void show() const;

    /// As a Skeleton3D keeps it.
    struct Pose {
        glm::vec3 position;
        glm::quat rotation;
        glm::vec3 scale;
    };

private:
    /// A bone's basis is `before` * the runtime's rotation * `after`.
    struct Frame {
        glm::mat3 before;
        glm::mat3 after;
    };

    struct Joint {
        int32_t bone;
        float weight;
        bool is_top;
        /// Its frame is only these two uniform scales, as most are, so the rotation passes through unchanged.
        bool is_plain;
        float before;
        float after;
    };

    float fraction(GDExtensionObjectPtr skeleton) const;

    GDObjectInstanceID skeleton_;
    glm::vec3 root_origin_;
    std::vector<Joint> joints_;
    std::vector<Frame> frames_;
    std::vector<Pose> previous_;
    std::vector<Pose> latest_;
    int64_t posed_tick_ = -1;  // or -1, if the latest pose was not set in a tick
};

}  // namespace saunter::godot
