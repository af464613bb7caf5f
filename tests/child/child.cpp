// A child process that behaves, or misbehaves, as it is told. Usage: test_child ACT [WORD...]
#include <cstdlib>
#include <stdexcept>
#include <thread>

#include "io/child_process.hpp"
#include "io/files.hpp"

namespace {

using namespace saunter::sdk;
using namespace std::chrono_literals;

std::string act(const std::vector<std::string>& words) {
    const std::string& name = words.at(0);
    if (name == "echo") {
        std::puts("chatter, as a library might print");
        std::fflush(stdout);
        std::string joined;
        for (size_t k = 1; k < words.size(); ++k) joined += "[" + words[k] + "]";
        return joined;
    }
    if (name == "send") return read_file(words.at(1));
    if (name == "hoard") return std::string(std::stoul(words.at(1)) << 20, 'x').substr(0, 1);
    if (name == "abort") std::abort();
    if (name == "sleep") std::this_thread::sleep_for(1min);
    if (name == "spin") {
        const auto end = std::chrono::steady_clock::now() + 10min;
        while (std::chrono::steady_clock::now() < end) {
        }
    }
    throw std::runtime_error("no answer");
}

/// Succeeds if standard input has this many bytes.
int count_input(size_t expected) {
    size_t count = 0;
    while (std::getchar() != EOF) ++count;
    return count == expected ? 0 : 1;
}

}  // namespace

int main(int argc, char** argv) try {
    use_utf8(argc, argv);
    const std::vector<std::string> words(argv + 1, argv + argc);
    if (words.at(0) == "count") return count_input(std::stoul(words.at(1)));
    answer_parent("hello\n", {1s, 64 << 20}, [&] { return act(words); });
} catch (const std::exception&) {
    return 2;
}
