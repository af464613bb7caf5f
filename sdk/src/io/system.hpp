// All that differs between operating systems. system_posix.cpp and system_windows.cpp implement it.
// On every system, a std::string that holds a path or an argument is UTF-8.
#pragma once

#include <chrono>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace saunter::sdk {

/// Makes the arguments and the console UTF-8. Call it first in main.
void use_utf8(int& argc, char**& argv);

/// From now on Process::write fails, where it would have ended this program.
void survive_closed_pipes();

/// Whether standard error is a terminal that understands ANSI escapes.
bool errors_go_to_terminal();

/// The running program's file, or an empty path if the system will not say.
std::filesystem::path program_path();

/// The file of the shared library that holds this code. Call it before the working folder can have changed.
std::filesystem::path library_path();

/// `name` with the extension that programs have here.
std::filesystem::path program_file_name(std::string_view name);

/// Where fonts are installed, the user's own first. They need not exist.
std::vector<std::filesystem::path> font_folders();

unsigned long process_id();

struct CloseFile {
    void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

enum class Access { kRead, kWrite };

/// In binary mode. On failure it is null, and errno has the cause.
File open_file(const std::filesystem::path& path, Access access);

/// Returns once the disk has all that was written. On failure errno has the cause.
bool flush_to_disk(std::FILE* file);

struct ProcessLimits {
    std::chrono::seconds processor_time{0};
    /// Beyond what the process has when the limits are set.
    std::size_t extra_memory_bytes = 0;
};

/// For a process that may run away or crash. It ends at its limits, and leaves no core file or crash dialog.
/// macOS does not enforce the limit on memory.
void confine_this_process(const ProcessLimits& limits);

/// Standard output in binary mode, for the caller alone: whatever else is printed from now on is discarded.
File take_standard_output();

/// Another program, started afresh, with one pipe to it. It is killed if it is still running when this is destroyed.
class Process {
public:
    using Deadline = std::chrono::steady_clock::time_point;

    enum class Pipe {
        kFromOutput,  ///< It has no input, and its errors are discarded.
        kToInput,     ///< Its errors are shown, and it outlives a Ctrl-C so that it can finish its work.
    };

    /// The first word is the program: a path, or a name to look for in PATH. Throws std::system_error.
    Process(const std::vector<std::string>& command, Pipe pipe);
    ~Process();
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;

    /// Fills all of `bytes`. False if its output ends, or the deadline passes, before that.
    bool read(std::span<char> bytes, Deadline deadline);
    /// False if it has stopped reading.
    bool write(std::string_view bytes);
    /// Closes the pipe, and waits for its end. True if it succeeded, and false on a second call.
    bool finish();

private:
    struct Handles;
    std::unique_ptr<Handles> handles_;
};

}  // namespace saunter::sdk
