#include <doctest/doctest.h>

#include <optional>

#include "support/rigs.hpp"
#include "support/walking.hpp"

using namespace saunter;
using namespace saunter::test;

namespace {

/// A character on a made-up rig, whose joints have random axes.
class Looker {
public:
    Looker(const Model& model, const Rig& rig) : rig_(rig), character(model, definition(model)) {}

    void play(float seconds) {
        for (int frame = 0; frame < std::lround(seconds / kFrame); ++frame) character.update(kFrame);
    }
    core::Transform joint(int index) const {
        std::vector<saunter_transform> pose(rig_.skeleton.size());
        character.world_pose(pose);
        return core::from_c(pose[index]);
    }
    /// The way that a joint faces, which at rest is +Z.
    Vec3 forward(int index) const {
        const core::Quat rest = rig_.skeleton.world_of(index, rig_.skeleton.rest).rotation;
        return joint(index).rotation * (glm::conjugate(rest) * core::kForward);
    }
    float degrees_off(const Vec3& point) const {
        const Vec3 sight = glm::normalize(point - joint(rig_.body.head).translation);
        return glm::degrees(std::acos(std::min(glm::dot(sight, forward(rig_.body.head)), 1.0F)));
    }

private:
    saunter_character_def definition(const Model& model) {
        std::vector<const char*> names;
        std::vector<saunter_transform> rest;
        for (const std::string& name : rig_.skeleton.names) names.push_back(name.c_str());
        for (const core::Transform& each : rig_.skeleton.rest) rest.push_back(core::to_c(each));
        retarget_.emplace(model, saunter_retarget_def{sizeof(saunter_retarget_def), rig_.skeleton.size(), names.data(),
                                                      rig_.skeleton.parents.data(), rest.data(), nullptr});
        return {sizeof(saunter_character_def), model.find_style("normal"), 1, retarget_->get()};
    }

    const Rig& rig_;
    std::optional<Retarget> retarget_;

public:
    Character character;
};

}  // namespace

TEST_CASE("the head of any rig points at what it looks at, standing or walking") {
    const Model& model = each_with_moves();
    std::mt19937 random(4);
    for (const Convention& names : conventions()) {
        CAPTURE(names.label);
        const Rig rig = make_rig(names, {.trunk = std::uniform_real_distribution(0.35F, 0.9F)(random)}, random);
        Looker looker(model, rig);
        looker.character.drive(0, 0);
        looker.play(2);
        const Vec3 here = core::from_c(looker.character.state().root.translation);
        for (const Vec3& point : {here + Vec3(2, 1.5F, 1), here + Vec3(-1, 3, 1.5F), here + Vec3(0.3F, 0.3F, 2)}) {
            looker.character.look_at(core::to_c(point));
            looker.play(0.8F);
            CHECK(looker.degrees_off(point) < 3);
        }
        const Vec3 far = here + Vec3(-8, 2, 12);
        looker.character.drive(1, 0);
        looker.character.look_at(core::to_c(far));
        looker.play(2);
        CHECK(looker.degrees_off(far) < 3);
    }
}

TEST_CASE("the spine and the neck share a look, and stop at their limits") {
    std::mt19937 random(5);
    const Rig rig = make_rig(convention("Mixamo"), Build(), random);
    Looker looker(locomotion(), rig);
    looker.character.drive(0, 0);
    looker.play(2);
    const auto heading = [&](int joint) { return core::heading_of(looker.forward(joint)); };
    for (const float side : {1.0F, -1.0F}) {
        looker.character.look_at({side * 100, 1.6F, -100});
        looker.play(1);
        const float spine = side * (heading(rig.body.spine.back()) - heading(rig.body.pelvis));
        const float neck = side * (heading(rig.body.head) - heading(rig.body.spine.back()));
        CHECK(spine == doctest::Approx(0.75).epsilon(0.1));
        CHECK(neck == doctest::Approx(1.15).epsilon(0.1));
    }
}

TEST_CASE("a look eases in, leaves the legs alone, and leaves no trace once it is let go") {
    Subject plain(locomotion());
    Subject looking(locomotion());
    const auto play = [&](float seconds) {
        plain.watch(seconds);
        return looking.watch(seconds);
    };
    looking.character.look_at({50, 30, 0}, 0.8F);
    CHECK(play(1).peak_acceleration < kSteadyWalkPeak);
    CHECK(glm::distance(looking.joint("lhumerus"), plain.joint("lhumerus")) > 0.05F);
    CHECK((looking.joint("ltoes") == plain.joint("ltoes")));

    looking.character.look_at({NAN, 0, 0});
    looking.character.look_at({0, 0, 0}, NAN);
    play(1);
    CHECK(glm::distance(looking.joint("lhumerus"), plain.joint("lhumerus")) > 0.05F);

    looking.character.look_at({0, 0, 0}, 0);
    CHECK(play(2).peak_acceleration < kSteadyWalkPeak);
    CHECK((looking.joints() == plain.joints()));
    CHECK(saunter_character_look_at(nullptr, {0, 0, 0}, 1) == SAUNTER_ERROR_ARGUMENT);
}
