// The .saunter format: docs/model-file.md.
#pragma once

#include <string>
#include <string_view>

#include "model/model.hpp"

namespace saunter::core {

inline constexpr int kModelFormatVersion = 1;
inline constexpr size_t kModelHeaderBytes = 20;
inline constexpr size_t kMaxModelBytes = size_t{1} << 28;

std::uint32_t crc32(std::string_view bytes);

/// Puts the header, with its size and checksum, before a body.
std::string seal_model(std::string_view body);

std::string write_model(const ModelData& model);

/// Throws Error, with a message that follows the file's name.
ModelData read_model(std::string_view bytes);

/// Throws Error, with a message that starts with the path, which is UTF-8.
ModelData read_model_file(const std::string& path);

}  // namespace saunter::core
