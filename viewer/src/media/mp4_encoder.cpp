#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <utility>

#include "media/encoder.hpp"

namespace saunter::viewer {
namespace {

std::vector<std::string> ffmpeg_arguments(const std::filesystem::path& path, const VideoFormat& format) {
    // clang-format off
    return {"ffmpeg", "-loglevel", "error", "-y",
            "-f", "rawvideo", "-pixel_format", "rgb24", "-framerate", std::to_string(format.fps),
            "-video_size", fmt::format("{}x{}", format.width, format.height), "-i", "pipe:0",
            "-vf", "scale=out_color_matrix=bt709", "-colorspace", "bt709", "-pix_fmt", "yuv420p",
            "-preset", "veryfast", "-crf", "18", "-movflags", "+faststart",
            "-f", "mp4", "file:" + path.string()};  // so that no name is taken for an option or an address
    // clang-format on
}

class Mp4Encoder : public Encoder {
public:
    Mp4Encoder(const std::filesystem::path& path, const VideoFormat& format) {
        std::vector<std::string> arguments = ffmpeg_arguments(path, format);
        std::vector<char*> argv(arguments.size() + 1, nullptr);
        for (size_t k = 0; k < arguments.size(); ++k) argv[k] = arguments[k].data();

        std::array<int, 2> ends{};
        if (pipe2(ends.data(), O_CLOEXEC) != 0) throw cannot_start(errno);
        posix_spawn_file_actions_t actions;
        posix_spawn_file_actions_init(&actions);
        posix_spawn_file_actions_adddup2(&actions, ends[0], STDIN_FILENO);
        // In a process group of its own, it outlives a Ctrl-C long enough to finish the file.
        posix_spawnattr_t attributes;
        posix_spawnattr_init(&attributes);
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
        const int error = posix_spawnp(&process_, argv[0], &actions, &attributes, argv.data(), environ);
        posix_spawnattr_destroy(&attributes);
        posix_spawn_file_actions_destroy(&actions);
        close(ends[0]);
        if (error != 0) {
            close(ends[1]);
            throw cannot_start(error);
        }
        pipe_ = ends[1];
    }
    Mp4Encoder(const Mp4Encoder&) = delete;
    Mp4Encoder& operator=(const Mp4Encoder&) = delete;
    ~Mp4Encoder() override { wait_for_success(); }

    void add(const Image& frame) override {
        for (size_t sent = 0; sent < frame.rgb.size();) {
            const ssize_t count = write(pipe_, frame.rgb.data() + sent, frame.rgb.size() - sent);
            if (count < 0 && errno != EINTR) throw failed();
            if (count > 0) sent += count;
        }
    }

    void finish() override {
        if (!wait_for_success()) throw failed();
    }

private:
    static std::runtime_error cannot_start(int error) {
        return std::runtime_error(
            fmt::format("ffmpeg cannot be started ({}); install it, or record a GIF", std::strerror(error)));
    }

    static std::runtime_error failed() {
        return std::runtime_error("ffmpeg failed; see its message on the terminal, or record a GIF");
    }

    bool wait_for_success() {
        if (pipe_ < 0) return false;
        close(std::exchange(pipe_, -1));
        int status = 0;
        while (waitpid(process_, &status, 0) < 0) {
            if (errno != EINTR) return false;
        }
        return WIFEXITED(status) && WEXITSTATUS(status) == 0;
    }

    pid_t process_ = 0;
    int pipe_ = -1;
};

}  // namespace

std::unique_ptr<Encoder> make_mp4_encoder(const std::filesystem::path& path, const VideoFormat& format) {
    return std::make_unique<Mp4Encoder>(path, format);
}

}  // namespace saunter::viewer
