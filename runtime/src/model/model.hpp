#pragma once

#include <memory>
#include <string>
#include <vector>

#include "model/feature_layout.hpp"
#include "model/gait.hpp"
#include "model/network.hpp"
#include "pose/foot.hpp"

namespace saunter::core {

inline constexpr int kMaxStyles = 1024;

struct Style {
    std::string name;
    Gait gait;
    VariationModel variation;
    float start_phase = 0;
    std::vector<float> start_history;  // frames that the model generated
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
    int control_count = 0;  // Controls::kCount, or 0 for a network gated by style alone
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
    std::uint32_t checksum = 0;  // of the file that it was read from

    int style_count() const { return static_cast<int>(styles.size()); }
    NetworkShape shape() const { return {layout.size(), order, style_count(), control_count}; }
    bool has_gait() const {
        return std::any_of(styles.begin(), styles.end(), [](const Style& style) { return style.gait.exists(); });
    }
};

}  // namespace saunter::core
