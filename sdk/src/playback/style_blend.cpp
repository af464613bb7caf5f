#include "playback/style_blend.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/error.hpp"
#include "io/text.hpp"

namespace saunter::sdk {
namespace {

int find_style(const Model& model, const std::filesystem::path& model_file, std::string_view name) {
    std::string known;
    for (int style = 0; style < model.info().style_count; ++style) {
        if (lower_case(model.style_name(style)) == lower_case(name)) return style;
        known += fmt::format("{}{}", style > 0 ? ", " : "", model.style_name(style));
    }
    throw InputError(model_file, fmt::format("has no style {}; choose from {}", in_quotes(name), known));
}

}  // namespace

std::vector<float> parse_style_blend(const Model& model, const std::filesystem::path& model_file,
                                     std::string_view text) {
    constexpr double kHeaviest = 1e9;
    std::vector<float> weights(model.info().style_count);
    if (text.empty()) weights[0] = 1;
    while (!text.empty()) {
        const std::string_view item = text.substr(0, text.find(','));
        text.remove_prefix(std::min(item.size() + 1, text.size()));
        const size_t colon = item.find(':');
        const auto weight = colon == std::string_view::npos ? 1.0 : parse_number(trimmed(item.substr(colon + 1)));
        if (!weight || *weight < 0 || *weight > kHeaviest) {
            throw InputError(
                model_file,
                fmt::format("{} has no usable weight; write NAME:0.5, with a weight of 0 or more", in_quotes(item)));
        }
        weights[find_style(model, model_file, trimmed(item.substr(0, colon)))] += static_cast<float>(*weight);
    }
    if (*std::max_element(weights.begin(), weights.end()) <= 0) {
        throw InputError(model_file, "every style's weight is 0; give one a weight above 0");
    }
    return weights;
}

}  // namespace saunter::sdk
