#pragma once

#include <string>

namespace saunter::sdk {

/// The same FBX file, binary or text, with no rotation curve that goes half a turn between two keys.
///
/// Assimp adds keys of its own inside such a turn. They are off the frames, and later cannot be told from the file's.
/// A damaged file comes back as it was.
std::string repair_euler_curves(std::string file);

}  // namespace saunter::sdk
