#ifdef _WIN32

#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <fcntl.h>
#include <io.h>
#include <windows.h>

#include <algorithm>
#include <cstdlib>
#include <system_error>

#include "io/system.hpp"

namespace saunter::sdk {
namespace {

namespace fs = std::filesystem;

/// Bytes. Process::read polls, and takes a pipeful each time, so a large pipe is a fast one.
constexpr DWORD kPipeBytes = 1 << 20;

struct CloseSystemHandle {
    void operator()(HANDLE handle) const { CloseHandle(handle); }
};
using Handle = std::unique_ptr<void, CloseSystemHandle>;

void require(BOOL succeeded) {
    if (succeeded == FALSE) throw std::system_error(static_cast<int>(GetLastError()), std::system_category());
}

std::string to_utf8(const wchar_t* text) {
    const int size = WideCharToMultiByte(CP_UTF8, 0, text, -1, nullptr, 0, nullptr, nullptr);
    std::string result(std::max(size, 1) - 1, '\0');
    WideCharToMultiByte(CP_UTF8, 0, text, -1, result.data(), size, nullptr, nullptr);
    return result;
}

std::wstring to_utf16(const std::string& text) {
    const int size = MultiByteToWideChar(CP_UTF8, 0, text.c_str(), -1, nullptr, 0);
    std::wstring result(std::max(size, 1) - 1, L'\0');
    MultiByteToWideChar(CP_UTF8, 0, text.c_str(), -1, result.data(), size);
    return result;
}

/// One line that CommandLineToArgvW splits into these words. A backslash is an escape only in a run before a quote.
std::wstring command_line(const std::vector<std::string>& words) {
    std::string line;
    for (const std::string& word : words) {
        line += line.empty() ? "\"" : " \"";
        size_t backslashes = 0;
        for (const char letter : word) {
            if (letter == '"') line.append(backslashes + 1, '\\');
            backslashes = letter == '\\' ? backslashes + 1 : 0;
            line += letter;
        }
        line.append(backslashes, '\\') += '"';
    }
    return to_utf16(line);
}

/// Null if `handle` is not open, as a windowed program's standard streams are not.
Handle inheritable_copy(HANDLE handle) {
    HANDLE copy = nullptr;
    if (handle != INVALID_HANDLE_VALUE) {
        DuplicateHandle(GetCurrentProcess(), handle, GetCurrentProcess(), &copy, 0, TRUE, DUPLICATE_SAME_ACCESS);
    }
    return Handle(copy);
}

Handle open_nowhere() {
    SECURITY_ATTRIBUTES inheritable{sizeof inheritable, nullptr, TRUE};
    HANDLE nowhere = CreateFileW(L"NUL", GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE, &inheritable,
                                 OPEN_EXISTING, 0, nullptr);
    require(nowhere != INVALID_HANDLE_VALUE);
    return Handle(nowhere);
}

/// The child inherits these three handles alone. With another thread's pipe, it would hold that pipe open.
Handle spawn(const std::vector<std::string>& command, HANDLE input, HANDLE output, HANDLE errors, DWORD flags) {
    std::vector<HANDLE> inherited{input, output, errors};
    std::sort(inherited.begin(), inherited.end());
    inherited.erase(std::unique(inherited.begin(), inherited.end()), inherited.end());

    SIZE_T size = 0;
    InitializeProcThreadAttributeList(nullptr, 1, 0, &size);
    std::vector<char> storage(size);
    auto* const list = reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(storage.data());
    require(InitializeProcThreadAttributeList(list, 1, 0, &size));
    const auto release = [](LPPROC_THREAD_ATTRIBUTE_LIST attributes) { DeleteProcThreadAttributeList(attributes); };
    const std::unique_ptr<_PROC_THREAD_ATTRIBUTE_LIST, decltype(release)> releaser(list, release);
    require(UpdateProcThreadAttribute(list, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, inherited.data(),
                                      inherited.size() * sizeof(HANDLE), nullptr, nullptr));

    STARTUPINFOEXW startup{};
    startup.StartupInfo.cb = sizeof startup;
    startup.StartupInfo.dwFlags = STARTF_USESTDHANDLES;
    startup.StartupInfo.hStdInput = input;
    startup.StartupInfo.hStdOutput = output;
    startup.StartupInfo.hStdError = errors;
    startup.lpAttributeList = list;
    PROCESS_INFORMATION started{};
    require(CreateProcessW(nullptr, command_line(command).data(), nullptr, nullptr, TRUE,
                           flags | EXTENDED_STARTUPINFO_PRESENT, nullptr, nullptr, &startup.StartupInfo, &started));
    CloseHandle(started.hThread);
    return Handle(started.hProcess);
}

fs::path module_path(HMODULE module) {
    constexpr DWORD kLongestPath = 32768;
    std::wstring path(kLongestPath, L'\0');
    path.resize(GetModuleFileNameW(module, path.data(), kLongestPath));
    return path;
}

}  // namespace

void use_utf8(int& argc, char**& argv) {
    static std::vector<std::string> words;
    static std::vector<char*> pointers;
    if (wchar_t** const wide = CommandLineToArgvW(GetCommandLineW(), &argc)) {
        for (int k = 0; k < argc; ++k) words.push_back(to_utf8(wide[k]));
        LocalFree(wide);
        for (std::string& word : words) pointers.push_back(word.data());
        pointers.push_back(nullptr);
        argv = pointers.data();
    }
    // The code page is the console's, and outlives this program.
    static const UINT code_page = GetConsoleOutputCP();
    if (SetConsoleOutputCP(CP_UTF8) != FALSE) std::atexit([] { SetConsoleOutputCP(code_page); });
}

void survive_closed_pipes() {}

bool errors_go_to_terminal() {
    HANDLE errors = GetStdHandle(STD_ERROR_HANDLE);
    DWORD mode = 0;
    return GetConsoleMode(errors, &mode) != FALSE &&
           SetConsoleMode(errors, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != FALSE;
}

fs::path program_path() { return module_path(nullptr); }

fs::path library_path() {
    static constexpr wchar_t kInThisModule = 0;
    HMODULE module = nullptr;
    GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
                       &kInThisModule, &module);
    return module_path(module);
}

fs::path program_file_name(std::string_view name) { return fs::path(name).concat(".exe"); }

std::vector<fs::path> font_folders() {
    std::vector<fs::path> folders;
    if (const wchar_t* own = _wgetenv(L"LOCALAPPDATA")) folders.push_back(fs::path(own) / "Microsoft/Windows/Fonts");
    if (const wchar_t* windows = _wgetenv(L"WINDIR")) folders.push_back(fs::path(windows) / "Fonts");
    return folders;
}

unsigned long process_id() { return GetCurrentProcessId(); }

File open_file(const fs::path& path, Access access) {
    return File(_wfopen(path.c_str(), access == Access::kRead ? L"rb" : L"wb"));
}

bool flush_to_disk(std::FILE* file) { return std::fflush(file) == 0 && _commit(_fileno(file)) == 0; }

void confine_this_process(const ProcessLimits& limits) {
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX | SEM_NOOPENFILEERRORBOX);
    _set_error_mode(_OUT_TO_STDERR);

    using Ticks = std::chrono::duration<LONGLONG, std::ratio<1, 10'000'000>>;
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION job_limits{};
    job_limits.BasicLimitInformation.LimitFlags =
        JOB_OBJECT_LIMIT_PROCESS_TIME | JOB_OBJECT_LIMIT_PROCESS_MEMORY | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
    job_limits.BasicLimitInformation.PerProcessUserTimeLimit.QuadPart = Ticks(limits.processor_time).count();
    job_limits.ProcessMemoryLimit = limits.extra_memory_bytes;  // committed memory, of which it has next to none yet
    const Handle job(CreateJobObjectW(nullptr, nullptr));       // it lasts while a process is in it
    SetInformationJobObject(job.get(), JobObjectExtendedLimitInformation, &job_limits, sizeof job_limits);
    AssignProcessToJobObject(job.get(), GetCurrentProcess());
}

File take_standard_output() {
    const int copy = _dup(_fileno(stdout));
    _setmode(copy, _O_BINARY);
    if (const File nowhere = open_file("NUL", Access::kWrite)) _dup2(_fileno(nowhere.get()), _fileno(stdout));
    return File(_fdopen(copy, "wb"));
}

struct Process::Handles {
    Handle pipe;
    Handle process;  // null once it has been waited for
};

Process::Process(const std::vector<std::string>& command, Pipe pipe) : handles_(std::make_unique<Handles>()) {
    HANDLE reading = nullptr, writing = nullptr;
    require(CreatePipe(&reading, &writing, nullptr, kPipeBytes));
    handles_->pipe.reset(pipe == Pipe::kFromOutput ? reading : writing);
    const Handle far_end(pipe == Pipe::kFromOutput ? writing : reading);
    require(SetHandleInformation(far_end.get(), HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT));
    const Handle nowhere = open_nowhere();
    if (pipe == Pipe::kFromOutput) {
        // A windowed host must not flash a console.
        handles_->process = spawn(command, nowhere.get(), far_end.get(), nowhere.get(), DETACHED_PROCESS);
    } else {
        const Handle errors = inheritable_copy(GetStdHandle(STD_ERROR_HANDLE));
        handles_->process =
            spawn(command, far_end.get(), nowhere.get(), (errors ? errors : nowhere).get(), CREATE_NEW_PROCESS_GROUP);
    }
}

Process::~Process() {
    if (handles_->process && TerminateProcess(handles_->process.get(), 1) != FALSE) {
        WaitForSingleObject(handles_->process.get(), INFINITE);
    }
}

bool Process::read(std::span<char> bytes, Deadline deadline) {
    // An anonymous pipe cannot be read with a time-out, so only what is in it already is asked for.
    for (bool ended = false; !bytes.empty();) {
        DWORD count = 0;
        if (PeekNamedPipe(handles_->pipe.get(), nullptr, 0, nullptr, &count, nullptr) == FALSE) return false;
        if (count > 0) {
            const auto wanted = static_cast<DWORD>(std::min<size_t>(count, bytes.size()));
            if (ReadFile(handles_->pipe.get(), bytes.data(), wanted, &count, nullptr) == FALSE) return false;
            bytes = bytes.subspan(count);
        } else {
            if (ended || Deadline::clock::now() >= deadline) return false;
            ended = WaitForSingleObject(handles_->process.get(), 1) != WAIT_TIMEOUT;
        }
    }
    return true;
}

bool Process::write(std::string_view bytes) {
    for (DWORD count = 0; !bytes.empty(); bytes.remove_prefix(count)) {
        const auto offered = static_cast<DWORD>(std::min<size_t>(kPipeBytes, bytes.size()));
        if (WriteFile(handles_->pipe.get(), bytes.data(), offered, &count, nullptr) == FALSE) return false;
    }
    return true;
}

bool Process::finish() {
    handles_->pipe.reset();
    const Handle process = std::move(handles_->process);
    DWORD status = 1;
    return process && WaitForSingleObject(process.get(), INFINITE) == WAIT_OBJECT_0 &&
           GetExitCodeProcess(process.get(), &status) != FALSE && status == 0;
}

}  // namespace saunter::sdk

#endif
