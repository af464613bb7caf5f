// Assimp crashes, hangs or exhausts memory on many damaged files, so it runs in a process of its own.
#include "import/scene_loader.hpp"

#include <fmt/core.h>
#include <saunter/saunter.h>

#include <algorithm>

#include "formats/assimp/assimp_reader.hpp"
#include "formats/gltf/gltf_reader.hpp"
#include "formats/scene/scene_transfer.hpp"
#include "import/scene_process.hpp"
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

constexpr std::string_view kReaderFlag = "--serve-scene-reader";
constexpr std::string_view kWithSurfaces = "surfaces";

/// The wall clock's limit over the processor time's. It ends a reader that is blocked, and spares one on a busy
/// machine.
constexpr int kWallTimeFactor = 6;

/// The reply is this build's memory layout, so only this version may send it.
std::string reader_greeting() { return fmt::format("saunter {} scene\n", saunter_version()); }

/// The programs that may read scenes, in order of choice.
std::vector<std::filesystem::path>& reader_candidates() {
    static std::vector candidates{program_path().parent_path() / program_file_name("saunter")};
    return candidates;
}

/// Grows with the file. The fixed part is for a small glTF file whose buffers are beside it.
ProcessLimits reader_limits(const std::filesystem::path& path) {
    std::error_code missing;
    const std::uintmax_t size = std::filesystem::file_size(path, missing);
    const std::uintmax_t megabytes = missing ? 0 : std::min(size, kMaxFileBytes) >> 20;
    return {std::chrono::seconds(20 + 4 * megabytes), static_cast<size_t>((2048 + 100 * megabytes) << 20)};
}

/// Empty if there is none.
std::string find_reader() {
    for (const std::filesystem::path& candidate : reader_candidates()) {
        std::error_code missing;
        if (candidate.is_absolute() && std::filesystem::is_regular_file(candidate, missing)) return candidate.string();
    }
    return {};
}

/// What read_and_pack returns in a fresh process.
std::string ask_reader(const std::string& reader, const std::filesystem::path& path, SceneContent content) {
    const std::string wanted(content == SceneContent::kMotion ? "motion" : kWithSurfaces);
    const std::chrono::seconds wall_time = kWallTimeFactor * reader_limits(path).processor_time;
    ChildAnswer answer;
    try {
        answer = ask_child({reader, std::string(kReaderFlag), wanted, path.string()}, reader_greeting(), wall_time);
    } catch (const std::system_error& error) {
        throw InputError(path, fmt::format("cannot be read, as {} cannot be started ({})", reader, error.what()));
    }
    switch (answer.outcome) {
        case ChildAnswer::Outcome::kAnswered:
            return std::move(answer.bytes);
        case ChildAnswer::Outcome::kStranger:
            throw InputError(path, fmt::format("cannot be read, as {} does not run as saunter {}; install that again",
                                               reader, saunter_version()));
        case ChildAnswer::Outcome::kTimedOut:
            throw InputError(path, fmt::format("was not read within the limit of {} s; check that its disk answers",
                                               wall_time.count()));
        case ChildAnswer::Outcome::kFailed:
            break;
    }
    throw InputError(path, "is damaged, or too complex to read; export it again with only the character in it");
}

/// An InputError whose message, which names the file already, was made in the other process.
InputError relayed(const std::string& message) {
    const size_t end_of_place = message.find(": ");
    return {message.substr(0, end_of_place), message.substr(end_of_place + 2)};
}

}  // namespace

void serve_scene_reader(int argc, char** argv) {
    if (argc == 4 && argv[1] == kReaderFlag) {
        const SceneContent content =
            argv[2] == kWithSurfaces ? SceneContent::kMotionAndSurfaces : SceneContent::kMotion;
        answer_parent(reader_greeting(), reader_limits(argv[3]), [&] { return read_and_pack(argv[3], content); });
    }
    reader_candidates().insert(reader_candidates().begin(), program_path());
}

void look_for_scene_reader_in(const std::vector<std::filesystem::path>& folders) {
    auto place = reader_candidates().begin();
    for (const std::filesystem::path& folder : folders) {
        place = reader_candidates().insert(place, (folder / program_file_name("saunter")).lexically_normal()) + 1;
    }
}

SceneGraph load_scene(const std::filesystem::path& path, SceneContent content, const Log& warn) {
    // A host that ships the library alone must go on working, though a damaged file can then take it down.
    const std::string reader = find_reader();
    if (reader.empty()) {
        warn(fmt::format("{}: is read in this process, unguarded, since there is no saunter command at {}",
                         path.string(), reader_candidates()[0].string()));
    }
    Reply reply = unpack(reader.empty() ? read_and_pack(path, content) : ask_reader(reader, path, content));
    if (!reply.error.empty()) throw relayed(reply.error);
    for (const std::string& warning : reply.scene.warnings) warn(path.string() + ": " + warning);
    return std::move(reply.scene);
}

}  // namespace saunter::sdk
