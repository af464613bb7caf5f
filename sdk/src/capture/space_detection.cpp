#include "capture/space.hpp"
#include "capture/space_names.hpp"

namespace saunter::sdk {

// Goes by the options and the declaration alone: the body is not yet measured.
SourceSpace detect_space(std::span<const Clip> /*takes*/, const std::optional<SourceSpace>& declared,
                         const ImportOptions& options, const std::filesystem::path& /*file*/, const Log& /*warn*/) {
    SourceSpace space = declared.value_or(SourceSpace{.metres_per_unit = kCentimetre.metres});
    space.up = parse_axis(options.up).value_or(space.up);
    space.facing = parse_axis(options.facing).value_or(space.facing);
    space.metres_per_unit = parse_unit(options.unit).value_or(space.metres_per_unit);
    return space;
}

}  // namespace saunter::sdk
