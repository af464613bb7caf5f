#pragma once

#include <filesystem>
#include <saunter/saunter.hpp>
#include <string_view>
#include <vector>

namespace saunter::sdk {

/// The weights that "normal:0.8,drunk:0.2" or "drunk" stands for. Empty text gives the first style.
/// Throws InputError, naming `model_file`.
std::vector<float> parse_style_blend(const Model& model, const std::filesystem::path& model_file,
                                     std::string_view text);

}  // namespace saunter::sdk
