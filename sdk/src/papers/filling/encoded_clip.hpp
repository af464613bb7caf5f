#pragma once

#include "features/conform.hpp"
#include "features/encoding.hpp"
#include "features/signal.hpp"
#include "model/model.hpp"

namespace saunter::sdk {

/// A capture as a model sees it, with what is needed to get back. The model must be one that learnt from captures as
/// they are, and not from rehearsals.
struct EncodedClip {
    /// Keeps every frame. Throws InputError, naming `file`, if the rig is not the model's or the clip is too short.
    EncodedClip(const core::ModelData& model, const std::filesystem::path& model_file, const Clip& clip,
                const std::filesystem::path& file, const Log& note);

    Conformer::Fit fit;
    Signal lift;  // metres added to the pelvis in each of the capture's frames, to level the floor
    // At the model's rate:
    std::vector<Placement> roots;
    Matrix frames;
};

/// The motion of these frames, on the model's skeleton. If `roots` is a single one, it is the first frame's, and the
/// others follow from the frames' steps.
Clip decoded_clip(const core::ModelData& model, const Matrix& frames, std::span<const Placement> roots);

/// The frames that the model makes from a style's start.
Matrix generated_frames(const core::ModelData& model, int style, int count, const core::Sampling& sampling,
                        std::uint64_t seed, std::span<const float> descriptors = {});

/// Where the model's own motion is most like some frames, in which NaN is unknown.
struct MotionMatch {
    std::vector<float> style_weights;
    Signal history;  // generated frames that lead up to the first one
};
/// `style_weights` is empty to choose the style too.
MotionMatch find_motion_match(const core::ModelData& model, const Matrix& frames, std::vector<float> style_weights);

}  // namespace saunter::sdk
