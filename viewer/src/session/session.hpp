// What the viewer does, apart from drawing and reading input devices.
#pragma once

#include <array>

#include "live/osc_input.hpp"
#include "live/style_faders.hpp"
#include "live/vmc_output.hpp"
#include "session/lesson.hpp"
#include "session/motion_recorder.hpp"
#include "session/move_tour.hpp"
#include "session/notices.hpp"
#include "session/performance.hpp"
#include "session/stage.hpp"

namespace saunter::viewer {

class Session {
public:
    static constexpr int kPresets = sdk::kPresetCount;

    /// Recordings are saved in `folder`. Each message also goes to `echo`.
    Session(std::filesystem::path folder, sdk::Log echo) : notices(std::move(echo)), folder_(std::move(folder)) {}

    // These throw sdk::InputError and leave the session as it was.
    void open_cast(const CastFiles& files);
    void open_capture(const std::filesystem::path& path, const sdk::ImportOptions& options);
    void open_performance(const std::filesystem::path& path);
    /// A second model, beside the first. An empty path closes it.
    void open_rival(const std::filesystem::path& model);

    /// Opens any file as what it is. A problem becomes a notice.
    void open(const std::filesystem::path& path);
    /// Reloads the model, the character and the mapping if one of their files has been replaced.
    void reload_changed_files();
    void close_character();
    void close_capture() { stage_.set_capture(std::nullopt); }
    void seek_capture(float seconds) { stage_.seek_capture(seconds); }

    /// One frame of the viewer, `dt` seconds after the last.
    void advance(float dt);
    /// Pauses, and moves on by one of the model's frames.
    void step_once();

    /// The user's input. All but an Orbit takes over from a replay and from the tour's moves, and a Fade ends the tour.
    void send(const Command& command);
    void fade_to(size_t style);
    /// Starts again at the beginning of the scene, walking straight on. Leaving the course takes the root back from the
    /// host. The course, for a model without moves, is only a notice.
    void enter_scene(Scene scene);
    /// Starts aiming the way that it faces, or stops.
    void toggle_aim();

    void set_touring(bool touring);
    /// Whether the user aims, and not the tour or a replay.
    bool aiming() const { return stage_.actor() != nullptr && stage_.actor()->aim().on && !move_tour_ && !replay_; }
    bool touring() const { return tour_.has_value(); }

    void store_preset(int slot);
    void recall_preset(int slot);
    /// The slot's blend on this model: what was stored, or else the style of that number, if there is one.
    std::optional<Weights> preset_weights(int slot) const;

    // These hold until the session ends, and throw std::runtime_error.
    void listen_for_osc(const sdk::Endpoint& endpoint);
    void send_vmc(const sdk::Endpoint& endpoint);
    const std::optional<sdk::OscInput>& osc() const { return osc_; }

    /// Starts learning the capture as a style, or cancels that. The new model is saved, and then takes over.
    void toggle_lesson();
    const Lesson* lesson() const { return lesson_.get(); }

    // Stopping a recording saves it under a new name. If that fails, it goes on, so that nothing is lost.
    void toggle_motion_recording();
    void toggle_performance_recording();
    /// Saves any recording in progress. False if one could not be saved.
    bool finish_recordings();
    /// Plays the last performance that was recorded or opened, or stops it.
    void toggle_replay();

    std::optional<double> motion_seconds() const;
    std::optional<double> performance_seconds() const;
    bool replaying() const { return replay_.has_value(); }
    const std::optional<Performance>& last_performance() const { return last_performance_; }
    const std::filesystem::path& folder() const { return folder_; }
    const Stage& stage() const { return stage_; }

    Notices notices;
    bool paused = false;
    float fade_seconds = 1.5F;
    std::uint64_t seed = 1;
    StyleTrainer trainer = train_and_save;

private:
    struct Preset {
        StyleNames styles;
        Weights weights;
        Pace pace;
    };
    struct Replay {
        size_t next = 0;
        double seconds_due = 0;
    };
    using FileStamps = std::vector<std::pair<std::filesystem::file_time_type, std::uintmax_t>>;

    static FileStamps stamps_of(const CastFiles& files);
    void open_by_kind(const std::filesystem::path& path);
    void take_cast(std::shared_ptr<const Cast> cast, FileStamps stamps);
    void choose_avatar();
    void take_cues();
    void follow_cue(const sdk::Cue& cue);
    void end_lesson();
    void run(float dt);
    void end_move_tour();
    void apply(const Command& command);
    void start_replay();
    void continue_replay(float dt);
    bool save_motion();
    bool save_performance();

    std::filesystem::path folder_;
    Stage stage_;
    FileStamps stamps_;
    std::optional<Tour> tour_;
    std::optional<MoveTour> move_tour_;
    std::array<std::optional<Preset>, kPresets> presets_;
    std::optional<MotionRecorder> motion_;
    std::optional<Performance> performance_;  // being recorded
    double performance_seconds_ = 0;
    std::optional<Performance> last_performance_;
    std::filesystem::path last_performance_file_;
    std::optional<Replay> replay_;
    std::optional<sdk::OscInput> osc_;
    std::optional<sdk::StyleFaders> faders_;  // while OSC has had the last word on the blend
    std::optional<sdk::VmcOutput> vmc_;
    CaptureFile capture_file_;
    std::unique_ptr<Lesson> lesson_;
};

}  // namespace saunter::viewer
