// Loading a model of any kind that this build has.
#pragma once

#include "model/model_file.hpp"

namespace saunter::core {

/// Throws Error, with a message that follows the file's name.
ModelData read_model(std::string_view bytes);

/// Throws Error, with a message that starts with the path, which is UTF-8.
ModelData read_model_file(const std::string& path);

}  // namespace saunter::core
