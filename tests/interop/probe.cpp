// Prints, as JSON, where the SDK finds a file's joints and skin: in metres, with Y up.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "import/character_import.hpp"

namespace {

using namespace saunter::sdk;
using Json = nlohmann::json;

void warn(const std::string& line) { fmt::print(stderr, "{}\n", line); }

Json point(const Vec3& p) { return {p.x, p.y, p.z}; }

Json describe_take(const Clip& take, int stride) {
    Json samples = Json::array();
    for (int frame = 0; frame < take.frame_count(); frame += stride) {
        const std::vector<Transform> world = take.skeleton.to_world(take.pose(frame));
        Json& joints = samples.emplace_back();
        for (int j = 0; j < take.skeleton.size(); ++j) joints[take.skeleton.names[j]] = point(world[j].translation);
    }
    return {{"name", take.name}, {"fps", take.fps}, {"frames", take.frame_count()}, {"joints", samples}};
}

/// The character's vertices on the last frame of a take that was made for its skeleton.
Json describe_skin(const SkinnedCharacter& character, const Clip& take) {
    const Skeleton& skeleton = character.skeleton;
    const std::vector<Transform> posed = take.skeleton.to_world(take.pose(take.frame_count() - 1));
    std::vector<Transform> moves = skeleton.to_world(skeleton.rest);
    for (int j = 0; j < skeleton.size(); ++j) {
        moves[j] = posed.at(take.skeleton.find(skeleton.names[j])) * inverse(moves[j]);
    }
    Json vertices = Json::array();
    for (const SkinnedMesh& mesh : character.meshes) {
        for (const SkinnedVertex& vertex : mesh.vertices) {
            Vec3 sum(0);
            for (int slot = 0; slot < 4; ++slot) {
                sum += vertex.weights[slot] * (moves[vertex.joints[slot]] * vertex.position);
            }
            vertices.push_back(point(sum));
        }
    }
    return vertices;
}

bool is_textured(const SkinnedCharacter& character) {
    const auto has_texture = [](const SkinnedMesh& mesh) { return !mesh.texture.empty(); };
    return std::any_of(character.meshes.begin(), character.meshes.end(), has_texture);
}

}  // namespace

int main(int argc, char** argv) try {
    if (argc != 3) throw std::invalid_argument("usage: interop_probe FILE FRAME_STRIDE");
    const SkinnedCharacter character = import_character(argv[1], {}, warn);
    Json takes = Json::array();
    for (const Clip& take : import_capture(argv[1], {}, warn).takes) {
        Json& entry = takes.emplace_back(describe_take(take, std::max(1, std::stoi(argv[2]))));
        entry["skin"] = describe_skin(character, take);
        entry["textured"] = is_textured(character);
    }
    std::puts(takes.dump().c_str());
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
