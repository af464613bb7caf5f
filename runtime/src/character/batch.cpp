#include "character/batch.hpp"

#if defined(_MSC_VER) && defined(_M_X64)
#include <xmmintrin.h>
#endif

namespace saunter::core {
namespace {

constexpr size_t kFetchParts = 3;  // one for each stage that calls between_characters()

void fetch(const void* start, size_t size) {
    for (size_t at = 0; at < size; at += kAlignment) {
        [[maybe_unused]] const char* line = static_cast<const char*>(start) + at;
#if defined(__GNUC__)
        __builtin_prefetch(line, 0, 2);
#elif defined(_M_X64)
        _mm_prefetch(line, _MM_HINT_T1);
#endif
    }
}

}  // namespace

Batch::Batch(std::shared_ptr<const ModelData> model)
    : model_(std::move(model)),
      scratch_(max(step_scratch_bytes(*model_, kMaxBatchSize), PoseWriter::scratch_bytes(model_->skeleton))),
      writer_(model_->skeleton, Scratch(scratch_.data())) {}

void Batch::between_characters() {
    const size_t index = fetched_parts_ / kFetchParts;
    if (index >= characters_.size()) return;
    const Animator& character = *characters_[index];
    const size_t part = fetched_parts_++ % kFetchParts;
    if (part == 0) return fetch(&character, sizeof(character));
    // Both poses are in the block: the step overwrites one, and the output blends it with the other.
    if (part == 1) return fetch(character.walker().block().data(), character.walker().block().size());
    const StyleMix& styles = character.walker().styles;
    fetch(styles.applied().data(), styles.applied().size_bytes());
    fetch(styles.fades().data(), styles.fades().size_bytes());
    if (poses_.values != nullptr)
        fetch(poses_.of(index), character.joint_count() * floats_in_joint(poses_.form) * sizeof(float));
}

void Batch::finished(Stage stage) {
    if (timer != nullptr) timer->finished(stage);
}

void Batch::update(std::span<saunter_character* const> characters, float dt, const PoseBuffer& poses) {
    characters_ = characters, poses_ = poses;
    const auto carry_on = [&](size_t index) {
        Animator& character = *characters[index];
        if (character.claim_due_step()) return true;
        character.end_update();
        if (poses.values != nullptr) writer_.add(character, poses.form, poses.of(index));
        return false;
    };

    // A character stays in the group until it has made all its steps, and others take the places that come free.
    std::array<size_t, kMaxBatchSize> group{};
    std::array<Walker*, kMaxBatchSize> walkers{};
    size_t count = 0;
    for (size_t next = 0; next < characters.size() || count > 0;) {
        for (; next < characters.size() && count < group.size(); ++next) {
            characters[next]->begin_update(dt);
            if (carry_on(next)) group[count++] = next;
        }
        finished(Stage::kOutput);
        if (count == 0) break;

        fetched_parts_ = next * kFetchParts;
        for (size_t i = 0; i < count; ++i) walkers[i] = &characters[group[i]]->walker();
        step_together(std::span(walkers).first(count), Scratch(scratch_.data()), *this);
        size_t staying = 0;
        for (size_t i = 0; i < count; ++i) {
            characters[group[i]]->stepped();
            if (carry_on(group[i])) group[staying++] = group[i];
            between_characters();
        }
        count = staying;
    }
    writer_.finish();
    finished(Stage::kOutput);
}

}  // namespace saunter::core
