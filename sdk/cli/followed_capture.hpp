#pragma once

#include "import/import.hpp"
#include "model/model.hpp"

namespace saunter::cli {

/// What `fill` and `predict` both read: a model, one take for it to follow, and the user's choice of style.
struct FollowedCapture {
    /// Throws InputError.
    FollowedCapture(const std::string& model_file, const std::string& capture_file, const std::string& style,
                    const sdk::ImportOptions& import);

    core::ModelData model;
    sdk::Capture capture;
    std::vector<float> style_weights;  // they sum to 1; empty if no style was given
};

}  // namespace saunter::cli
