#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>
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
    /// A barrier for two. With std::barrier, training hangs under MinGW's GCC 12.
    class Gate {
    public:
        void arrive_and_wait() {
            std::unique_lock lock(mutex_);
            const unsigned arrival = ++arrivals_;
            lock.unlock();
            if (arrival % 2 == 0) return opened_.notify_one();
            const auto is_open = [&] { return arrivals_ != arrival; };
            for (int turn = 0; turn < kYields && !is_open(); ++turn) std::this_thread::yield();
            lock.lock();
            opened_.wait(lock, is_open);
        }

    private:
        static constexpr int kYields = 32;  // the halves are even, so the other is usually microseconds away

        std::atomic<unsigned> arrivals_ = 0;
        std::mutex mutex_;
        std::condition_variable opened_;
    };

    Gate gate_;
    const std::function<void(int)>* job_ = nullptr;
    std::thread other_;
};

}  // namespace saunter::sdk
