#include "character/pose_kernels.hpp"

#include "host/inlining.hpp"
#include "kernels/kernels.hpp"

namespace saunter::core {

// clang-format off
namespace portable { extern const PoseKernels kPoseKernels; }
namespace sse4 { extern const PoseKernels kPoseKernels; }
namespace avx2 { extern const PoseKernels kPoseKernels; }
namespace avx512 { extern const PoseKernels kPoseKernels; }
// clang-format on

const PoseKernels& pose_kernels() {
#ifdef SAUNTER_X86_SETS
    static constexpr std::array kTables{&portable::kPoseKernels, &sse4::kPoseKernels, &avx2::kPoseKernels,
                                        &avx512::kPoseKernels};
    return *kTables[static_cast<size_t>(kernels().set)];
#else
    return portable::kPoseKernels;
#endif
}

void decode_alone(const ModelData& model, std::span<const float> row, std::span<Transform> pose) {
    const PoseChannels& channels = model.basis->channels;
    channels.decode_references(model.skeleton, row, pose);
    pose_kernels().turn_joints(reinterpret_cast<float*>(pose.data()), row.data() + PoseChannels::kRotations,
                               channels.joints.data(), static_cast<int>(channels.joints.size()));
}

SAUNTER_FLATTEN void make_poses_singly(const PoseJobs& jobs, Scratch scratch) { make_poses<float>(jobs, scratch); }

SAUNTER_FLATTEN void write_poses_singly(const OutputJobs& jobs, void* memory) { write_poses<float>(jobs, memory); }

}  // namespace saunter::core
