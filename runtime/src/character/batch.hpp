#pragma once

#include "character/pose_writer.hpp"

/// The C API's handle.
struct saunter_character : saunter::core::Animator {
    using Animator::Animator;
};

namespace saunter::core {

/// The working memory with which one thread updates many characters of a model.
class Batch final : private StageWatcher {
public:
    explicit Batch(std::shared_ptr<const ModelData> model);

    const ModelData& model() const { return *model_; }
    void update(std::span<saunter_character* const> characters, float dt, const PoseBuffer& poses);

    /// For benchmarks.
    StageWatcher* timer = nullptr;

private:
    void between_characters() override;
    void finished(Stage stage) override;

    std::shared_ptr<const ModelData> model_;
    AlignedVector<std::byte> scratch_;  // for the steps and the writer in turn
    PoseWriter writer_;

    // A large crowd does not fit in the cache, so memory is fetched a part at a time for those that come next.
    std::span<saunter_character* const> characters_;
    PoseBuffer poses_;
    size_t fetched_parts_ = 0;
};

}  // namespace saunter::core

/// The C API's handle.
struct saunter_batch {
    saunter::core::Batch batch;
};
