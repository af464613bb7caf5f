#include "render/markings.hpp"

#include <array>

namespace saunter::viewer {
namespace {

constexpr Vec3 kWhite{1, 1, 1};
constexpr Vec3 kAimColour{1, 0.8F, 0.25F};
constexpr Vec3 kContactColour{0.45F, 1, 0.75F};

class Painter {
public:
    Painter(const Ground& ground, float size) : ground_(ground), size_(size) {}

    /// A ribbon, whose colour `colour_at` gives for each point.
    template <class Colours>
    void line(std::span<const Vec3> points, float width, const Colours& colour_at) {
        const auto side = [&](size_t k) {
            const Vec3 along = points[std::min(k + 1, points.size() - 1)] - points[k > 0 ? k - 1 : 0];
            return core::direction_or(glm::cross(kUp, along), kLeft) * width * size_ / 2.0F;
        };
        for (size_t k = 1; k < points.size(); ++k) {
            quad({points[k - 1] - side(k - 1), points[k] - side(k), points[k] + side(k), points[k - 1] + side(k - 1)},
                 colour_at(k));
        }
    }

    /// An ellipse, with a hole of the share `hole` of its size.
    void ring(const Vec3& centre, Vec2 radii, float heading, float hole, const glm::vec4& colour) {
        constexpr int kSides = 28;
        const auto rim = [&](int side) {
            const float angle = 2 * kPi * static_cast<float>(side) / kSides;
            return core::about_up(heading) * Vec3(radii.x * std::cos(angle), 0, radii.y * std::sin(angle)) * size_;
        };
        for (int k = 0; k < kSides; ++k) {
            quad({centre + rim(k) * hole, centre + rim(k), centre + rim(k + 1), centre + rim(k + 1) * hole}, colour);
        }
    }

    void arrowhead(const Vec3& base, const Vec3& direction, const glm::vec4& colour) {
        const Vec3 ahead = direction * 0.16F * size_;
        const Vec3 side = glm::cross(kUp, ahead) * 0.45F;
        quad({base, base - side - ahead * 0.2F, base + ahead, base + side - ahead * 0.2F}, colour);
    }

    std::vector<MarkingVertex> take() { return std::move(vertices_); }

private:
    void quad(std::array<Vec3, 4> corners, const glm::vec4& colour) {
        if (colour.a <= 0) return;
        for (Vec3& corner : corners) corner = ground_.at(corner).position + kUp * 0.004F;
        const auto [low, high] = std::minmax({corners[0].y, corners[1].y, corners[2].y, corners[3].y});
        if (high - low > Ground::kLedge) return;  // it would be a streak down the wall
        for (const int corner : {0, 1, 2, 0, 2, 3}) vertices_.push_back({corners[corner], colour});
    }

    Ground ground_;
    float size_;
    std::vector<MarkingVertex> vertices_;
};

/// 1 for the newest of `count`, falling to 0 at `most` items ago.
float freshness(size_t index, size_t count, size_t most) {
    return 1 - static_cast<float>(count - index) / static_cast<float>(most);
}

void paint_paths(Painter& painter, const Actor& actor, const Traces& traces) {
    std::vector<Vec3> trail;
    for (const TrailPoint& point : traces.trail) trail.push_back(point.position);
    trail.push_back(actor.position());
    painter.line(trail, 0.03F, [&](size_t k) {
        return glm::vec4(traces.trail[k - 1].colour, 0.9F * freshness(k, trail.size(), Traces::kTrailPoints));
    });

    const std::vector<Vec3> wanted = wanted_path(actor);
    painter.line(wanted, 0.022F, [](size_t k) { return glm::vec4(kWhite, k % 4 < 2 ? 0.7F : 0); });
    if (const auto* target = std::get_if<WalkTo>(&actor.steering())) {
        painter.ring({target->x, 0, target->z}, Vec2(0.2F), 0, 0.86F, {kWhite, 0.8F});
        painter.ring({target->x, 0, target->z}, Vec2(0.04F), 0, 0, {kWhite, 0.8F});
    } else if (wanted.size() > 1) {
        painter.arrowhead(wanted.back(), core::direction_or(wanted.back() - wanted[wanted.size() - 2], kForward),
                          {kWhite, 0.7F});
    }
    if (actor.aim().on) {
        const Vec3 aimed = direction_of(actor.aim().heading);
        painter.arrowhead(actor.position() + 0.7F * aimed, aimed, {kAimColour, 0.9F});
    }
    if (actor.settings().host_driven) painter.ring(actor.position(), Vec2(0.4F), 0, 0.94F, {0.4F, 0.75F, 1, 0.9F});
}

void paint_contacts(Painter& painter, const Actor& actor, const Traces& traces) {
    for (size_t k = 0; k < traces.footprints.size(); ++k) {
        const Footprint& print = traces.footprints[k];
        painter.ring(print.position, {0.042F, 0.085F}, print.heading, 0,
                     {print.colour, 0.55F * freshness(k, traces.footprints.size(), Traces::kFootprints)});
    }
    for (int foot = 0; foot < 2; ++foot) {
        const float contact = actor.state().foot_contact[foot];
        painter.ring(core::from_c(actor.state().foot_position[foot]), Vec2(0.16F - 0.03F * contact), 0, 0.87F,
                     {kContactColour, 0.85F * contact});
    }
}

}  // namespace

std::vector<MarkingVertex> draw_markings(const Stage& stage, const Overlays& overlays) {
    const Actor* actor = stage.actor();
    if (actor == nullptr) return {};
    constexpr float kHumanHeight = 1.75F;
    Painter painter(actor->ground(), actor->cast().figure()->height / kHumanHeight);
    if (overlays.paths) paint_paths(painter, *actor, stage.traces());
    if (overlays.contacts) paint_contacts(painter, *actor, stage.traces());
    return painter.take();
}

}  // namespace saunter::viewer
