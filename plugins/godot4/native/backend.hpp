// The back end on the desktop. The add-on's backends/backend.gd is its only user.
#pragma once

#include "calls.hpp"
#include "native_class.hpp"
#include "poser.hpp"

namespace saunter::godot {

class Backend {
public:
    static constexpr const char* kName = "SaunterNativeBackend";
    static constexpr const char* kParent = "RefCounted";

    explicit Backend(GDExtensionObjectPtr /*object*/) {}

    /// Takes a Callable of its own finish_updates.
    void start(const Variant& finish) { queue_ = std::make_shared<UpdateQueue>(finish); }

    Variant invoke(const std::string& name, int64_t id, Bytes input) {
        return Variant(Bytes(run_call(objects_, *queue_, name, static_cast<int32_t>(id), input)));
    }

    void set_ground(int64_t id, const Variant& ground) {
        const auto character = find(objects_.characters, id);
        queue_->settle(*character);
        const Callback callback(ground);
        character->set_ground(callback.is_valid() ? Character::Ground(callback) : nullptr);
    }

    Variant create_poser(int64_t id, Bytes description, const Variant& on_event, const Variant& on_footstep) {
        Reader reader(description);
        const Body body(reader);
        Figure figure{find(objects_.characters, id), Bones(reader), Callback(on_event), Callback(on_footstep)};
        const auto [object, poser] = instantiate<Poser>();
        poser->start(queue_, body, std::move(figure));
        return Variant(object);
    }

    void finish_updates() { queue_->finish(); }

private:
    Objects objects_;
    std::shared_ptr<UpdateQueue> queue_ = std::make_shared<UpdateQueue>(Variant());
};

}  // namespace saunter::godot
