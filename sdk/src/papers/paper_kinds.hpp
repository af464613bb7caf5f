#pragma once

#include "training/trainer.hpp"

namespace saunter::sdk {

/// The papers' models, and their presets.
std::span<const TrainableKind> paper_kinds();

}  // namespace saunter::sdk
