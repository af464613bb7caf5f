// Axes and units as users type and read them.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "clips/clip.hpp"

namespace saunter::sdk {

struct Unit {
    std::string_view symbol;
    std::string_view name;
    double metres;
};

inline constexpr Unit kMetre{"m", "metres", 1};
inline constexpr Unit kDecimetre{"dm", "decimetres", 0.1};
inline constexpr Unit kCentimetre{"cm", "centimetres", 0.01};
inline constexpr Unit kMillimetre{"mm", "millimetres", 0.001};
inline constexpr Unit kInch{"in", "inches", 0.0254};
inline constexpr Unit kFoot{"ft", "feet", 0.3048};
inline constexpr Unit kCmuUnit{"cmu", "CMU units (0.0564 m)", 0.0254 / 0.45};

inline constexpr double kMinMetresPerUnit = 1e-6;
inline constexpr double kMaxMetresPerUnit = 1e3;

/// Such as "Z" or "-Y": the axis nearest to a direction.
std::string axis_name(const Vec3& direction);
Vec3 nearest_axis(const Vec3& direction);
std::optional<Vec3> parse_axis(std::string_view text);

/// Such as "inches" or "units of 0.04 m".
std::string unit_name(double metres_per_unit);
/// Metres per unit, from a symbol, a name or a number.
std::optional<double> parse_unit(std::string_view text);

}  // namespace saunter::sdk
