#pragma once

#include <atomic>
#include <future>

#include "session/cast.hpp"
#include "training/trainer.hpp"

namespace saunter::viewer {

struct CaptureFile {
    std::filesystem::path path;
    sdk::ImportOptions options;
};

/// Writes `model`, with the capture's styles after its own, as `output`. False if the run stopped it.
using StyleTrainer = std::function<bool(const std::filesystem::path& model, const CaptureFile& capture,
                                        const std::filesystem::path& output, const sdk::TrainingRun& run)>;

/// The StyleTrainer that does what `saunter train --add-to` does.
bool train_and_save(const std::filesystem::path& model, const CaptureFile& capture, const std::filesystem::path& output,
                    const sdk::TrainingRun& run);

/// Learns a capture as a style, on a thread of its own. Destroying it stops that, and waits.
class Lesson {
public:
    /// Throws sdk::InputError if `output` cannot be written.
    Lesson(std::shared_ptr<const Cast> pupil, CaptureFile capture, const std::filesystem::path& output,
           StyleTrainer trainer);
    ~Lesson() { cancel(); }
    Lesson(const Lesson&) = delete;
    Lesson& operator=(const Lesson&) = delete;

    void cancel() { cancelled_ = true; }
    float share_done() const { return share_done_; }
    bool is_over() const { return result_.wait_for(std::chrono::seconds(0)) == std::future_status::ready; }
    /// Once it is over: the pupil's body with the new model, or null if it was cancelled. Throws what stopped it.
    std::shared_ptr<const Cast> take_result() { return result_.get(); }

    const Cast& pupil() const { return *pupil_; }
    const CaptureFile& capture() const { return capture_; }

private:
    std::shared_ptr<const Cast> learn(const std::filesystem::path& output, const StyleTrainer& trainer);

    std::shared_ptr<const Cast> pupil_;
    CaptureFile capture_;
    std::atomic<float> share_done_ = 0;
    std::atomic<bool> cancelled_ = false;
    std::future<std::shared_ptr<const Cast>> result_;  // last, so that the thread ends before what it uses
};

}  // namespace saunter::viewer
