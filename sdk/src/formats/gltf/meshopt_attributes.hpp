// What KHR_meshopt_compression adds to EXT_meshopt_compression, by appendices A and B of its specification. Debian 12's
// meshoptimizer, 0.18, is older than both.
#pragma once

#include <span>
#include <string_view>

namespace saunter::sdk {

bool is_meshopt_version_1(std::string_view packed);

/// Fills `out`, which is whole elements of `stride` bytes: a multiple of 4, up to 256. False if the data is faulty.
bool unpack_meshopt_version_1(std::string_view packed, size_t stride, std::span<char> out);

/// From luma and chroma to red, green and blue. `stride` is 4 or 8.
void undo_meshopt_colour_filter(std::span<char> elements, size_t stride);

}  // namespace saunter::sdk
