#pragma once

#include <memory>

#include "media/image.hpp"

namespace saunter::viewer {

/// Writes frames of one size to a file. All of these throw std::runtime_error, with a cause that names no file.
class Encoder {
public:
    virtual ~Encoder() = default;
    virtual void add(const Image& frame) = 0;
    virtual void finish() = 0;
};

struct VideoFormat {
    int width;
    int height;
    int fps;
};

std::unique_ptr<Encoder> make_gif_encoder(const std::filesystem::path& path, const VideoFormat& format);
/// Runs the ffmpeg on the PATH. SIGPIPE must be ignored, or the program ends when ffmpeg fails.
std::unique_ptr<Encoder> make_mp4_encoder(const std::filesystem::path& path, const VideoFormat& format);

}  // namespace saunter::viewer
