#include "followed_capture.hpp"

#include <fmt/core.h>

#include <numeric>

#include "commands.hpp"
#include "networks/kinds.hpp"
#include "playback/style_blend.hpp"

namespace saunter::cli {

FollowedCapture::FollowedCapture(const std::string& model_file, const std::string& capture_file,
                                 const std::string& style, const sdk::ImportOptions& import)
    : model(core::read_model_file(model_file)) {
    if (model.control_count > 0) {
        throw sdk::InputError(model_file,
                              "is led by a game's controls, so it cannot follow a capture; train one with --kind crbm "
                              "--preset filling");
    }
    capture = sdk::import_capture(capture_file, import, warn);
    if (capture.takes.size() > 1)
        throw sdk::InputError(capture_file, fmt::format("has {} takes; choose one with --take", capture.takes.size()));
    if (style.empty()) return;
    style_weights = sdk::parse_style_blend(Model(model_file), model_file, style);
    const float sum = std::accumulate(style_weights.begin(), style_weights.end(), 0.0F);
    for (float& weight : style_weights) weight /= sum;
}

}  // namespace saunter::cli
