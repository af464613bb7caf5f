#pragma once

#include <string>

namespace saunter::sdk {

/// The same FBX file, binary or text, with no rotation curve that wraps from 180 to -180 degrees between two frames.
///
/// Assimp takes such a jump for a whole turn, and adds keys inside it, which later cannot be told from the file's own.
/// A turn between keys that are frames apart is meant, and stays. A damaged file comes back as it was.
std::string unwrap_euler_curves(std::string file);

}  // namespace saunter::sdk
