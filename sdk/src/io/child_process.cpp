// The child sends its greeting, its answer's size, and the answer. Its exit status would not do to tell that it
// finished, as a host that ignores SIGCHLD never gets that. Nor would the pipe's end, which a host's fork can hold
// open.
#include "io/child_process.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>

namespace saunter::sdk {
namespace {

bool send(std::FILE* pipe, const void* bytes, size_t size) {
    return std::fwrite(bytes, 1, size, pipe) == size && std::fflush(pipe) == 0;
}

bool receive_answer(Process& child, Process::Deadline deadline, std::string& bytes) {
    std::uint64_t size = 0;
    if (!child.read({reinterpret_cast<char*>(&size), sizeof size}, deadline)) return false;
    // In parts, so that a size from a child that has damaged itself claims no memory.
    constexpr std::uint64_t kPartBytes = 16 << 20;
    while (bytes.size() < size) {
        const size_t had = bytes.size();
        bytes.resize(had + std::min<std::uint64_t>(size - had, kPartBytes));
        if (!child.read(std::span(bytes).subspan(had), deadline)) return false;
    }
    return true;
}

}  // namespace

ChildAnswer ask_child(const std::vector<std::string>& command, std::string_view greeting,
                      std::chrono::milliseconds wall_time) {
    using Outcome = ChildAnswer::Outcome;
    const Process::Deadline deadline = Process::Deadline::clock::now() + wall_time;
    Process child(command, Process::Pipe::kFromOutput);
    std::string heard(greeting.size(), '\0'), bytes;
    const bool greeted = child.read(heard, deadline) && heard == greeting;
    if (greeted && receive_answer(child, deadline, bytes)) return {Outcome::kAnswered, std::move(bytes)};
    if (Process::Deadline::clock::now() >= deadline) return {Outcome::kTimedOut};
    return {greeted ? Outcome::kFailed : Outcome::kStranger};
}

void answer_parent(std::string_view greeting, const ProcessLimits& limits, const std::function<std::string()>& work) {
    confine_this_process(limits);
    const File pipe = take_standard_output();
    try {
        if (pipe && send(pipe.get(), greeting.data(), greeting.size())) {
            const std::string answer = work();
            const std::uint64_t size = answer.size();
            std::_Exit(send(pipe.get(), &size, sizeof size) && send(pipe.get(), answer.data(), answer.size()) ? 0 : 1);
        }
    } catch (...) {  // the parent learns of it from the missing answer
    }
    std::_Exit(1);
}

}  // namespace saunter::sdk
