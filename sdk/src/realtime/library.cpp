#include "realtime/library.hpp"

#include "features/conform.hpp"
#include "kernels/kernels.hpp"
#include "realtime/stand_ins.hpp"

namespace saunter::sdk {
namespace {

// What a match may be worse by, and still be chosen over one from a further shelf. A speed that is out by a third, or a
// direction that is out by 25 degrees, costs about 0.1.
constexpr float kTwinCost = 0.02F;
constexpr float kKeyedTwinCost = 0.1F;
constexpr float kMainLenderCost = 0.14F;
constexpr float kLenderCost = 0.22F;
constexpr float kMadeUpCost = 0.5F;
constexpr float kOtherHeightCost = 12;  // for each square metre between two styles' pelvises: a crouch lends nothing
constexpr float kJogCost = 0.6F;        // of running at a pace that the style walks at
constexpr float kLoyalty = 0.07F;       // of going on, so that real passages are played through

// The weights of a key's parts, for core::kStandardLeg.
constexpr float kSpeedWeight = 1.3F;
constexpr float kTurnWeight = 1.6F;
constexpr float kPushWeight = 1.8F;
constexpr float kBusyWeight = 1.6F;
constexpr float kToeWeight = 1.3F;
constexpr float kLiftWeight = 2.5F;
constexpr float kToeSpeedWeight = 0.18F;
constexpr float kStrideWeight = 0.7F;
constexpr float kHipsWeight = 0.4F;
constexpr float kTakeOffWeight = 0.3F;  // of how far ahead each toe is, in choosing a jump

constexpr int kKeyInterval = 3;  // frames
constexpr int kNoReturn = 20;    // frames just played, which are not gone back to: that would tread the same half step
constexpr int kMostLenders = 4;  // more add little, and slow the search

/// Differences count for less the faster it goes.
Vec3 compressed(const Vec3& velocity) { return velocity / std::sqrt(1 + glm::length(velocity) / 1.5F); }

/// From 0 in a walk to 1 in a run, by how many feet are down over a step or so.
float running(const Motion& motion, int frame) {
    constexpr int kReach = 12;  // frames each way
    float support = 0;
    for (int t = frame - kReach; t < frame + kReach; ++t) {
        const auto row = motion.rows[std::clamp(t, 0, motion.frame_count() - 1)];
        support += (row[Channel::kContacts] + row[Channel::kContacts + 1]) / (2 * kReach);
    }
    return core::smooth_step(0.97F, 0.8F, support);
}

}  // namespace

std::vector<const CapturedStyle*> lenders_among(std::span<const CapturedStyle> styles) {
    std::vector<const CapturedStyle*> lenders;
    for (const CapturedStyle& style : styles) {
        if (style.has_gait() && (worth_as_lender(style.description) > 0 || !style.has_captured(core::kWalkForward)))
            lenders.push_back(&style);
    }
    std::stable_sort(lenders.begin(), lenders.end(), [](const CapturedStyle* a, const CapturedStyle* b) {
        return worth_as_lender(a->description) > worth_as_lender(b->description);
    });
    lenders.resize(std::min<size_t>(lenders.size(), kMostLenders));
    return lenders;
}

Library::Library(const Body& body, const CapturedStyle& borrower, std::span<const CapturedStyle> styles)
    : size_(body.size),
      walk_(running(borrower.typical[0], borrower.typical[0].frame_count() / 2) < 0.5F ? borrower.own.manner.velocity
                                                                                       : Vec3(0)),
      made_up_(stand_ins(body, borrower)),
      steady_(steady_strides(borrower.own.manner)),
      shelves_{{&borrower.own},
               {&borrower.mirrored, borrower.is_keyed ? kKeyedTwinCost : kTwinCost, true},
               {&made_up_, kMadeUpCost}} {
    if (!borrower.is_keyed && borrower.description.captured_seconds < kManySeconds) shelves_.push_back({&steady_});
    const auto lenders = lenders_among(styles);
    const auto height = [&](const CapturedStyle* style) {
        return style->own.manner.posture[Channel::kPelvis + 1] / size_;
    };
    for (const CapturedStyle* lender : lenders) {
        const float lower = std::max(std::min(height(lenders[0]), height(&borrower)) - height(lender), 0.0F);
        const float cost = (lender == lenders[0] ? kMainLenderCost : kLenderCost) + kOtherHeightCost * lower * lower;
        if (lender != &borrower && cost < kMadeUpCost)
            shelves_.insert(shelves_.end(), {{&lender->own, cost}, {&lender->mirrored, cost}});
        if (!lender->has_captured(core::kStartAndStop)) continue;
        for (const Footage* footage : {&lender->own, &lender->mirrored}) {
            for (const Motion& motion : footage->motions) paths_.push_back(&motion);
        }
    }

    for (int shelf = 0; shelf < static_cast<int>(shelves_.size()); ++shelf) {
        for (const Motion& motion : shelves_[shelf].footage->motions) {
            for (int t = 0; t < motion.frame_count() - kHold; t += kKeyInterval)
                places_.push_back({shelf, &motion, static_cast<float>(t)});
        }
    }
    keys_ = Matrix(kKeyCount + 2, static_cast<int>(places_.size()));
    for (int p = 0; p < keys_.columns(); ++p) {
        const auto [shelf, motion, frame] = places_[p];
        const Key key = own_key(*motion, static_cast<int>(frame));
        for (int k = 0; k < kKeyCount; ++k) keys_[k][p] = -2 * key[k];
        keys_[kKeyCount][p] = std::inner_product(key.begin(), key.end(), key.begin(), shelves_[shelf].cost);
        keys_[kKeyCount + 1][p] = running(*motion, static_cast<int>(frame));
    }
    query_ = Matrix(1, keys_.rows());
    costs_ = Matrix(1, keys_.columns());
}

/// A slowed run would otherwise go on for good, since its feet match better than any walk's.
float Library::cost_of_running(const BodyControls& asked) const {
    // Times the pace of its walk, between which people change gait.
    constexpr float kFastestWalk = 1.15F;
    constexpr float kSlowestRun = 1.4F;
    if (walk_ == Vec3(0)) return 0;
    const float pace = glm::dot(asked.velocity, walk_) / glm::dot(walk_, walk_);
    const float along = glm::dot(core::direction_or(asked.velocity, Vec3(0)), glm::normalize(walk_));
    return kJogCost * core::smooth_step(kSlowestRun, kFastestWalk, pace) * core::smooth_step(0.5F, 0.9F, along);
}

Library::Key Library::key_of(const BodyControls& controls, const Motion* motion, int frame) const {
    const Vec3 velocity = compressed(controls.velocity);
    const Vec3 push = controls.acceleration * (kPushWeight / (6 + glm::length(controls.acceleration)));
    Key key{velocity.x,
            velocity.z,
            kSpeedWeight * glm::length(velocity),
            kTurnWeight * controls.turn_rate / (4 + std::abs(controls.turn_rate)),
            push.x,
            push.z,
            kBusyWeight * controls.busy()};
    if (motion == nullptr) return key;

    const int later = std::clamp(frame + 1, 1, motion->frame_count() - 1);
    const auto row = motion->rows[later - 1];
    float* out = &key[kCommandKeys];
    for (int side = 0; side < 2; ++side) {
        const Vec3 toe = Channel::get(row, Channel::toe(side)) / size_;
        const Vec3 speed =
            (Channel::get(motion->rows[later], Channel::toe(side)) / size_ - toe) * (kModelRate * kToeSpeedWeight);
        for (const float value : {kToeWeight * toe.x, kLiftWeight * toe.y, kToeWeight * toe.z, speed.x, speed.z})
            *out++ = value;
    }
    *out++ = kStrideWeight * row[Channel::kStride];
    *out++ = kStrideWeight * row[Channel::kStride + 1];
    *out = kHipsWeight * row[Channel::rotation(0) + 1];
    return key;
}

/// A smoothed path creeps on through a pause, which must not pass for a slow walk: its feet would be dragged.
Library::Key Library::own_key(const Motion& motion, int frame) const {
    Key key = key_of(motion.controls[frame], &motion, frame);
    const auto soon = motion.rows[std::min(frame + kHold, motion.frame_count() - 1)];
    key[kCommandKeys - 1] *= std::hypot(soon[Channel::kStride], soon[Channel::kStride + 1]);
    return key;
}

Library::Place Library::best_match(const BodyControls& asked, const Place* now, float rate) const {
    const int frame = now != nullptr ? std::min(static_cast<int>(now->frame), now->motion->frame_count() - 1) : 0;
    const Key key = key_of(asked, now != nullptr ? now->motion : nullptr, frame);
    std::copy(key.begin(), key.end(), query_[0].begin());
    query_[0][kKeyCount] = 1;
    const float jog_cost = query_[0][kKeyCount + 1] = cost_of_running(asked);
    core::multiply(costs_, query_, keys_);

    const auto has_room = [&](const Place& place) {
        return place.frame + 2 * kHold * rate < static_cast<float>(place.motion->frame_count());
    };
    Place best = now != nullptr ? *now : places_[0];
    float least = HUGE_VALF;
    if (now != nullptr && has_room(*now)) {
        const Key own = own_key(*now->motion, frame);
        least = shelves_[now->shelf].cost - kLoyalty + jog_cost * running(*now->motion, frame);
        for (int k = 0; k < kKeyCount; ++k) least += own[k] * (own[k] - 2 * key[k]);
    }
    const float* costs = costs_[0].data();
    for (size_t p = 0; p < places_.size(); ++p) {
        if (costs[p] >= least || !has_room(places_[p])) continue;
        const Place& place = places_[p];
        if (now != nullptr && place.motion == now->motion && place.frame < now->frame &&
            place.frame > now->frame - kNoReturn)
            continue;
        least = costs[p];
        best = place;
    }
    return best;
}

std::pair<Library::Place, const Jump*> Library::best_jump(const BodyControls& asked, const Place& now) const {
    const Key own = key_of(asked, now.motion, static_cast<int>(now.frame));
    std::pair<Place, const Jump*> best;
    float least = HUGE_VALF;
    for (int shelf = 0; shelf < static_cast<int>(shelves_.size()); ++shelf) {
        for (const Jump& jump : shelves_[shelf].footage->jumps) {
            const Vec3 off = compressed(jump.motion.controls[jump.flight / 2].velocity) - compressed(asked.velocity);
            // Any real jump is better than a made-up one.
            float cost = glm::dot(off, off) + (shelves_[shelf].cost == kMadeUpCost ? 10 : shelves_[shelf].cost);
            // From the foot that it is on, or the legs would have to change places in the air.
            const Key key = key_of(asked, &jump.motion, jump.flight / 4);
            for (const int k : {kCommandKeys + 2, kCommandKeys + 7})
                cost += kTakeOffWeight * (key[k] - own[k]) * (key[k] - own[k]);
            if (cost < least) least = cost, best = {{shelf, &jump.motion}, &jump};
        }
    }
    return best;
}

std::span<const BodyControls> Library::draw_path(int most_frames, core::Random& random) const {
    int total = 0;
    for (const Motion* path : paths_) total += path->frame_count();
    int at = total > 0 ? random.below(total) : 0;
    for (const Motion* path : paths_) {
        const int count = std::min(most_frames, path->frame_count());
        if (at < path->frame_count())
            return std::span(path->controls).subspan(std::clamp(at - count / 2, 0, path->frame_count() - count), count);
        at -= path->frame_count();
    }
    return {};
}

}  // namespace saunter::sdk
