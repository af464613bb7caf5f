#include <doctest/doctest.h>

#include "features/corpus.hpp"
#include "features/loading.hpp"
#include "formats/export.hpp"
#include "import/character_import.hpp"
#include "rig/humanoid.hpp"
#include "support/captures.hpp"
#include "support/files.hpp"
#include "support/scenes.hpp"
#include "support/takes.hpp"

using namespace saunter;
using namespace saunter::sdk;

TEST_CASE("a character whose rest pose is folded or seated stands as its animation does") {
    const Clip walk = test::known_take("normal", 2, 30).clip;
    const core::Humanoid body = core::find_humanoid(walk.skeleton, walk.skeleton.to_world(walk.pose(0)));
    const test::ScratchFolder folder;
    for (const float fold : {core::kPi, core::kPi / 2}) {
        for (const char* name : {"folded.bvh", "folded.glb"}) {
            INFO(std::string(name), " folded by ", fold);
            Clip clip = walk;
            for (const core::Leg& leg : body.legs) {
                clip.skeleton.rest[leg.hip].rotation = core::about(core::kLeft, -fold);
                if (fold < 2) clip.skeleton.rest[leg.knee].rotation = core::about(core::kLeft, fold);
            }
            export_clip(folder.path() / name, clip, std::array{test::scattered_skin(clip.skeleton)});
            test::Warnings warnings;
            const SkinnedCharacter read = import_character(folder.path() / name, {}, warnings.log());
            REQUIRE(warnings.lines.size() == 1);
            CHECK(warnings.lines[0].find("rest pose") != std::string::npos);
            const auto world = read.skeleton.to_world(read.skeleton.rest);
            const auto place = [&](int j) { return world.at(read.skeleton.find(walk.skeleton.names[j])).translation; };
            CHECK(place(body.head).y > 1.3F);
            CHECK(place(body.legs[0].hip).x > place(body.legs[1].hip).x + 0.1F);
            for (const core::Leg& leg : body.legs) {
                CHECK(glm::distance(place(leg.ankle), core::on_ground(place(leg.hip)) + Vec3(0, 0.07, 0)) < 0.15F);
            }
            for (const SkinnedMesh& mesh : read.meshes) {
                for (const SkinnedVertex& vertex : mesh.vertices) {
                    CHECK(glm::distance(vertex.position, world[vertex.joints[0]].translation) < 0.3F);
                }
            }
        }
    }
}

TEST_CASE("a take whose feet are IK controls trains like its plain twin") {
    const Clip plain = test::known_take("normal", 4, 30).clip;
    const core::Humanoid body = core::find_humanoid(plain.skeleton, plain.skeleton.to_world(plain.pose(0)));
    Clip loose{"", {}, plain.fps};
    const auto is_foot = [&](int j) { return j == body.legs[0].ankle || j == body.legs[1].ankle; };
    const auto loosened = [&](std::span<const Transform> pose, int j) {
        return is_foot(j) ? plain.skeleton.world_of(j, pose) : pose[j];
    };
    loose.skeleton.add("Armature", core::kNoJoint, {});
    for (int j = 0; j < plain.skeleton.size(); ++j) {
        loose.skeleton.add(plain.skeleton.names[j], is_foot(j) ? 0 : plain.skeleton.parents[j] + 1,
                           loosened(plain.skeleton.rest, j));
    }
    for (int t = 0; t < plain.frame_count(); ++t) {
        loose.poses.emplace_back();
        for (int j = 0; j < plain.skeleton.size(); ++j) loose.poses.push_back(loosened(plain.pose(t), j));
    }
    const test::ScratchFolder folder;
    export_clip(folder.path() / "loose.bvh", loose);
    const Corpus corpus = load_corpus({folder.path() / "loose.bvh"}, {}, test::ignore);
    REQUIRE(corpus.feet.size() == 2);
    CHECK(corpus.skeleton.names[corpus.feet[0].leg.ankle] == plain.skeleton.names[body.legs[0].ankle]);
    CHECK(corpus.styles[0].gait.natural_speed ==
          doctest::Approx(test::corpus_of({{"a", plain}}).styles[0].gait.natural_speed).epsilon(0.01));
}
