#ifndef _WIN32

#include <dlfcn.h>
#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __APPLE__
#include <crt_externs.h>
#include <mach-o/dyld.h>
#endif

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <system_error>
#include <utility>

#include "io/system.hpp"

namespace saunter::sdk {
namespace {

namespace fs = std::filesystem;

char** environment() {
#ifdef __APPLE__
    return *_NSGetEnviron();  // a shared library cannot see `environ` there
#else
    return environ;
#endif
}

class Descriptor {
public:
    explicit Descriptor(int number = -1) : number_(number) {}
    Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~Descriptor() {
        if (number_ >= 0) close(number_);
    }
    int get() const { return number_; }

private:
    int number_;
};

/// A copy that no other program inherits. It avoids the standard streams' numbers, which a daemon may have freed.
int private_copy(int number) { return fcntl(number, F_DUPFD_CLOEXEC, STDERR_FILENO + 1); }

/// The end to read from, and the end to write to.
std::pair<Descriptor, Descriptor> open_pipe() {
    std::array<int, 2> numbers{};
    if (pipe(numbers.data()) != 0) throw std::system_error(errno, std::generic_category());
    const Descriptor reading(numbers[0]), writing(numbers[1]);
    std::pair ends(Descriptor(private_copy(reading.get())), Descriptor(private_copy(writing.get())));
    if (ends.first.get() < 0 || ends.second.get() < 0) throw std::system_error(errno, std::generic_category());
    return ends;
}

/// Unlike fork, posix_spawn runs none of our code in the child, where another thread's locks would stay held for ever.
pid_t spawn(std::vector<std::string> command, Process::Pipe pipe, int far_end) {
    std::vector<char*> argv(command.size() + 1, nullptr);
    for (size_t k = 0; k < command.size(); ++k) argv[k] = command[k].data();

    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    int flags = POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF;
    if (pipe == Process::Pipe::kFromOutput) {
        posix_spawn_file_actions_addopen(&streams, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
        posix_spawn_file_actions_adddup2(&streams, far_end, STDOUT_FILENO);
        posix_spawn_file_actions_addopen(&streams, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    } else {
        posix_spawn_file_actions_adddup2(&streams, far_end, STDIN_FILENO);
        flags |= POSIX_SPAWN_SETPGROUP;
    }

    // The signals that the host blocks or ignores would be passed on, and these are what end a runaway.
    sigset_t blocked, restored;
    sigemptyset(&blocked);
    sigemptyset(&restored);
    for (const int signal : {SIGPIPE, SIGXCPU}) sigaddset(&restored, signal);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &blocked);
    posix_spawnattr_setsigdefault(&attributes, &restored);
    posix_spawnattr_setflags(&attributes, static_cast<short>(flags));

    pid_t id = 0;
    const int error = posix_spawnp(&id, argv[0], &streams, &attributes, argv.data(), environment());
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&streams);
    if (error != 0) throw std::system_error(error, std::generic_category());
    return id;
}

bool wait_for_success(pid_t id) {
    int status = 0;
    while (waitpid(id, &status, 0) < 0) {
        if (errno != EINTR) return false;
    }
    return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

void lower_limit(decltype(RLIMIT_CPU) resource, rlim_t value) {
    rlimit limit{};
    getrlimit(resource, &limit);
    limit.rlim_cur = std::min(limit.rlim_cur, value);
    setrlimit(resource, &limit);
}

fs::path without_links(const fs::path& path) {
    std::error_code missing;
    return fs::canonical(path, missing);
}

}  // namespace

void use_utf8(int& /*argc*/, char**& /*argv*/) {}

void survive_closed_pipes() { std::signal(SIGPIPE, SIG_IGN); }

bool errors_go_to_terminal() { return isatty(STDERR_FILENO) != 0; }

fs::path program_path() {
#ifdef __APPLE__
    std::array<char, PATH_MAX> path{};
    std::uint32_t size = path.size();
    return _NSGetExecutablePath(path.data(), &size) == 0 ? without_links(path.data()) : fs::path();
#else
    std::error_code missing;
    return fs::read_symlink("/proc/self/exe", missing);
#endif
}

fs::path library_path() {
    Dl_info library{};
    const bool found = dladdr(reinterpret_cast<void*>(&library_path), &library) != 0;
    return found ? without_links(library.dli_fname) : fs::path();
}

fs::path program_file_name(std::string_view name) { return name; }

std::vector<fs::path> font_folders() {
#ifdef __APPLE__
    constexpr const char* kOwn = "Library/Fonts";
    std::vector<fs::path> folders{"/Library/Fonts", "/System/Library/Fonts"};
#else
    constexpr const char* kOwn = ".local/share/fonts";
    std::vector<fs::path> folders{"/usr/local/share/fonts", "/usr/share/fonts"};
#endif
    if (const char* home = std::getenv("HOME")) folders.insert(folders.begin(), fs::path(home) / kOwn);
    return folders;
}

unsigned long process_id() { return getpid(); }

File open_file(const fs::path& path, Access access) {
    return File(std::fopen(path.c_str(), access == Access::kRead ? "rb" : "wb"));
}

bool flush_to_disk(std::FILE* file) { return std::fflush(file) == 0 && fsync(fileno(file)) == 0; }

void confine_this_process(const ProcessLimits& limits) {
    lower_limit(RLIMIT_CORE, 0);
    lower_limit(RLIMIT_CPU, limits.processor_time.count());
#ifdef __linux__
    if (rlim_t pages = 0; std::ifstream("/proc/self/statm") >> pages) {
        lower_limit(RLIMIT_AS, pages * sysconf(_SC_PAGESIZE) + limits.extra_memory_bytes);
    }
#endif
}

File take_standard_output() {
    File output(fdopen(private_copy(STDOUT_FILENO), "wb"));
    const Descriptor nowhere(open("/dev/null", O_WRONLY));
    dup2(nowhere.get(), STDOUT_FILENO);
    return output;
}

struct Process::Handles {
    Descriptor pipe;
    pid_t id = 0;  // 0 once it has been waited for
};

Process::Process(const std::vector<std::string>& command, Pipe pipe) : handles_(std::make_unique<Handles>()) {
    auto [near_end, far_end] = open_pipe();
    if (pipe == Pipe::kToInput) std::swap(near_end, far_end);
    handles_->id = spawn(command, pipe, far_end.get());
    handles_->pipe = std::move(near_end);
}

Process::~Process() {
    // A host that ignores SIGCHLD, or reaps every child, may have freed the id for another process.
    if (handles_->id == 0 || waitpid(handles_->id, nullptr, WNOHANG) != 0) return;
    kill(handles_->id, SIGKILL);
    wait_for_success(handles_->id);
}

bool Process::read(std::span<char> bytes, Deadline deadline) {
    while (!bytes.empty()) {
        const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Deadline::clock::now()).count();
        pollfd watched{handles_->pipe.get(), POLLIN, 0};
        const int ready = poll(&watched, 1, static_cast<int>(std::clamp<long long>(left, 0, INT_MAX)));
        const ssize_t count = ready > 0 ? ::read(watched.fd, bytes.data(), bytes.size()) : ready;
        if (count == 0 || (count < 0 && errno != EINTR)) return false;
        if (count > 0) bytes = bytes.subspan(count);
    }
    return true;
}

bool Process::write(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = ::write(handles_->pipe.get(), bytes.data(), bytes.size());
        if (count < 0 && errno != EINTR) return false;
        if (count > 0) bytes.remove_prefix(count);
    }
    return true;
}

bool Process::finish() {
    handles_->pipe = Descriptor();
    return handles_->id != 0 && wait_for_success(std::exchange(handles_->id, 0));
}

}  // namespace saunter::sdk

#endif
