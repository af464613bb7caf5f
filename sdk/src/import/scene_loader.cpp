// Assimp crashes, hangs or exhausts memory on many damaged files, so it runs in a process of its own.
#include "import/scene_loader.hpp"

#include "formats/assimp/assimp_reader.hpp"
#include "formats/gltf/gltf_reader.hpp"
#include "formats/scene/scene_transfer.hpp"
#include "io/child_process.hpp"
#include "io/files.hpp"

namespace saunter::sdk {
namespace {

/// What the reading process sends back.
struct Reply {
    std::string error;
    SceneGraph scene;
};

auto fields(Reply& r) { return std::tie(r.error, r.scene); }

std::string read_and_pack(const std::filesystem::path& path, SceneContent content) {
    Reply reply;
    try {
        const bool is_gltf = extension_of(path) != ".fbx" && extension_of(path) != ".dae";
        reply.scene =
            is_gltf ? read_gltf(path, read_file(path), content) : read_with_assimp(path, read_file(path), content);
    } catch (const InputError& error) {
        reply.error = error.what();
    }
    std::string bytes;
    transfer(reply, [&](const void* from, size_t size) { bytes.append(static_cast<const char*>(from), size); });
    return bytes;
}

Reply unpack(std::string_view bytes) {
    Reply reply;
    transfer(reply, [&](void* to, size_t size) { bytes.remove_prefix(bytes.copy(static_cast<char*>(to), size)); });
    return reply;
}

/// Grows with the file. The fixed part is for a small glTF file whose buffers are beside it.
ProcessBudget budget_for(const std::filesystem::path& path) {
    std::error_code missing;
    const std::uintmax_t size = std::filesystem::file_size(path, missing);
    const std::uintmax_t megabytes = missing ? 0 : std::min(size, kMaxFileBytes) >> 20;
    return {static_cast<unsigned>(20 + 4 * megabytes), (2048 + 100 * megabytes) << 20};
}

/// An InputError whose message, which names the file already, was made in the other process.
InputError relayed(const std::string& message) {
    const size_t end_of_place = message.find(": ");
    return {message.substr(0, end_of_place), message.substr(end_of_place + 2)};
}

}  // namespace

SceneGraph load_scene(const std::filesystem::path& path, SceneContent content, const Log& warn) {
    const auto bytes = run_in_child_process([&] { return read_and_pack(path, content); }, budget_for(path));
    if (!bytes) {
        throw InputError(path, "is damaged, or too complex to read; export it again with only the character in it");
    }
    Reply reply = unpack(*bytes);
    if (!reply.error.empty()) throw relayed(reply.error);
    for (const std::string& warning : reply.scene.warnings) warn(path.string() + ": " + warning);
    return std::move(reply.scene);
}

}  // namespace saunter::sdk
