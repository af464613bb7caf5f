#pragma once

#include "character/animator.hpp"
#include "character/output.hpp"

namespace saunter::core {

/// The host's array of poses.
struct PoseBuffer {
    PoseForm form = PoseForm::kLocal;
    float* values = nullptr;  // null if it wants none
    size_t stride = 0;        // joints

    float* of(size_t character) const { return values + character * stride * floats_in_joint(form); }
};

/// Puts the character's trail, if it has one, into a local pose of its skeleton.
void add_trail(const Animator& character, std::span<Transform> pose);
/// The job may point into `model_pose`. A local pose still needs add_trail() once it is written.
OutputJob output_job(const Animator& character, PoseForm form, std::span<Transform> model_pose, float* out);

/// Writes a batch's poses. Characters wait until there are enough with the same skeleton to fill the lanes, so the
/// order in which a host lists its rigs matters little.
class PoseWriter {
public:
    static size_t scratch_bytes(const Skeleton& model_skeleton);
    /// It keeps nothing in the scratch from one call to the next.
    PoseWriter(const Skeleton& model_skeleton, Scratch scratch);

    /// The pose is written by the time that finish() returns. Until then the form and the character must not change.
    void add(const Animator& character, PoseForm form, float* out);
    void finish();

private:
    static constexpr int kQueueLength = kRowAlignment;  // the most lanes that there are
    static constexpr int kQueueCount = 8;               // with more, those who wait would leave the second cache

    struct Queue {
        const Retargeter* retargeter = nullptr;
        int count = 0;
        std::array<const Animator*, kQueueLength> characters{};
        std::array<float*, kQueueLength> outs{};
    };
    struct Memory {
        Memory(const Skeleton& model_skeleton, Scratch& scratch);
        std::span<Transform> model_poses, work;
    };

    Queue& queue_for(const Retargeter* retargeter);
    void flush(Queue& queue);

    const Skeleton& model_skeleton_;
    std::vector<Attachment> model_skin_;
    Memory memory_;
    PoseForm form_ = PoseForm::kLocal;
    std::array<Queue, kQueueCount> queues_;
};

}  // namespace saunter::core
