#include "live/stock_humanoid.hpp"

#include <array>

namespace saunter::sdk {
namespace {

/// Metres from the joint before it, on the left side.
struct Offset {
    const char* name;
    Vec3 from_parent;
};

constexpr std::array kStockTrunk{Offset{"Hips", {0, 0.95F, 0}}, Offset{"Spine", {0, 0.09F, 0}},
                                 Offset{"Chest", {0, 0.12F, 0}}, Offset{"UpperChest", {0, 0.13F, 0}}};
constexpr std::array kStockNeck{Offset{"Neck", {0, 0.17F, 0}}, Offset{"Head", {0, 0.09F, 0}}};
constexpr std::array kStockLeg{Offset{"UpperLeg", {0.09F, -0.05F, 0}}, Offset{"LowerLeg", {0, -0.41F, 0}},
                               Offset{"Foot", {0, -0.41F, 0}}, Offset{"Toes", {0, -0.06F, 0.13F}}};
constexpr std::array kStockArm{Offset{"Shoulder", {0.03F, 0.12F, 0}}, Offset{"UpperArm", {0.14F, 0, 0}},
                               Offset{"LowerArm", {0.27F, 0, 0}}, Offset{"Hand", {0.25F, 0, 0}}};

struct StockDigit {
    const char* name;
    Vec3 base;  // from the wrist
    Vec3 bone;  // each of the two after it
};

constexpr std::array kStockDigits{
    StockDigit{"Thumb", {0.02F, -0.01F, 0.02F}, {0.024F, 0, 0.024F}},
    StockDigit{"Index", {0.085F, 0, 0.027F}, {0.03F, 0, 0}}, StockDigit{"Middle", {0.088F, 0, 0.007F}, {0.033F, 0, 0}},
    StockDigit{"Ring", {0.083F, 0, -0.012F}, {0.03F, 0, 0}}, StockDigit{"Little", {0.076F, 0, -0.03F}, {0.024F, 0, 0}}};

/// Returns the last joint.
int add_chain(Skeleton& skeleton, int joint, const std::string& prefix, std::span<const Offset> chain, Vec3 scale) {
    for (const Offset& link : chain) joint = skeleton.add(prefix + link.name, joint, {link.from_parent * scale});
    return joint;
}

}  // namespace

Skeleton stock_humanoid(float scale) {
    Skeleton skeleton;
    const int chest = add_chain(skeleton, core::kNoJoint, "", kStockTrunk, Vec3(scale));
    add_chain(skeleton, chest, "", kStockNeck, Vec3(scale));
    for (const std::string side : {"Left", "Right"}) {
        const Vec3 mirrored(side == "Left" ? scale : -scale, scale, scale);
        add_chain(skeleton, 0, side, kStockLeg, mirrored);
        const int hand = add_chain(skeleton, chest, side, kStockArm, mirrored);
        for (const StockDigit& digit : kStockDigits) {
            const std::array joints{Offset{"Proximal", digit.base}, Offset{"Intermediate", digit.bone},
                                    Offset{"Distal", digit.bone}};
            add_chain(skeleton, hand, side + digit.name, joints, mirrored);
        }
    }
    return skeleton;
}

}  // namespace saunter::sdk
