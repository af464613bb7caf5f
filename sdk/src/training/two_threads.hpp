#pragma once

#include <barrier>
#include <functional>
#include <thread>

namespace saunter::sdk {

/// Runs the two halves of a job at once. The split is always in two, so results never depend on the machine's cores.
class TwoThreads {
public:
    TwoThreads()
        : other_([this] {
              for (gate_.arrive_and_wait(); job_ != nullptr; gate_.arrive_and_wait()) {
                  (*job_)(1);
                  gate_.arrive_and_wait();
              }
          }) {}
    ~TwoThreads() {
        job_ = nullptr;
        gate_.arrive_and_wait();
        other_.join();
    }
    TwoThreads(const TwoThreads&) = delete;
    TwoThreads& operator=(const TwoThreads&) = delete;

    void run(const std::function<void(int half)>& job) noexcept {
        job_ = &job;
        gate_.arrive_and_wait();
        job(0);
        gate_.arrive_and_wait();
    }

private:
    std::barrier<> gate_{2};
    const std::function<void(int)>* job_ = nullptr;
    std::thread other_;
};

}  // namespace saunter::sdk
