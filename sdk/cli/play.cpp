#include <fmt/core.h>

#include <atomic>
#include <chrono>
#include <csignal>
#include <thread>

#include "commands.hpp"
#include "import/character_import.hpp"
#include "live/endpoints.hpp"
#include "live/osc_input.hpp"
#include "live/puppet.hpp"
#include "live/vmc_output.hpp"
#include "playback/recording.hpp"
#include "playback/shipped_model.hpp"
#include "playback/style_blend.hpp"

namespace saunter::cli {
namespace {

std::atomic<bool> show_is_over = false;

/// Keeps a loop to the stream's rate on average, however coarse the system's sleep is.
class Metronome {
public:
    static constexpr double kBeatSeconds = 1.0 / sdk::VmcOutput::kRate;

    void wait() {
        // After a longer stall the show goes on from where it was, and does not rush to catch up.
        constexpr std::chrono::milliseconds kLongestCatchUp{250};
        next_ += std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(kBeatSeconds));
        next_ = std::max(next_, Clock::now() - kLongestCatchUp);
        std::this_thread::sleep_until(next_);
    }

private:
    using Clock = std::chrono::steady_clock;
    Clock::time_point next_ = Clock::now();
};

sdk::CueReader cue_reader_for(const Model& model) {
    std::vector<std::string> styles(model.info().style_count);
    for (size_t style = 0; style < styles.size(); ++style) styles[style] = model.style_name(static_cast<int>(style));
    return {model.info(), styles};
}

void run_show(sdk::Puppet& puppet, const sdk::CueReader& reader, std::optional<sdk::OscInput>& osc,
              std::optional<sdk::VmcOutput>& vmc) {
    if (vmc) vmc->advance(puppet.character(), 0);
    for (Metronome metronome; !show_is_over;) {
        metronome.wait();
        for (const sdk::Cue& cue : osc ? osc->take_cues(reader) : std::vector<sdk::Cue>{}) {
            if (!puppet.apply(cue)) osc->refuse_preset(cue);
        }
        puppet.advance(static_cast<float>(Metronome::kBeatSeconds));
        if (vmc) vmc->advance(puppet.character(), Metronome::kBeatSeconds);
    }
}

}  // namespace

void play(const PlayOptions& options) {
    std::optional<sdk::OscInput> osc;
    std::optional<sdk::VmcOutput> vmc;
    if (options.osc) osc.emplace(sdk::parse_osc_endpoint(*options.osc), warn);
    if (options.vmc) vmc.emplace(sdk::parse_vmc_endpoint(*options.vmc), warn);

    const std::filesystem::path file = options.model.empty() ? sdk::shipped_model() : sdk::find_model(options.model);
    const Model model(file.string());
    std::optional<Retarget> retarget;
    if (!options.character.empty()) {
        const sdk::Skeleton skeleton = sdk::import_character(options.character, options.import, warn).skeleton;
        retarget = sdk::retarget_to_character(model, skeleton, options.character, options.mapping, warn);
        if (vmc) vmc->set_avatar(sdk::Avatar(skeleton, *retarget));
    } else if (vmc) {
        vmc->set_avatar(sdk::Avatar(file));
    }
    sdk::Puppet puppet(model, retarget ? &*retarget : nullptr, sdk::parse_style_blend(model, file, options.style));

    for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, [](int) { show_is_over = true; });
    if (osc) fmt::print("Listening for OSC on {}\n", sdk::to_text(osc->endpoint()));
    fmt::print("Playing {} to {}; Ctrl-C stops\n", file.filename().string(),
               options.vmc.value_or("nobody, as there is no --vmc"));
    std::fflush(stdout);
    run_show(puppet, cue_reader_for(model), osc, vmc);
}

}  // namespace saunter::cli
