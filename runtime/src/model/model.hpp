#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "model/controls.hpp"
#include "model/feature_layout.hpp"
#include "model/moves.hpp"
#include "model/network.hpp"
#include "model/pose_basis.hpp"

namespace saunter::core {

inline constexpr int kMaxStyles = 1024;
/// A network that keeps its own time makes every second frame, and the one between is interpolated.
inline constexpr int kFramesPerNetworkStep = 2;
inline constexpr int kMaxFeatures = 256;  // of such a network

struct Style {
    std::string name;
    Gait gait;  // its forward walk
    VariationModel variation;
    float start_phase = 0;
    /// Frames that the model generated. With named controls there are several runs of them, spread round the cycle.
    std::vector<float> start_history;
    MoveSet moves;
    float captured_seconds = 0;  // that it learnt from; 0 before format 3
};

struct CurvePoint {
    int stage = 0;  // the SDK's Stage
    int batch = 0;
    float loss = 0;
};

/// Everything in a model file.
struct ModelData {
    float frame_rate = 60;
    int order = 1;
    int control_count = 0;  // kForwardControlCount, the length of control_order, or 0 for style alone
    Sampling sampling;      // the default
    bool has_contacts = false;
    bool has_gait_ladder = false;

    Skeleton skeleton;
    std::vector<Transform> stance;   // local: standing flat, facing +Z
    std::vector<Foot> feet;          // left and right, or none
    std::optional<PoseBasis> basis;  // format 3 has this, and the others have the layout
    FeatureLayout layout;
    std::vector<Style> styles;
    std::vector<CurvePoint> training_curve;
    std::shared_ptr<const Network> network;
    std::vector<int> control_order;    // each named control's place in control_names(); empty in format 1
    std::vector<std::string> credits;  // of the data that it was trained on
    std::uint32_t checksum = 0;        // of the file that it was read from

    int style_count() const { return static_cast<int>(styles.size()); }
    int feature_count() const { return basis ? basis->features.rows() : layout.size(); }
    NetworkShape shape() const {
        return {feature_count(), order, style_count(), control_count, has_named_controls(), keeps_own_time()};
    }
    bool keeps_own_time() const { return basis.has_value(); }
    std::span<const std::string_view> control_names() const {
        if (keeps_own_time()) return BodyControls::kNames;
        return kClockedControlNames;
    }
    bool has_named_controls() const { return !control_order.empty(); }
    bool has_moves() const { return has_named_controls() && has_gait(); }
    bool has_gait() const {
        return std::any_of(styles.begin(), styles.end(), [](const Style& style) { return style.gait.exists(); });
    }
};

}  // namespace saunter::core
