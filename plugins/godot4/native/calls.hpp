// The calls of saunter.h, by name and in bytes, as the add-on's backends/backend.gd describes them.
#pragma once

#include <string>
#include <vector>

#include "objects.hpp"
#include "update_queue.hpp"

namespace saunter::godot {

/// Gives the reply, or throws the reason for a failure.
std::vector<uint8_t> run_call(Objects& objects, UpdateQueue& queue, const std::string& name, int32_t id, Bytes input);

}  // namespace saunter::godot
