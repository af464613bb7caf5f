#include <fmt/core.h>

#include <array>
#include <fstream>
#include <nlohmann/json.hpp>
#include <saunter/saunter.hpp>
#include <set>

#include "clips/joined_limbs.hpp"
#include "clips/space_names.hpp"
#include "commands.hpp"
#include "features/frame_rate.hpp"
#include "import/character_import.hpp"
#include "io/files.hpp"
#include "io/text.hpp"
#include "networks/kinds.hpp"
#include "rig/humanoid.hpp"

namespace saunter::cli {
namespace {

using Json = nlohmann::ordered_json;

/// Each fact is added once, in both forms.
struct Report {
    Json json = Json::object();
    std::string text;

    void add_line(std::string_view label, const std::string& value) {
        text += fmt::format("  {:<8}{}\n", label, value);
    }
    void start(const std::string& file, const char* type) {
        json = {{"file", file}, {"type", type}};
        text = fmt::format("{}: {}\n", file, type);
    }
};

bool is_model(const std::string& file) {
    if (sdk::extension_of(file) == ".saunter") return true;
    constexpr std::string_view kMagic = "SAUNTER";
    std::array<char, kMagic.size()> start{};
    std::error_code ignored;
    return std::filesystem::is_regular_file(file, ignored) &&
           std::ifstream(file, std::ios::binary).read(start.data(), start.size()) &&
           std::string_view(start.data(), start.size()) == kMagic;
}

void add_legs(Report& report, const sdk::Clip& still) {
    const core::Skeleton& skeleton = still.skeleton;
    const auto pose = still.pose(0);
    core::Humanoid body = core::find_humanoid(skeleton, skeleton.to_world(skeleton.rest));
    if (!body.has_legs()) body = core::find_humanoid(skeleton, skeleton.to_world(pose));
    report.json["humanoid"] = body.has_legs();
    report.json["four_legs"] = body.is_animal;
    if (body.is_animal)
        return report.add_line("legs", "four legs, so a model of it blends styles but cannot be steered");
    if (!body.has_legs()) return report.add_line("legs", "none found");
    for (const core::Leg& leg : body.legs) {
        const auto& names = skeleton.names;
        report.add_line(&leg == body.legs.data() ? "legs" : "",
                        fmt::format("{}, {}, {} ({:.2f} m)", names[leg.hip], names[leg.knee], names[leg.ankle],
                                    core::leg_length(skeleton, leg, pose)));
    }
}

void add_skeleton(Report& report, const core::Skeleton& skeleton, std::span<const core::Transform> pose) {
    report.json["joint_count"] = skeleton.size();
    for (int j = 0; j < skeleton.size(); ++j) {
        report.json["joints"].push_back({{"name", skeleton.names[j]}, {"parent", skeleton.parents[j]}});
    }
    report.add_line("joints", std::to_string(skeleton.size()));

    const sdk::Clip still{.skeleton = skeleton, .poses = {pose.begin(), pose.end()}};
    add_legs(report, sdk::with_limbs_joined(still).value_or(still));
}

void add_space(Report& report, const sdk::SourceSpace& space) {
    report.json["up"] = sdk::axis_name(space.up);
    report.json["rest_up"] = sdk::axis_name(space.rest_up.value_or(space.up));
    report.json["facing"] = sdk::axis_name(space.facing);
    report.json["metres_per_unit"] = space.metres_per_unit;
    report.add_line("space", sdk::describe(space));
}

void add_takes(Report& report, const std::vector<sdk::Clip>& takes) {
    report.json["takes"] = Json::array();
    for (size_t i = 0; i < takes.size(); ++i) {
        const sdk::Clip& take = takes[i];
        report.json["takes"].push_back(
            {{"name", take.name}, {"frames", take.frame_count()}, {"fps", take.fps}, {"seconds", take.seconds()}});
        report.add_line(fmt::format("take {}", i + 1),
                        fmt::format("{}{} frame{} at {:.5g} Hz, {:.2f} s",
                                    take.name.empty() ? "" : sdk::in_quotes(take.name) + ", ", take.frame_count(),
                                    take.frame_count() == 1 ? "" : "s", take.fps, take.seconds()));
    }
}

void add_meshes(Report& report, const std::vector<sdk::SkinnedMesh>& meshes) {
    for (const sdk::SkinnedMesh& mesh : meshes) {
        const size_t triangles = mesh.indices.size() / 3;
        report.json["meshes"].push_back({{"name", mesh.name},
                                         {"vertices", mesh.vertices.size()},
                                         {"triangles", triangles},
                                         {"textured", !mesh.texture.empty()}});
        report.add_line("mesh", fmt::format("{}, {} vertices, {} triangles{}", sdk::in_quotes(mesh.name),
                                            mesh.vertices.size(), triangles, mesh.texture.empty() ? "" : ", textured"));
    }
}

void add_model(Report& report, const std::string& file) {
    const Model model(file);
    const saunter_model_info info = model.info();
    report.start(file, "model");
    std::string styles;
    for (int style = 0; style < info.style_count; ++style) {
        report.json["styles"].push_back(model.style_name(style));
        styles += fmt::format("{}{}", style > 0 ? ", " : "", model.style_name(style));
    }
    report.json["fps"] = info.frame_rate;
    report.json["hidden_units"] = info.hidden_count;
    report.json["has_gait"] = info.has_gait != 0;
    report.json["has_gait_ladder"] = info.has_gait_ladder != 0;
    report.json["has_moves"] = info.has_moves != 0;
    report.json["kind"] = model.kind();
    report.json["has_style_blending"] = info.has_style_blending != 0;
    report.json["has_filling"] = info.has_filling != 0;
    report.add_line("kind", fmt::format("{}; it {} fill in", model.kind(), info.has_filling != 0 ? "can" : "cannot"));
    report.add_line("styles", styles + (info.has_style_blending != 0 ? "" : " (to start in; they cannot be blended)"));
    for (int d = 0; d < info.descriptor_count; ++d) {
        float low = 0;
        float high = 0;
        const char* name = model.descriptor(d, &low, &high);
        report.json["descriptors"].push_back({{"name", name}, {"low", low}, {"high", high}});
        report.add_line("", fmt::format("{}, captured from {:g} to {:g}", name, low, high));
    }
    report.add_line("steps", fmt::format("{:.5g} Hz, {} hidden units", info.frame_rate, info.hidden_count));
    report.add_line("gait", info.has_gait == 0          ? "none, so it cannot be steered"
                            : info.has_moves != 0       ? "stands, walks, runs, backs, strafes and jumps in each style"
                            : info.has_gait_ladder != 0 ? "steerable; changes style with speed"
                                                        : "steerable");

    std::vector<saunter_transform> rest(info.joint_count);
    model.rest_pose(rest);
    core::Skeleton skeleton;
    for (int j = 0; j < info.joint_count; ++j) {
        skeleton.add(model.joint_name(j), model.joint_parent(j), core::from_c(rest[j]));
    }
    add_skeleton(report, skeleton, skeleton.rest);

    const std::vector<std::string> credits = core::read_model_file(file).credits;
    report.json["credits"] = credits;
    for (const std::string& credit : credits) report.add_line(&credit == credits.data() ? "credits" : "", credit);
}

/// A scene file may hold takes, a character, or both.
void add_capture(Report& report, const InfoOptions& options) {
    std::set<std::string> said;
    const sdk::Log warn_once = [&](const std::string& line) {
        if (said.insert(line).second) warn(line);
    };
    std::optional<sdk::Capture> capture;
    std::optional<sdk::SkinnedCharacter> character;
    try {
        capture = sdk::import_capture(options.file, options.import, warn_once);
    } catch (const sdk::NoAnimationError&) {
        character = sdk::import_character(options.file, options.import, warn_once);
    }
    if (capture && sdk::is_scene_file(options.file)) {
        try {
            character = sdk::import_character(options.file, options.import, warn_once);
        } catch (const sdk::InputError& error) {
            warn(fmt::format("Usable as a capture, but not as a character: {}", error.what()));
        }
    }

    report.start(options.file, !capture || (character && !character->meshes.empty()) ? "character" : "capture");
    report.json["format"] = sdk::format_name(options.file);
    report.add_line("format", sdk::format_name(options.file));
    if (capture) {
        add_space(report, capture->space);
        add_skeleton(report, capture->takes[0].skeleton, capture->takes[0].pose(0));
        add_takes(report, capture->takes);
        if (capture->takes.size() == 1) sdk::check_frame_rate(capture->takes[0], options.file, warn);
    } else {
        add_space(report, character->space);
        add_skeleton(report, character->skeleton, character->skeleton.rest);
        add_takes(report, {});
    }
    if (character) add_meshes(report, character->meshes);
}

}  // namespace

void info(const InfoOptions& options) {
    Report report;
    if (is_model(options.file)) {
        add_model(report, options.file);
    } else {
        add_capture(report, options);
    }
    // A file's name need not be UTF-8.
    fmt::print("{}",
               options.json ? report.json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n" : report.text);
}

}  // namespace saunter::cli
