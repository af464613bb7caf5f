// Work that may crash or hang, done in a fresh process that sends back one answer.
#pragma once

#include <chrono>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "io/system.hpp"

namespace saunter::sdk {

struct ChildAnswer {
    enum class Outcome {
        kAnswered,
        kStranger,  ///< The program did not greet as expected: it is another one, or could not load.
        kFailed,    ///< It threw, crashed or outran its ProcessLimits.
        kTimedOut,
    };
    Outcome outcome = Outcome::kFailed;
    std::string bytes;
};

/// Runs `command`, which is to call answer_parent with the same `greeting`. The child is gone when this returns.
/// Any thread may call it. Throws std::system_error if the program cannot be started.
ChildAnswer ask_child(const std::vector<std::string>& command, std::string_view greeting,
                      std::chrono::milliseconds wall_time);

/// The child's side: sends what `work` returns, and ends the process.
[[noreturn]] void answer_parent(std::string_view greeting, const ProcessLimits& limits,
                                const std::function<std::string()>& work);

}  // namespace saunter::sdk
