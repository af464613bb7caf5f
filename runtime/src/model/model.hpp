#pragma once

#include <memory>
#include <string>
#include <vector>

#include "model/feature_layout.hpp"
#include "model/moves.hpp"
#include "model/network.hpp"
#include "pose/foot.hpp"

namespace saunter::core {

inline constexpr int kMaxStyles = 1024;

struct Style {
    std::string name;
    Gait gait;  // its forward walk
    VariationModel variation;
    float start_phase = 0;
    std::vector<float> start_history;  // frames that the model generated; with named controls, several runs of
    // them, at even steps round the cycle from start_phase
    MoveSet moves;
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
    int control_count = 0;  // Controls::kCount, the length of control_order, or 0 for style alone
    Sampling sampling;      // the default
    bool has_contacts = false;
    bool has_gait_ladder = false;

    Skeleton skeleton;
    std::vector<Transform> stance;  // local: standing flat, facing +Z
    std::vector<Foot> feet;         // left and right, or none
    FeatureLayout layout;
    std::vector<Style> styles;
    std::vector<CurvePoint> training_curve;
    std::shared_ptr<const Network> network;
    std::vector<int> control_order;    // each named control's place in MoveControls::kNames; empty in format 1
    std::vector<std::string> credits;  // of the data that it was trained on
    std::uint32_t checksum = 0;        // of the file that it was read from

    int style_count() const { return static_cast<int>(styles.size()); }
    NetworkShape shape() const { return {layout.size(), order, style_count(), control_count, has_named_controls()}; }
    bool has_named_controls() const { return !control_order.empty(); }
    bool has_moves() const { return has_named_controls() && has_gait(); }
    bool has_gait() const {
        return std::any_of(styles.begin(), styles.end(), [](const Style& style) { return style.gait.exists(); });
    }
};

}  // namespace saunter::core
