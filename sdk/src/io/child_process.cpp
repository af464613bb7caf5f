#include "io/child_process.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <fstream>
#include <system_error>

namespace saunter::sdk {
namespace {

/// Ends the child's output. Its exit status would not do, because a host that ignores SIGCHLD never gets that.
constexpr std::string_view kFinished = "\nfinished\n";

void lower_limit(decltype(RLIMIT_CPU) resource, rlim_t value) {
    rlimit limit{};
    getrlimit(resource, &limit);
    limit.rlim_cur = std::min(limit.rlim_cur, value);
    setrlimit(resource, &limit);
}

bool write_all(int file, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = write(file, bytes.data(), bytes.size());
        if (count < 0 && errno != EINTR) return false;
        if (count > 0) bytes.remove_prefix(count);
    }
    return true;
}

std::string read_all(int file) {
    std::string bytes;
    std::array<char, 1 << 16> block;
    while (const ssize_t count = read(file, block.data(), block.size())) {
        if (count < 0 && errno != EINTR) break;
        if (count > 0) bytes.append(block.data(), count);
    }
    return bytes;
}

[[noreturn]] void be_child(const std::function<std::string()>& work, const ProcessBudget& budget, int output) {
    // A crash is an answer here, so it must not reach the host's handlers, the user's terminal or a core file.
    for (const int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGXCPU, SIGINT, SIGTERM}) {
        std::signal(signal, SIG_DFL);
    }
    const int nowhere = open("/dev/null", O_WRONLY);
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) dup2(nowhere, stream);
    lower_limit(RLIMIT_CORE, 0);
    lower_limit(RLIMIT_CPU, budget.processor_seconds);
    if (rlim_t pages = 0; std::ifstream("/proc/self/statm") >> pages) {
        lower_limit(RLIMIT_AS, pages * sysconf(_SC_PAGESIZE) + budget.extra_memory_bytes);
    }
    try {
        _exit(write_all(output, work()) && write_all(output, kFinished) ? 0 : 1);
    } catch (...) {
        _exit(1);
    }
}

}  // namespace

std::optional<std::string> run_in_child_process(const std::function<std::string()>& work, const ProcessBudget& budget) {
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) throw std::system_error(errno, std::generic_category(), "cannot open a pipe");
    const pid_t child = fork();
    const int fork_error = errno;
    if (child == 0) {
        close(ends[0]);
        be_child(work, budget, ends[1]);
    }
    close(ends[1]);
    std::string bytes = read_all(ends[0]);
    close(ends[0]);
    if (child < 0) throw std::system_error(fork_error, std::generic_category(), "cannot start a process");
    while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
    }
    if (!bytes.ends_with(kFinished)) return std::nullopt;
    bytes.resize(bytes.size() - kFinished.size());
    return bytes;
}

}  // namespace saunter::sdk
