#pragma once

#include "character/animator.hpp"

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
    /// Character i's local pose goes to poses + i * stride, unless `poses` is null.
    void update(std::span<saunter_character* const> characters, float dt, Transform* poses, size_t stride);

    /// For benchmarks.
    StageWatcher* timer = nullptr;

private:
    void between_characters() override;
    void finished(Stage stage) override;

    std::shared_ptr<const ModelData> model_;
    AlignedVector<std::byte> scratch_;

    // A large crowd does not fit in the cache, so memory is fetched a part at a time for those that come next.
    std::span<saunter_character* const> characters_;
    Transform* poses_ = nullptr;
    size_t stride_ = 0;
    size_t fetched_parts_ = 0;
};

}  // namespace saunter::core

/// The C API's handle.
struct saunter_batch {
    saunter::core::Batch batch;
};
