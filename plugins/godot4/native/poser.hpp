// What a SaunterAnimator calls on every frame. The add-on's internal/script_poser.gd describes the methods.
#pragma once

#include <memory>
#include <optional>

#include "body.hpp"
#include "ground_ray.hpp"
#include "update_queue.hpp"

namespace saunter::godot {

class Poser {
public:
    static constexpr const char* kName = "SaunterNativePoser";
    static constexpr const char* kParent = "RefCounted";

    explicit Poser(GDExtensionObjectPtr /*object*/) {}

    void start(std::shared_ptr<UpdateQueue> queue, const Body& body, Figure figure) {
        body_ = body;
        queue_ = std::move(queue);
        figure_ = std::make_shared<Figure>(std::move(figure));
    }

    void follow(double seconds) {
        saunter_character* character = settled().character->raw;
        body_->lead(character, static_cast<float>(seconds));
        queue_->add(figure_, static_cast<float>(seconds));
    }

    void take_pose(double lift) {
        Figure& figure = settled();
        std::vector<saunter_transform> pose(figure.bones.count());
        check(saunter_character_local_pose(figure.character->raw, pose.data(), figure.bones.count()));
        figure.bones.set_pose(pose, static_cast<float>(lift));
        body_->note_position();
    }

    void set_mask(Floats weights) { started().bones.set_mask(weights); }

    void use_rays(const Variant& world, const Variant& query, double reach) {
        settled().character->set_ground(GroundRay(world, query, static_cast<float>(reach)));
    }

    void show_pose() { settled().bones.show(); }

private:
    Figure& started() {
        if (!figure_) throw std::runtime_error("only the back end can make a poser");
        return *figure_;
    }

    Figure& settled() {
        const Character& character = *started().character;
        queue_->settle(character);
        if (character.is_busy || character.is_waiting) throw std::runtime_error("the character is being updated");
        return *figure_;
    }

    std::shared_ptr<UpdateQueue> queue_;
    std::optional<Body> body_;
    std::shared_ptr<Figure> figure_;
};

}  // namespace saunter::godot
