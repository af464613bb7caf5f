#include <CLI/CLI.hpp>
#include <cstdio>

#include "app/app.hpp"
#include "import/import.hpp"
#include "import/scene_process.hpp"
#include "io/files.hpp"
#include "io/system.hpp"
#include "live/endpoints.hpp"
#include "playback/shipped_model.hpp"
#include "playback/style_blend.hpp"

namespace saunter::viewer {
namespace {

struct Options {
    std::vector<std::string> files;
    std::string character, mapping, style, screenshot, video;
    std::optional<std::string> osc, vmc;
    bool terrain = false;
    bool course = false;
    int crowd = 0;
    bool no_panels = false;
    bool caption = false;
    double at = 0;
    double seconds = 0;
    std::pair<int, int> size{1280, 720};
    sdk::ImportOptions import;
};

void add_options(CLI::App& app, Options& options) {
    app.add_option("files", options.files,
                   "Up to two models, a capture and a performance; the shipped model by default");
    CLI::Option* character = app.add_option("--character", options.character, "A rigged character to drive");
    app.add_option("--mapping", options.mapping, "Overrides the character's joint mapping")->needs(character);
    app.add_option("--style", options.style, "A style or blend to start in, in place of the tour");
    app.add_option("--osc", options.osc, sdk::kOscHelp)->type_name("[HOST:]PORT");
    app.add_option("--vmc", options.vmc, sdk::kVmcHelp)->type_name("HOST:PORT");
    CLI::Option* course =
        app.add_flag("--course", options.course, "Start under the host's controller, among stairs and ledges");
    app.add_flag("--terrain", options.terrain, "Start on the ramps and stairs")->excludes(course);
    app.add_option("--crowd", options.crowd, "Start among this many others")
        ->check(CLI::Range(0, Crowd::kMost))
        ->excludes(course);
    app.add_flag("--no-panels", options.no_panels, "Start with the panels hidden");
    app.add_flag("--caption", options.caption, "Hide the panels, and name the style and the move in a corner");
    app.add_option("--size", options.size, "WIDTHxHEIGHT in pixels")->delimiter('x')->check(CLI::Range(64, 8192));
    CLI::Option* screenshot = app.add_option("--screenshot", options.screenshot, "Write a PNG and exit");
    CLI::Option* video =
        app.add_option("--video", options.video, "Write a .gif or .mp4 and exit")->excludes(screenshot);
    app.add_option("--at", options.at, "The screenshot's time, or the video's start, in seconds")
        ->check(CLI::Range(0.0, 3600.0));
    app.add_option("--seconds", options.seconds, "The video's length: the performance's, or 10")
        ->check(CLI::Range(0.1, 3600.0))
        ->needs(video);
    const std::string group = "Overrides for what is detected in the capture, or else the character";
    app.add_option("--up", options.import.up, "Up axis")->group(group);
    app.add_option("--facing", options.import.facing, "The axis that the rest pose faces")->group(group);
    app.add_option("--unit", options.import.unit, "m, cm, mm, in, ft, or metres per unit")->group(group);
    app.add_option("--take", options.import.take, "One take of several")->group(group);
}

void open_files(const Options& options, Session& session) {
    std::filesystem::path model, rival, capture, performance;
    for (const std::string& file : options.files) {
        auto& slot = sdk::is_capture_file(file)                         ? capture
                     : sdk::extension_of(file) == kPerformanceExtension ? performance
                     : model.empty()                                    ? model
                                                                        : rival;
        if (!slot.empty())
            throw sdk::InputError(file, "is one too many of its kind; give a character with --character");
        slot = file;
    }
    const bool needs_model = !performance.empty() || !options.character.empty() || options.osc || options.vmc;
    if (model.empty() && (capture.empty() || needs_model))
        model = performance.empty() ? sdk::shipped_model() : default_model_for(performance);
    if (!model.empty()) {
        session.open_cast(
            {model, options.character, options.mapping, capture.empty() ? options.import : sdk::ImportOptions{}});

        session.set_touring(options.style.empty() && !options.osc);
        if (!options.style.empty())
            session.send(Fade{0, sdk::parse_style_blend(session.stage().cast()->model(), model, options.style)});
        if (options.course && !session.stage().actor()->has_moves())
            throw sdk::InputError(model, "has no moves, so it cannot jump or fall; use --terrain in place of --course");
        const Scene scene = options.course ? Scene::kCourse : options.terrain ? Scene::kTerrain : Scene::kLevel;
        if (scene != Scene::kLevel || !options.style.empty()) session.enter_scene(scene);  // settles the style unseen
        if (!rival.empty()) session.open_rival(rival);
        if (options.crowd > 0) {
            session.send(Gather{options.crowd});
            session.send(Orbit{.pitch = 0.24F, .distance = 7});
        }
    }
    if (!capture.empty()) session.open_capture(capture, options.import);
    if (!performance.empty()) session.open_performance(performance);
}

void show(const Options& options) {
    if (!options.screenshot.empty()) {
        if (sdk::extension_of(options.screenshot) != ".png")
            throw sdk::InputError(options.screenshot, "is not a name for a picture; end it with .png");
        sdk::check_writable(options.screenshot);
    }
    Session session(".", [](const std::string& line) { std::fprintf(stderr, "%s\n", line.c_str()); });
    open_files(options, session);
    if (options.osc) session.listen_for_osc(sdk::parse_osc_endpoint(*options.osc));
    if (options.vmc) session.send_vmc(sdk::parse_vmc_endpoint(*options.vmc));
    App app(session, {.panels = !options.no_panels && !options.caption, .caption = options.caption},
            {options.size.first, options.size.second}, options.screenshot.empty() && options.video.empty());
    if (!options.screenshot.empty()) return app.save_screenshot(options.screenshot, options.at);
    if (options.video.empty()) return app.run();
    const double usual =
        session.last_performance() ? std::max(session.last_performance()->seconds() - options.at, 0.1) : 10;
    app.save_video(options.video, options.at, options.seconds > 0 ? options.seconds : usual);
}

}  // namespace
}  // namespace saunter::viewer

int main(int argc, char** argv) {
    saunter::sdk::survive_closed_pipes();  // an encoder that dies must not end the demo
    try {
        saunter::sdk::use_utf8(argc, argv);
        saunter::sdk::serve_scene_reader(argc, argv);
        CLI::App app("Watch, blend and steer a Saunter model.", "saunter-viewer");
        saunter::viewer::Options options;
        saunter::viewer::add_options(app, options);
        CLI11_PARSE(app, argc, argv);
        saunter::viewer::show(options);
        return 0;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}
