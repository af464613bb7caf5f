#pragma once

#include "features/corpus.hpp"
#include "model/model.hpp"

namespace saunter::sdk {

/// Lets the trained model walk, and makes each style's variation chain avoid the moves after which it could pass for
/// another style: an actor drops out of character now and then, and not every two strides join well.
void audition_variation(core::ModelData& model, const Corpus& corpus, std::uint64_t seed);

}  // namespace saunter::sdk
