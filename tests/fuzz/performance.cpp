// An input is a performance, as the viewer records them.
#include "session/performance.hpp"

#include <unistd.h>

#include <fstream>

#include "harness.hpp"
#include "io/error.hpp"

using namespace saunter;

namespace {

/// The reader takes only files.
viewer::Performance read_as_file(const std::string& text) {
    static const auto kPath =
        std::filesystem::temp_directory_path() / ("fuzz-" + std::to_string(getpid()) + ".performance");
    const struct Scratch {
        ~Scratch() { std::filesystem::remove(kPath); }
    } scratch;
    std::ofstream(kPath, std::ios::binary) << text;
    return viewer::read_performance(kPath, {"walk", "run"});
}

}  // namespace

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    viewer::Performance performance;
    try {
        performance = read_as_file(std::string(data, data + size));
    } catch (const sdk::InputError&) {
        return 0;
    }
    require(performance.seconds() >= 0 && performance.seconds() <= static_cast<double>(size), "steps are in range");
    const std::string written = to_text(performance);
    require(to_text(read_as_file(written)) == written, "a performance reads back as itself");
    return 0;
}
