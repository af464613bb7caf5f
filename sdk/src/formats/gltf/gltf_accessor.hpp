#pragma once

#include "formats/gltf/gltf_document.hpp"

namespace saunter::sdk {

/// The accessor's elements, `width` numbers each, from any component type: normalised if it says so, and with its
/// sparse values in place. Throws InputError, also if its elements have another width.
std::vector<double> read_accessor(GltfDocument& document, int index, int width);

/// Scales whole numbers of the accessor's component type to 0..1 or -1..1, if it is marked as normalised.
void normalise(const tinygltf::Accessor& accessor, std::span<double> values);

}  // namespace saunter::sdk
