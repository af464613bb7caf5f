// Two threads share a model and its retarget, and get the bits that one thread gets. Usage: threads MODEL
#include <cstdio>
#include <thread>

#include "support/crowds.hpp"

namespace {

constexpr int kCount = 6;
constexpr int kFrames = 34;

std::vector<char> walk(const saunter::Model& model, bool on_two_threads) {
    saunter::test::MixedCrowd crowd(model, kCount);
    saunter::Batch first(model), second(model);
    for (int frame = 0; frame < kFrames; ++frame) {
        const float dt = crowd.command(frame);
        const int split = on_two_threads ? 1 + frame % (kCount - 1) : 0;
        std::thread other([&] {
            crowd.update_part(first, 0, split, dt);
            saunter_character_fade_to(nullptr, 0, 0);  // each thread has its own last error
        });
        saunter_character_fade_to(nullptr, 0, 0);
        crowd.update_part(second, split, kCount - split, dt);
        other.join();
    }
    return crowd.bits();
}

}  // namespace

int main(int argc, char** argv) try {
    const saunter::Model model(argc > 1 ? argv[1] : "");
    std::vector<char> alone;
    std::thread other([&] { alone = walk(model, false); });
    const std::vector<char> shared = walk(model, true);
    other.join();
    std::puts(shared == alone ? "the same on one thread and two" : "the threads changed the motion");
    return shared == alone ? 0 : 1;
} catch (const std::exception& error) {
    std::puts(error.what());
    return 1;
}
