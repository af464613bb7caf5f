#include <fmt/core.h>

#include "clips/body_measures.hpp"
#include "clips/joined_limbs.hpp"
#include "clips/space.hpp"
#include "clips/space_names.hpp"

namespace saunter::sdk {
namespace {

namespace fs = std::filesystem;

constexpr Vec3 kY{0, 1, 0};
constexpr Vec3 kZ{0, 0, 1};
constexpr double kAdultLeg = 0.85;  // metres, thigh plus shin

/// A unit, and the leg lengths in metres that make it believable. No two overlap, and the rarer units get less room.
struct UnitFit {
    Unit unit;
    double shortest;
    double longest;
};
constexpr std::array<UnitFit, 7> kUnitFits{{
    {kCentimetre, 0.45, 1.5},
    {kMetre, 0.45, 1.5},
    {kMillimetre, 0.45, 1.5},
    {kInch, 0.6, 1.143},
    {kCmuUnit, 0.6, 1.15},
    {kDecimetre, 0.65, 1.06},
    {kFoot, 0.65, 1.06},
}};

double humanoid_unit(double leg, std::optional<double> declared) {
    const auto fits = [leg](double metres, double shortest, double longest) {
        return leg * metres >= shortest && leg * metres <= longest;
    };
    if (declared && fits(*declared, 0.2, 1.8)) return *declared;
    for (const UnitFit& fit : kUnitFits) {
        // A giant is likelier than a file that says metres and means feet.
        if (declared && fits(*declared, 1.8, 4) && fit.unit.metres == kFoot.metres) continue;
        if (fits(fit.unit.metres, fit.shortest, fit.longest)) return fit.unit.metres;
    }
    if (declared && fits(*declared, 0.05, 4)) return *declared;
    return std::clamp(kAdultLeg / leg, kMinMetresPerUnit, kMaxMetresPerUnit);
}

/// With no human to measure, only a size that is absurd in the usual unit changes it.
double other_unit(double size, std::optional<double> declared) {
    if (declared && (size == 0 || (size * *declared >= 0.005 && size * *declared <= 50))) return *declared;
    if (size > 0 && size < 5) return kMetre.metres;
    return size < 1000 ? kCentimetre.metres : kMillimetre.metres;
}

/// Standing along an axis speaks for it, but so does lying on its floor, and walking or swimming along it speaks
/// against. Custom decides only what these leave open.
Vec3 humanoid_up(const BodyMeasures& body, const Vec3& expected) {
    const std::optional<Vec3> rest_up = body.rest_up();
    const auto score = [&](const Vec3& axis) {
        const float custom = axis == expected ? 0.3F : axis == kY || axis == kZ ? 0.1F : -0.3F;
        if (!body.moves()) return body.uprightness(axis) + custom;
        return body.uprightness(axis) + custom + (axis == rest_up ? 0.2F : 0) + 1.15F * body.floor_share(axis) -
               0.9F * core::smooth_step(1.5F, 3.5F, body.travel(axis));
    };
    Vec3 best = expected;
    for (const Vec3& axis : {kY, kZ, core::kLeft, -kY, -kZ, -core::kLeft}) {
        if (score(axis) > score(best)) best = axis;
    }
    return best;
}

/// Y, unless it moves over a floor across Z and has none across Y.
Vec3 other_up(const BodyMeasures& body) {
    const bool z_up =
        body.floor_share(kZ) > 0.8F && body.floor_share(kY) < 0.5F && body.travel(kY) > 2 * body.travel(kZ);
    return z_up ? kZ : kY;
}

std::optional<Vec3> axis_option(const std::string& text, std::string_view flag, const fs::path& file) {
    const std::optional<Vec3> axis = parse_axis(text);
    if (!axis && !text.empty()) {
        throw InputError(file, fmt::format("{} {} is not an axis; give x, y, z, -x, -y or -z", flag, text));
    }
    return axis;
}

Vec3 find_up(const BodyMeasures& body, const std::optional<SourceSpace>& declared, const fs::path& file,
             const Log& warn) {
    if (!body.is_humanoid()) return declared ? declared->up : other_up(body);
    const Vec3 up = humanoid_up(body, declared ? declared->up : kY);
    if (declared && up != declared->up) {
        warn(fmt::format("{}: should be {} up, but its body is {} up, and is read so (--up overrides)", file.string(),
                         axis_name(declared->up), axis_name(up)));
    }
    return up;
}

Vec3 find_facing(const BodyMeasures& body, const std::optional<SourceSpace>& declared, const Vec3& up) {
    if (const std::optional<Vec3> facing = body.rest_facing(up)) return *facing;
    if (declared && declared->up == up && glm::dot(declared->facing, up) == 0) return declared->facing;
    return nearest_axis(glm::conjugate(core::rotation_between(up, core::kUp)) * core::kForward);
}

double find_unit(const BodyMeasures& body, const std::optional<SourceSpace>& declared, const fs::path& file,
                 const Log& warn) {
    const std::optional<double> said = declared ? std::optional(declared->metres_per_unit) : std::nullopt;
    const double unit = body.is_humanoid() ? humanoid_unit(body.size(), said) : other_unit(body.size(), said);
    if (said && std::abs(unit / *said - 1) > 1e-4) {
        warn(fmt::format("{}: in {} its {} would be {:.3g} m long, so it is read in {} (--unit overrides)",
                         file.string(), unit_name(*said), body.is_humanoid() ? "legs" : "skeleton", body.size() * *said,
                         unit_name(unit)));
    }
    return unit;
}

}  // namespace

SourceSpace detect_space(std::span<const Clip> takes, const std::optional<SourceSpace>& declared,
                         const ImportOptions& options, const fs::path& file, const Log& warn) {
    const std::optional<Vec3> up = axis_option(options.up, "--up", file);
    const std::optional<Vec3> facing = axis_option(options.facing, "--facing", file);
    const std::optional<double> unit = parse_unit(options.unit);
    if (!unit && !options.unit.empty()) {
        throw InputError(file, fmt::format("--unit {} is not a unit; give m, cm, mm, in, ft, or metres per unit as a "
                                           "number from {} to {}",
                                           options.unit, kMinMetresPerUnit, kMaxMetresPerUnit));
    }

    std::vector<Clip> joined;
    for (const Clip& take : takes) {
        std::optional<Clip> whole = with_limbs_joined(take);
        if (!whole) break;
        joined.push_back(std::move(*whole));
    }
    const BodyMeasures body(joined.empty() ? takes : joined);
    SourceSpace space;
    space.up = up ? *up : find_up(body, declared, file, warn);
    if (body.moves() && body.rest_up() != space.up) space.rest_up = body.rest_up();
    const Vec3 rest_up = space.rest_up.value_or(space.up);
    if (facing && std::abs(glm::dot(*facing, rest_up)) > 0.5F) {
        throw InputError(file, fmt::format("its rest pose stands along {}, so it cannot face {}; give another --facing",
                                           axis_name(rest_up), axis_name(*facing)));
    }
    space.facing = facing ? *facing : find_facing(body, declared, rest_up);
    space.metres_per_unit = unit ? *unit : find_unit(body, declared, file, warn);
    return space;
}

}  // namespace saunter::sdk
