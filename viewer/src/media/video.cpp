#include "media/video.hpp"

#include <fmt/core.h>

#include "io/error.hpp"
#include "io/files.hpp"
#include "io/system.hpp"

namespace saunter::viewer {
namespace {

template <class Action>
void naming(const std::filesystem::path& path, const Action& action) {
    try {
        action();
    } catch (const std::runtime_error& error) {
        throw sdk::InputError(path, error.what());
    }
}

}  // namespace

Video::Video(std::filesystem::path path, int width, int height)
    : path_(std::move(path)), partial_(fmt::format("{}.{}.part", path_.string(), sdk::process_id())) {
    const std::string extension = sdk::extension_of(path_);
    if (extension != ".gif" && extension != ".mp4") {
        throw sdk::InputError(path_, "is not a kind of video that can be written; end the name in .mp4 or .gif");
    }
    sdk::check_writable(path_);
    if (extension == ".gif") {
        constexpr int kWidest = 800;
        const int shrink = (width + kWidest - 1) / kWidest;
        format_ = {width / shrink, std::max(height / shrink, 1), 25};  // a GIF's delays are whole hundredths
        encoder_ = make_gif_encoder(partial_, format_);
    } else {
        format_ = {width / 2 * 2, height / 2 * 2, 30};  // H.264 needs even sides
        naming(path_, [&] { encoder_ = make_mp4_encoder(partial_, format_); });
    }
}

Video::~Video() {
    encoder_.reset();
    std::error_code ignored;
    std::filesystem::remove(partial_, ignored);
}

void Video::add(const Image& picture, double seconds) {
    const Image frame = fitted(picture, format_.width, format_.height);
    for (; due(seconds); ++frames_) naming(path_, [&] { encoder_->add(frame); });
}

void Video::finish(const std::filesystem::path& path) {
    naming(path, [&] {
        encoder_->finish();
        std::filesystem::rename(partial_, path);
    });
}

}  // namespace saunter::viewer
