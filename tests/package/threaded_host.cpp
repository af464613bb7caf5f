// An editor on saunter::sdk, with the habits that are hardest on a child process. Usage: threaded_host SCENE_FILE
// Its threads convert the file at once, while another keeps taking the lock of a global locale. A forked child would
// inherit that lock held, and wait for ever. Each result must be what it was before the host took up these habits.
#include <atomic>
#include <csignal>
#include <fstream>
#include <future>
#include <iostream>
#include <iterator>
#include <locale>
#include <saunter/sdk.hpp>
#include <thread>

namespace {

namespace fs = std::filesystem;

constexpr int kThreads = 3;
constexpr int kRounds = 8;

class GermanNumbers : public std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
    char do_thousands_sep() const override { return '.'; }
    std::string do_grouping() const override { return "\3"; }
};

std::string converted(const fs::path& scene, const std::string& name) {
    saunter::convert(scene, name);
    std::ifstream file(name, std::ios::binary);
    std::string bytes(std::istreambuf_iterator<char>(file), {});
    file.close();
    fs::remove(name);
    return bytes;
}

void convert_again_and_again(const fs::path& scene, const std::string& name, const std::string& expected) {
    for (int round = 0; round < kRounds; ++round) {
        if (converted(scene, name) != expected) throw std::logic_error(name + " differs in the threaded host");
    }
}

}  // namespace

int main(int argc, char** argv) try {
    if (argc != 2) throw std::logic_error("usage: threaded_host SCENE_FILE");
    const fs::path scene = fs::absolute(argv[1]);
    fs::create_directory("host-output");
    fs::current_path("host-output");

    const std::string extensions[kThreads] = {".bvh", ".glb", ".fbx"};
    std::string expected[kThreads];
    for (int k = 0; k < kThreads; ++k) expected[k] = converted(scene, "out" + extensions[k]);
    if (expected[0].find("Frame Time: 0.0") == std::string::npos) throw std::logic_error("the BVH file has no motion");

#ifdef SIGCHLD
    std::signal(SIGCHLD, SIG_IGN);
#endif
    std::locale::global(std::locale(std::locale::classic(), new GermanNumbers));
    std::atomic<bool> done = false;
    std::thread locker([&] {
        while (!done) const std::locale copy;
    });
    std::future<void> converters[kThreads];
    for (int k = 0; k < kThreads; ++k) {
        converters[k] =
            std::async(std::launch::async, convert_again_and_again, scene, "out" + extensions[k], expected[k]);
    }
    for (const std::future<void>& converter : converters) converter.wait();
    done = true;
    locker.join();
    for (std::future<void>& converter : converters) converter.get();
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
