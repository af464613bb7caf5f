// Assimp crashes, hangs or exhausts memory on many damaged files, so it runs in a process of its own.
#include "import/scene_loader.hpp"

#include <cstring>
#include <type_traits>

#include "formats/assimp/assimp_reader.hpp"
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
auto fields(SceneGraph& s) { return std::tie(s.nodes, s.meshes, s.animations, s.declared, s.warnings); }
auto fields(SceneNode& n) { return std::tie(n.name, n.parent, n.local, n.is_bone, n.is_prop, n.is_helper); }
auto fields(SceneMesh& m) { return std::tie(m.node, m.bones, m.surface); }
auto fields(SkinnedMesh& m) { return std::tie(m.name, m.vertices, m.indices, m.colour, m.texture); }
auto fields(SceneAnimation& a) { return std::tie(a.name, a.declared_fps, a.tracks); }
auto fields(NodeTrack& t) { return std::tie(t.node, t.translations, t.rotations, t.scales); }

/// Calls `copy(address, size)` on each run of plain bytes in `value`, in order. That serves to send and to receive.
template <class Value, class Copy>
void transfer(Value& value, const Copy& copy) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
        copy(&value, sizeof value);
    } else if constexpr (requires { value.resize(0); }) {
        size_t count = value.size();
        transfer(count, copy);
        value.resize(count);
        if constexpr (std::is_trivially_copyable_v<typename Value::value_type>) {
            if (count > 0) copy(value.data(), count * sizeof value[0]);
        } else {
            for (auto& item : value) transfer(item, copy);
        }
    } else {
        std::apply([&](auto&... field) { (transfer(field, copy), ...); }, fields(value));
    }
}

std::string read_and_pack(const std::filesystem::path& path, SceneContent content) {
    Reply reply;
    try {
        reply.scene = read_with_assimp(path, read_file(path), content);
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
