#include "clips/space_names.hpp"

#include <fmt/core.h>

#include "clips/source_space.hpp"
#include "io/text.hpp"

namespace saunter::sdk {
namespace {

constexpr std::array kUnits{kMetre, kDecimetre, kCentimetre, kMillimetre, kInch, kFoot, kCmuUnit};

int largest_component(const Vec3& direction) {
    const Vec3 size = glm::abs(direction);
    return size.x > size.y && size.x > size.z ? 0 : size.z > size.y ? 2 : 1;
}

}  // namespace

std::string axis_name(const Vec3& direction) {
    const int axis = largest_component(direction);
    return fmt::format("{}{}", direction[axis] < 0 ? "-" : "", "XYZ"[axis]);
}

Vec3 nearest_axis(const Vec3& direction) {
    const int axis = largest_component(direction);
    Vec3 nearest{0};
    nearest[axis] = direction[axis] < 0 ? -1 : 1;
    return nearest;
}

std::optional<Vec3> parse_axis(std::string_view text) {
    const bool negative = text.starts_with('-');
    const std::string letter = lower_case(text.substr(negative || text.starts_with('+') ? 1 : 0));
    if (letter != "x" && letter != "y" && letter != "z") return std::nullopt;
    Vec3 axis{0};
    axis[letter[0] - 'x'] = negative ? -1 : 1;
    return axis;
}

std::string unit_name(double metres_per_unit) {
    for (const Unit& unit : kUnits) {
        if (std::abs(metres_per_unit / unit.metres - 1) < 1e-4) return std::string(unit.name);
    }
    return fmt::format("units of {:.4g} m", metres_per_unit);
}

std::optional<double> parse_unit(std::string_view text) {
    const std::string lower = lower_case(text);
    for (const Unit& unit : kUnits) {
        if (lower == unit.symbol || lower == unit.name) return unit.metres;
    }
    const std::optional<double> metres = parse_number(text);
    return metres && *metres >= kMinMetresPerUnit && *metres <= kMaxMetresPerUnit ? metres : std::nullopt;
}

std::string describe(const SourceSpace& space) {
    const std::string rest = space.rest_up ? fmt::format("rest pose {} up and ", axis_name(*space.rest_up)) : "";
    return fmt::format("{} up, {}facing {}, {}", axis_name(space.up), rest, axis_name(space.facing),
                       unit_name(space.metres_per_unit));
}

}  // namespace saunter::sdk
