#include "formats/export.hpp"

#include <doctest/doctest.h>

#include <random>

#include "clips/space.hpp"
#include "import/character_import.hpp"
#include "import/scene_takes.hpp"
#include "io/files.hpp"
#include "support/files.hpp"
#include "support/scenes.hpp"

using namespace saunter;
using namespace saunter::sdk;

namespace {

constexpr std::array kFileNames{"take.glb", "take.FBX"};

Clip round_trip(const char* file_name, const Clip& clip) {
    const test::ScratchFolder folder;
    export_clip(folder.path() / file_name, clip);
    SceneTakes read = read_scene_takes(folder.path() / file_name, test::ignore);
    REQUIRE(read.takes.size() == 1);
    to_runtime_space(read.declared.value(), read.takes[0]);
    return read.takes[0];
}

}  // namespace

TEST_CASE("an exported clip reads back with every joint, every frame and its rate") {
    const std::vector<std::pair<int, double>> timings{{40, 60},         {1, 30},    {2, 120},   {9, 5},
                                                      {50, 30 / 1.001}, {30, 37.5}, {3000, 240}};
    for (const char* file_name : kFileNames) {
        for (const std::pair<int, double>& timing : timings) {
            INFO(std::string(file_name), " at ", timing.second);
            const Clip clip = test::tumbling_clip(7, timing.first, timing.second, timing.first);
            const Clip read = round_trip(file_name, clip);
            CHECK(read.name == clip.name);
            CHECK(read.skeleton.size() == clip.skeleton.size());
            CHECK(read.fps == doctest::Approx(clip.fps));
            REQUIRE(read.frame_count() == clip.frame_count());
            CHECK(test::worst_distance(clip, read) < 2e-4);
        }
    }
}

TEST_CASE("FBX's Euler angles hold a joint that passes through gimbal lock") {
    Clip clip = test::tumbling_clip(3, 21, 30, 1);
    for (int frame = 0; frame < clip.frame_count(); ++frame) {
        clip.pose(frame)[0].rotation = glm::angleAxis(0.7F, core::kForward) *
                                       core::about_up(core::kPi / 2 + 1e-4F * (frame - 10)) *
                                       glm::angleAxis(0.1F * frame, core::kLeft);
    }
    CHECK(test::worst_distance(clip, round_trip("take.fbx", clip)) < 1e-5);
}

TEST_CASE("joint names stay text in an export") {
    Clip clip = test::tumbling_clip(4, 3, 30, 1);
    clip.skeleton.names = {"ROOT", "mixamorig:Hüfte", "a \"b\" \\ {}", "左足"};
    for (const char* file_name : kFileNames) CHECK(test::worst_distance(clip, round_trip(file_name, clip)) < 1e-5);
}

TEST_CASE("an exported skin reads back in its bind pose, with its weights and texture") {
    const test::ScratchFolder folder;
    const Clip clip = test::tumbling_clip(7, 3, 30, 2);
    std::vector<SkinnedMesh> meshes(2, test::scattered_skin(clip.skeleton));
    meshes[1] = {"Plain", meshes[0].vertices, meshes[0].indices, {0.25, 0.5, 0.75, 1}};
    for (const char* file_name : kFileNames) {
        INFO(std::string(file_name));
        export_clip(folder.path() / file_name, clip, meshes);
        const SkinnedCharacter read = import_character(folder.path() / file_name, test::kAsWritten, test::ignore);
        REQUIRE(read.meshes.size() == 2);
        for (int m = 0; m < 2; ++m) {
            CHECK(read.meshes[m].texture == meshes[m].texture);
            CHECK(read.meshes[m].colour == meshes[m].colour);
            REQUIRE(read.meshes[m].indices.size() == meshes[m].indices.size());
            for (size_t corner = 0; corner < meshes[m].indices.size(); ++corner) {
                const SkinnedVertex& expected = meshes[m].vertices[corner];
                const SkinnedVertex& found = read.meshes[m].vertices[read.meshes[m].indices[corner]];
                CHECK(glm::distance(found.position, expected.position) < 1e-5);
                CHECK(glm::distance(found.normal, expected.normal) < 1e-5);
                CHECK(glm::distance(found.uv, expected.uv) < 1e-6);
                CHECK(found.weights == expected.weights);
                CHECK(read.skeleton.names[found.joints[0]] == clip.skeleton.names[expected.joints[0]]);
                CHECK(read.skeleton.names[found.joints[1]] == clip.skeleton.names[expected.joints[1]]);
            }
        }
    }
}

TEST_CASE("an export that cannot be made leaves no file") {
    const test::ScratchFolder folder;
    const Clip clip = test::tumbling_clip(2, 2, 30, 1);
    CHECK_THROWS_AS(export_clip(folder.path() / "take.obj", clip), InputError);
    CHECK_THROWS_AS(export_clip(folder.path() / "missing/take.glb", clip), InputError);
    CHECK_THROWS_AS(export_clip(folder.path() / "take.fbx", Clip{.skeleton = clip.skeleton}), InputError);
    CHECK(std::filesystem::is_empty(folder.path()));
}

TEST_CASE("a damaged export is read or refused by name, and never crashes") {
    const test::ScratchFolder folder;
    const Clip clip = test::tumbling_clip(4, 5, 30, 3);
    const std::array meshes{test::scattered_skin(clip.skeleton)};
    std::mt19937 random(1);
    for (const char* file_name : kFileNames) {
        const std::filesystem::path path = folder.path() / file_name;
        export_clip(path, clip, meshes);
        const std::string whole = read_file(path);
        for (const size_t kept : {size_t{0}, size_t{10}, whole.size() / 2}) {
            CHECK(test::scene_error(folder.write(file_name, whole.substr(0, kept))).starts_with(path.string()));
        }
        for (int trial = 0; trial < 20; ++trial) {
            std::string damaged = whole;
            damaged[random() % damaged.size()] = static_cast<char>('0' + random() % 10);
            const std::string error = test::scene_error(folder.write(file_name, damaged));
            CHECK((error.empty() || error.starts_with(path.string())));
        }
    }
}
