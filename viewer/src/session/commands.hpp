// Every input that affects the motion or the view. A performance is a list of these, so it replays exactly.
// kName and fields() are the command's line in a performance file.
#pragma once

#include <tuple>
#include <variant>
#include <vector>

namespace saunter::viewer {

using Weights = std::vector<float>;  // one for each style

struct Step {
    float seconds = 0;

    static constexpr const char* kName = "step";
    auto fields() { return std::tie(seconds); }
};

struct Fade {
    float seconds = 0;
    Weights weights;

    static constexpr const char* kName = "fade";
    auto fields() { return std::tie(seconds, weights); }
};

/// Walks on by itself.
struct Drive {
    float turn_rate = 0;

    static constexpr const char* kName = "drive";
    auto fields() { return std::tie(turn_rate); }
};

/// From keys or a stick.
struct Steer {
    float heading = 0;
    float effort = 0;  // 0 stops, 1 is the pace, 2 is as fast as it can

    static constexpr const char* kName = "steer";
    auto fields() { return std::tie(heading, effort); }
    bool operator==(const Steer&) const = default;
};

struct WalkTo {
    float x = 0;
    float z = 0;

    static constexpr const char* kName = "walk_to";
    auto fields() { return std::tie(x, z); }
};

/// Faces this heading, whichever way it goes. This and the next five are for a model with moves.
struct Aim {
    bool on = false;
    float heading = 0;

    static constexpr const char* kName = "aim";
    auto fields() { return std::tie(on, heading); }
    bool operator==(const Aim&) const = default;
};

/// saunter_settings.agility.
struct Agility {
    float share = 0;

    static constexpr const char* kName = "agility";
    auto fields() { return std::tie(share); }
};

/// Only while the host moves the root, and from the ground.
struct Jump {
    static constexpr const char* kName = "jump";
    static auto fields() { return std::tie(); }
};

/// Walks on by itself, this far to the left of the way that it faces. It holds until a Steer, a WalkTo or an aim.
struct Direction {
    float angle = 0;

    static constexpr const char* kName = "direction";
    auto fields() { return std::tie(angle); }
};

/// Turns the head and the spine to the aim ahead of the body, by this share, until the aim ends.
struct Look {
    float weight = 0;

    static constexpr const char* kName = "look";
    auto fields() { return std::tie(weight); }
};

/// Puts the course's platform where it is this long into its round trip.
struct PlatformTime {
    float seconds = 0;

    static constexpr const char* kName = "platform";
    auto fields() { return std::tie(seconds); }
};

struct Pace {
    float speed = -1;  // negative for the style's own

    static constexpr const char* kName = "pace";
    auto fields() { return std::tie(speed); }
};

/// saunter_settings, and who moves the root.
struct Settings {
    float variation = 1;
    bool foot_lock = true;
    bool auto_gait = true;
    bool gibbs = false;
    int sweeps = 1;
    float hidden_noise = 0;
    bool host_driven = false;

    static constexpr const char* kName = "settings";
    auto fields() { return std::tie(variation, foot_lock, auto_gait, gibbs, sweeps, hidden_noise, host_driven); }
};

/// Performance files hold these numbers. The course needs a model with moves, and there the host moves the root.
enum class Scene { kLevel = 0, kTerrain = 1, kCourse = 2 };

/// Chooses the scene and puts the character in it, already doing what it was last told.
struct Place {
    Scene scene = Scene::kLevel;
    float x = 0;
    float z = 0;
    float heading = 0;

    static constexpr const char* kName = "place";
    auto fields() { return std::tie(scene, x, z, heading); }
};

/// Where the camera is, seen from the character.
struct Orbit {
    float heading = -0.95F;
    float pitch = 0.16F;
    float distance = 2.6F;  // in heights of the character

    static constexpr const char* kName = "orbit";
    auto fields() { return std::tie(heading, pitch, distance); }
};

/// How many others walk round the character.
struct Gather {
    int count = 0;
    bool thrifty = false;  // distant ones step less often

    static constexpr const char* kName = "crowd";
    auto fields() { return std::tie(count, thrifty); }
};

/// A real-valued style: 0 is the low end of the captured range, and 1 the high.
struct Describe {
    int descriptor = 0;
    bool on = false;  // or it is the styles' own
    float share = 0.5F;

    static constexpr const char* kName = "describe";
    auto fields() { return std::tie(descriptor, on, share); }
};

/// Takes a joint of the model, and all below it, from the capture or the second model.
struct Mask {
    int joint = 0;
    bool on = false;

    static constexpr const char* kName = "mask";
    auto fields() { return std::tie(joint, on); }
};

using Steering = std::variant<Drive, Steer, WalkTo>;
using Command = std::variant<Step, Fade, Drive, Steer, WalkTo, Pace, Settings, Place, Orbit, Gather, Describe, Mask,
                             Aim, Agility, Jump, PlatformTime, Direction, Look>;

}  // namespace saunter::viewer
