#pragma once

#include "media/encoder.hpp"

namespace saunter::viewer {

/// An MP4 or a GIF, by the extension, that appears under its name only once it is whole. Throws sdk::InputError.
class Video {
public:
    /// The size is that of the pictures to come. A GIF is scaled down from it.
    Video(std::filesystem::path path, int width, int height);
    Video(const Video&) = delete;
    Video& operator=(const Video&) = delete;
    ~Video();

    /// Whether a frame is wanted at this time since the start.
    bool due(double seconds) const { return frames_ <= seconds * format_.fps + 0.25; }
    /// Adds the picture, as often as it takes to reach this time.
    void add(const Image& picture, double seconds);
    /// `path` may differ from the one given at the start, but is in the same folder.
    void finish(const std::filesystem::path& path);

    const std::filesystem::path& path() const { return path_; }
    int fps() const { return format_.fps; }

private:
    std::filesystem::path path_;
    std::filesystem::path partial_;
    VideoFormat format_{};
    std::unique_ptr<Encoder> encoder_;
    int frames_ = 0;
};

}  // namespace saunter::viewer
