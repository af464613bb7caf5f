#include <fmt/core.h>

#include <system_error>

#include "io/system.hpp"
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

sdk::Process start_ffmpeg(const std::filesystem::path& path, const VideoFormat& format) {
    try {
        return {ffmpeg_arguments(path, format), sdk::Process::Pipe::kToInput};
    } catch (const std::system_error& error) {
        throw std::runtime_error(
            fmt::format("ffmpeg cannot be started ({}); install it, or record a GIF", error.code().message()));
    }
}

class Mp4Encoder : public Encoder {
public:
    Mp4Encoder(const std::filesystem::path& path, const VideoFormat& format) : ffmpeg_(start_ffmpeg(path, format)) {}

    void add(const Image& frame) override {
        check(ffmpeg_.write({reinterpret_cast<const char*>(frame.rgb.data()), frame.rgb.size()}));
    }

    void finish() override { check(ffmpeg_.finish()); }

private:
    static void check(bool succeeded) {
        if (!succeeded) throw std::runtime_error("ffmpeg failed; see its message on the terminal, or record a GIF");
    }

    sdk::Process ffmpeg_;
};

}  // namespace

std::unique_ptr<Encoder> make_mp4_encoder(const std::filesystem::path& path, const VideoFormat& format) {
    return std::make_unique<Mp4Encoder>(path, format);
}

}  // namespace saunter::viewer
