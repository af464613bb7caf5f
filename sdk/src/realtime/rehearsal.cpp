#include "realtime/rehearsal.hpp"

#include "features/conform.hpp"
#include "pose/eased.hpp"
#include "realtime/bending.hpp"

namespace saunter::sdk {
namespace {

// The rate at which a capture is played. Speeds are m/s.
constexpr float kCadenceShare = 0.45F;    // of a change of speed, as a power; the stride's length makes up the rest
constexpr float kSlowSpeed = 0.3F;        // added to both speeds, so that their ratio means something near a stand
constexpr float kSlowestRate = 0.8F;      // slower looks like slow motion
constexpr float kQuickestCadence = 2.1F;  // cycles a second: a sprinter's
constexpr float kWidestStride = 1;        // metres sideways in a cycle: any wider is a lunge, so it steps more often
constexpr float kTurnHurry = 0.08F;       // more, for each rad/s that the capture lacks
constexpr float kPushHurry = 0.04F;       // and for each m/s^2
constexpr float kRhythmSpeed = 2.5F;      // by which a style's own rhythm has given way to the lender's
constexpr float kRhythmPush = 2.5F;       // m/s^2, likewise

constexpr float kLastOfFlight = 0.9F;  // the share of a captured jump at which a long fall is held
constexpr float kFlightLag = 0.05F;    // seconds
constexpr float kHipLag = 0.16F;       // seconds
constexpr float kLeanLag = 0.1F;       // seconds

/// A capture being played.
struct Voice {
    Library::Place place;
    const Jump* jump = nullptr;  // while it is in the air
};

/// What the voices give for one frame.
struct Played {
    BodyControls controls;  // of the captures, at the rates at which they are played
    float hips = 0;         // the turn that they want
};

class Rehearsal {
public:
    Rehearsal(const Body& body, const Library& library, const Manner& manner, std::span<const float> stand)
        : library_(library), bender_(body, manner, stand), row_(body.channel_count()) {
        for (const Shelf& shelf : library.shelves())
            lendings_.emplace_back(body, shelf.footage->manner, manner, shelf.is_twin);
    }

    /// Returns the turn rate that the captures have.
    float play_frame(const BodyControls& asked, std::span<float> row) {
        choose(asked);
        const float share = core::smooth_step(0, Library::kHold, static_cast<float>(++faded_));
        Played played;
        play(voice_, asked, share, row, played);
        if (share < 1) play(fading_, asked, 1 - share, row, played);

        const float hips = hips_.value();
        bender_.turn_hips(hips_.follow(played.hips, kHipLag, kDt), row);
        const Vec3 lean = missing_lean(asked.acceleration, played.controls.acceleration) * (1 - asked.air);
        bender_.lean({lean_left_.follow(lean.x, kLeanLag, kDt), 0, lean_forward_.follow(lean.z, kLeanLag, kDt)}, row);
        const float lag = lag_.follow(missing_turn_lag(asked.turn_push, played.controls.turn_push), kLeanLag / 2, kDt);
        turn_channels(row, Channel::rotation(0), core::about_up(-lag));
        // Off the ground or on it, the game decides, and at once.
        if (asked.air > 0) row[Channel::kContacts] = row[Channel::kContacts + 1] = 0;
        return played.controls.turn_rate - (hips_.value() - hips) / kDt;
    }

private:
    void change_to(const Voice& voice) {
        fading_ = voice_;
        voice_ = voice;
        faded_ = held_ = 0;
    }

    void choose(const BodyControls& asked) {
        ++held_;
        if (voice_.place.motion == nullptr) {
            voice_ = {library_.best_match(asked, nullptr, 1)};
            faded_ = Library::kHold;
        } else if (asked.air > 0) {
            if (voice_.jump != nullptr) return;
            auto [place, jump] = library_.best_jump(asked, voice_.place);
            place.frame = frame_of_flight(*jump, asked);
            change_to({place, jump});
        } else if (voice_.jump != nullptr) {
            change_to({{voice_.place.shelf, voice_.place.motion, static_cast<float>(voice_.jump->flight)}});
            // The legs have only a moment to come down.
            faded_ = Library::kHold / 3;
        } else if (held_ >= Library::kHold) {
            const Library::Place best = library_.best_match(asked, &voice_.place, rate_of(voice_, asked));
            if (best.motion != voice_.place.motion || best.frame != voice_.place.frame) change_to({best});
            held_ = 0;
        }
    }

    static float frame_of_flight(const Jump& jump, const BodyControls& asked) {
        return static_cast<float>(jump.flight) * kLastOfFlight * (1 - asked.rise) / 2;
    }

    float rate_of(const Voice& voice, const BodyControls& asked) const {
        const Motion& motion = *voice.place.motion;
        const int frame = std::min(static_cast<int>(voice.place.frame), motion.frame_count() - 1);
        const BodyControls& own = motion.controls[frame];
        const float speed = glm::length(asked.velocity);
        const float push = glm::length(asked.acceleration);
        const float by_speed = std::pow((speed + kSlowSpeed) / (glm::length(own.velocity) + kSlowSpeed), kCadenceShare);
        const float hurry = 1 + kTurnHurry * std::max(std::abs(asked.turn_rate) - std::abs(own.turn_rate), 0.0F) +
                            kPushHurry * std::max(push - glm::length(own.acceleration), 0.0F);
        const float at_ease = core::smooth_step(kRhythmSpeed, 1, speed) * core::smooth_step(kRhythmPush, 0.5F, push);
        const float rhythm = glm::mix(1.0F, lendings_[voice.place.shelf].rhythm(), at_ease);
        const float cadence = cadence_at(motion, frame);
        const float sideways = std::abs(core::turned(asked.velocity, -hips_.value()).x);
        const float rate =
            std::max(std::max(by_speed, kSlowestRate) * hurry * rhythm, sideways / (kWidestStride * cadence));
        return std::min(rate, std::max(kQuickestCadence / cadence, 1.0F));
    }

    /// In cycles a second, and at least a slow walk's.
    static float cadence_at(const Motion& motion, int frame) {
        constexpr float kSlowestCadence = 0.6F;
        constexpr int kReach = 4;  // frames each way
        const auto before = motion.rows[std::max(frame - kReach, 0)].subspan(Channel::kStride);
        const auto after = motion.rows[std::min(frame + kReach, motion.frame_count() - 1)].subspan(Channel::kStride);
        const float gained =
            std::atan2(before[0] * after[1] - before[1] * after[0], before[0] * after[0] + before[1] * after[1]);
        return std::max(gained / (2 * core::kPi) * kModelRate / (2 * kReach), kSlowestCadence);
    }

    void play(Voice& voice, const BodyControls& asked, float share, std::span<float> row, Played& played) {
        const float rate = voice.jump != nullptr ? 1 : rate_of(voice, asked);
        const BodyControls& captured = voice.place.motion->sample(voice.place.frame, row_);
        lendings_[voice.place.shelf].apply(captured, row_);
        if (voice.jump == nullptr) {
            bender_.fit_stride(captured.velocity, core::turned(asked.velocity, -hips_.value()) / rate, row_);
            voice.place.frame += rate;
        } else if (asked.air > 0) {
            voice.place.frame += (frame_of_flight(*voice.jump, asked) - voice.place.frame) * kDt / (kFlightLag + kDt);
        }
        add_scaled(row, row_, share);
        const BodyControls own = captured.hastened(rate);
        played.controls.acceleration += core::turned(own.acceleration, hips_.value()) * share;
        played.controls.turn_rate += own.turn_rate * share;
        played.controls.turn_push += own.turn_push * share;
        played.hips += hip_turn(captured.velocity, asked.velocity) * share;
    }

    const Library& library_;
    Bender bender_;
    std::vector<Lending> lendings_;  // for each shelf
    Signal row_;

    Voice voice_, fading_;
    int faded_ = 0;  // frames since the last change of voice
    int held_ = 0;   // and since the last search
    core::Eased hips_, lag_, lean_left_, lean_forward_;
};

}  // namespace

Motion rehearse(const Body& body, const Library& library, const Manner& manner, std::span<const float> stand,
                std::span<const BodyControls> path) {
    Motion motion(static_cast<int>(path.size()), body.channel_count());
    std::copy(path.begin(), path.end(), motion.controls.begin());
    Rehearsal rehearsal(body, library, manner, stand);
    Signal added_turn(path.size());
    for (int t = 0; t < motion.frame_count(); ++t)
        added_turn[t] = path[t].turn_rate - rehearsal.play_frame(path[t], motion.rows[t]);
    replant(body, added_turn, motion);
    return motion;
}

}  // namespace saunter::sdk
