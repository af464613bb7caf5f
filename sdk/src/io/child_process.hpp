#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>

namespace saunter::sdk {

struct ProcessBudget {
    unsigned processor_seconds = 0;
    std::size_t extra_memory_bytes = 0;
};

/// What `work` returns when it is run in a copy of this process, or nothing if it throws, crashes or outruns its
/// budget. Throws std::system_error if no process can be started.
std::optional<std::string> run_in_child_process(const std::function<std::string()>& work, const ProcessBudget& budget);

}  // namespace saunter::sdk
