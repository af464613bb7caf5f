#include "import/import.hpp"

#include <fmt/core.h>

#include "clips/limits.hpp"
#include "clips/space.hpp"
#include "formats/acclaim/acclaim.hpp"
#include "formats/bvh/bvh_reader.hpp"
#include "import/scene_takes.hpp"
#include "io/files.hpp"
#include "io/text.hpp"

namespace saunter::sdk {
namespace {

namespace fs = std::filesystem;

/// A skeleton without frames stands in its rest pose.
SceneTakes only_take(Clip clip, const std::optional<SourceSpace>& declared) {
    if (clip.poses.empty()) clip.append(clip.skeleton.rest);
    SceneTakes source{.declared = declared};
    source.takes.push_back(std::move(clip));
    return source;
}

SceneTakes read_bvh(const fs::path& path, const Log& warn, bool allows_gaps) {
    return only_take(parse_bvh(read_text(path, warn), path, warn, allows_gaps), std::nullopt);
}

SceneTakes read_asf(const fs::path& path, const Log& warn, bool /*allows_gaps*/) {
    const Asf asf = parse_asf(read_text(path, warn), path);
    return only_take({.skeleton = asf.skeleton, .fps = kAmcFps}, SourceSpace{.metres_per_unit = asf.metres_per_unit});
}

SceneTakes read_amc(const fs::path& path, const Log& warn, bool allows_gaps) {
    const std::string text = read_text(path, warn);
    const fs::path asf_path = find_asf(path, text);
    const Asf asf = parse_asf(read_text(asf_path, warn), asf_path);
    return only_take(parse_amc(text, asf, path, warn, allows_gaps),
                     SourceSpace{.metres_per_unit = asf.metres_per_unit});
}

SceneTakes read_scene(const fs::path& path, const Log& warn, bool /*allows_gaps*/) {
    return read_scene_takes(path, warn);
}

struct Format {
    std::string_view extension;
    std::string_view name;
    SceneTakes (*read)(const fs::path&, const Log&, bool allows_gaps);
};

constexpr std::array<Format, 9> kFormats{{
    {".bvh", "BVH", read_bvh},
    {".amc", "ASF/AMC", read_amc},
    {".asf", "ASF", read_asf},
    {".gltf", "glTF", read_scene},
    {".glb", "GLB", read_scene},
    {".vrm", "VRM", read_scene},
    {".vrma", "VRMA", read_scene},
    {".fbx", "FBX", read_scene},
    {".dae", "Collada", read_scene},
}};

const Format* format_of(const fs::path& path) {
    const std::string extension = extension_of(path);
    for (const Format& format : kFormats) {
        if (format.extension == extension) return &format;
    }
    return nullptr;
}

}  // namespace

bool is_capture_file(const fs::path& path) { return format_of(path) != nullptr && extension_of(path) != ".asf"; }

bool is_scene_file(const fs::path& path) { return is_capture_file(path) && format_of(path)->read == read_scene; }

std::string format_name(const fs::path& path) {
    const Format* format = format_of(path);
    return format == nullptr ? "" : std::string(format->name);
}

size_t find_take(const std::vector<Clip>& takes, const std::string& wanted, const fs::path& file, long line) {
    for (size_t i = 0; i < takes.size(); ++i) {
        if (takes[i].name == wanted) return i;
    }
    std::string choices;
    for (size_t i = 0; i < takes.size(); ++i) {
        const std::string name = lower_case(takes[i].name);
        // Exporters put the rig's name first, as in "Armature|Walk".
        if (name == lower_case(wanted) || name.ends_with("|" + lower_case(wanted)) || std::to_string(i + 1) == wanted) {
            return i;
        }
        choices += fmt::format("{}{}{}", i > 0 ? ", " : "", i + 1, name.empty() ? "" : " " + in_quotes(takes[i].name));
    }
    throw InputError(file, line, fmt::format("there is no take {}; choose from {}", in_quotes(wanted), choices));
}

Capture import_capture(const fs::path& path, const ImportOptions& options, const Log& warn) {
    const Format* format = format_of(path);
    if (format == nullptr) {
        throw InputError(path, fmt::format("is not a capture; give a {} file", kCaptureExtensions));
    }
    if (options.fps != 0 && !(options.fps >= kMinFps && options.fps <= kMaxFps)) {
        throw InputError(path, fmt::format("cannot be read at {} Hz; give {} to {}", options.fps, kMinFps, kMaxFps));
    }
    SceneTakes source = format->read(path, warn, options.allows_gaps);
    std::erase_if(source.takes, [](const Clip& take) { return take.frame_count() == 0; });
    if (source.takes.empty()) throw NoAnimationError(path, "has no animation; export it with its takes");
    std::vector<Gaps> gaps;
    for (Clip& take : source.takes) {
        if (options.allows_gaps) gaps.emplace_back(take).bridge(take);
        check_limits(take, path);
    }

    // Every take has a say, so that the space does not depend on which is chosen.
    Capture capture{format_name(path), detect_space(source.takes, source.declared, options, path, warn)};
    capture.credit = source.credit;
    if (options.take.empty()) {
        capture.takes = std::move(source.takes);
        capture.gaps = std::move(gaps);
    } else {
        const size_t chosen = find_take(source.takes, options.take, path, 0);
        capture.takes.push_back(std::move(source.takes[chosen]));
        if (options.allows_gaps) capture.gaps.push_back(std::move(gaps[chosen]));
    }
    for (Clip& take : capture.takes) {
        if (options.fps != 0) take.fps = options.fps;
        to_runtime_space(capture.space, take);
    }
    return capture;
}

}  // namespace saunter::sdk
