#include <doctest/doctest.h>

#include <saunter/saunter.hpp>

#include "support/walker.hpp"

using namespace saunter::core;
using namespace saunter::test;

TEST_CASE("an animal is known by its shape, with any names, unit and axis up") {
    std::mt19937 random(31);
    for (int trial = 0; trial < 6; ++trial) {
        Skeleton dog = make_dog();
        dog.rest[0].rotation = random_rotation(random);
        for (Transform& joint : dog.rest) joint.translation *= trial % 2 == 0 ? 1 : 100;
        if (trial > 2) dog.names.assign(dog.names.size(), "");
        const Humanoid body = find_humanoid(dog, dog.to_world(dog.rest));
        CHECK(body.is_animal);
        CHECK_FALSE(body.has_legs());
        CHECK(body.pelvis == 1);
    }
}

TEST_CASE("a person is no animal, however the arms hang, and not on all fours") {
    std::mt19937 random(32);
    for (const Convention& names : conventions()) {
        for (const float arm_drop : {0.0F, 0.8F, kPi / 2}) {
            INFO(names.label, ", arms lowered by ", arm_drop);
            Build build = random_build(random);
            build.arm_drop = arm_drop;
            const Rig rig = make_rig(names, build, random);
            CHECK_FALSE(find_humanoid(rig.skeleton, rig.skeleton.to_world(rig.skeleton.rest)).is_animal);
        }
    }
    const Walker walker;
    Skeleton person = walker.rig().skeleton;
    person.rest = walker.stance();
    Walker::Pose crawl = walker.stance();
    const Humanoid& body = walker.rig().body;
    walker.turn(crawl, body.spine[0], glm::angleAxis(2.0F, kLeft));
    for (const Arm& arm : body.arms) walker.turn(crawl, arm.shoulder, glm::angleAxis(-2.0F, kLeft));
    CHECK(find_humanoid(person, person.to_world(crawl)).has_legs());
}

TEST_CASE("a person's motion is not put on an animal, unless a mapping names its legs") {
    const Walker walker;
    CHECK_THROWS_WITH_AS(Retargeter(walker.source(), make_dog(), ""), doctest::Contains("four legs"), saunter::Error);
    const Retargeter named(walker.source(), make_dog(),
                           "left_hip = LeftUpLeg\nleft_knee = LeftLeg\nleft_ankle = LeftFoot\n"
                           "right_hip = RightUpLeg\nright_knee = RightLeg\nright_ankle = RightFoot");
    CHECK(named.mapping().find("pelvis = Hips") != std::string::npos);
}
