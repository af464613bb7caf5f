#pragma once

#include "features/corpus.hpp"

namespace saunter::sdk {

/// Bends the legs of `motion` so that each ankle follows `ankles` (in the root frame), but stays still and on the
/// ground while it is in contact. It sees the whole clip, so it can share each correction between before and after.
void replant_feet(const Corpus& corpus, std::array<std::vector<Transform>, 2> ankles, RootedMotion& motion);

}  // namespace saunter::sdk
