// The .saunter format: docs/research/model-file.md.
#pragma once

#include <string>
#include <string_view>

#include "model/model.hpp"

namespace saunter::core {

inline constexpr int kModelFormatVersion = 3;
inline constexpr size_t kModelHeaderBytes = 20;
inline constexpr size_t kMaxModelBytes = size_t{1} << 28;

std::uint32_t crc32(std::string_view bytes);

/// Puts the header, with its size and checksum, before a body.
std::string seal_model(std::string_view body, int version = 1);

/// In the oldest format that can hold it, so that older runtimes open what they can.
std::string write_model(const ModelData& model);

/// Reads a kind's own section of the file.
using NetworkReader = std::shared_ptr<const Network> (*)(ByteReader&, const NetworkShape&);

/// The file's side of read_model(), in networks/kinds.hpp. `reader_for` throws for a kind that it lacks.
ModelData parse_model(std::string_view bytes, NetworkReader (*reader_for)(const std::string& kind));

}  // namespace saunter::core
