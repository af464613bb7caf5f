#include <fmt/core.h>
#include <saunter/saunter.h>

#include <CLI/CLI.hpp>
#include <exception>

#include "commands.hpp"
#include "import/scene_process.hpp"
#include "io/system.hpp"
#include "io/text.hpp"
#include "kinds.hpp"
#include "live/endpoints.hpp"

namespace saunter::cli {
namespace {

/// Unlike CLI::Range, it refuses NaN and has a short message.
CLI::Validator between(double low, double high) {
    const auto check = [low, high](const std::string& text) {
        const auto number = sdk::parse_number(text);
        const bool fits = number && *number >= low && *number <= high;
        return fits ? "" : fmt::format("'{}' is out of range; give a number from {:g} to {:g}", text, low, high);
    };
    return {check, ""};
}

void add_import_options(CLI::App& command, sdk::ImportOptions& options) {
    const std::string group = "Overrides for what is detected in a file";
    command.add_option("--up", options.up, "Up axis: x, y, z, -x, -y or -z")->group(group);
    command.add_option("--facing", options.facing, "The axis that the rest pose faces")->group(group);
    command.add_option("--unit", options.unit, "m, cm, mm, in, ft, or metres per unit")->group(group);
    command.add_option("--take", options.take, "One take of several, by name or number from 1")->group(group);
    command.add_option("--source-fps", options.fps, "Frame rate (an AMC file is taken as 120)")
        ->check(between(1, 10000))
        ->group(group);
}

template <class Options>
CLI::App& add_command(CLI::App& app, const char* name, const char* summary, void (*run)(const Options&),
                      const Options& options) {
    return *app.add_subcommand(name, summary)->callback([run, &options] { run(options); });
}

void add_train(CLI::App& app, TrainOptions& options) {
    CLI::App& command = add_command(app, "train", "Train a model from motion capture", train, options);
    command.add_option("clips", options.inputs, "CLIPS.csv, capture files or folders")->required();
    command.add_option("-o,--output", options.output, "The model file to write")->required();
    command.add_option("--kind", options.plan.kind, "One of " + sdk::kind_names())->capture_default_str();
    command.add_option("--preset", options.plan.preset, "Such as realtime (fcrbm's default) or paper");
    command.add_option("--set", options.plan.settings, "Changes one of the kind's settings: hidden=300")
        ->type_name("NAME=VALUE")
        ->allow_extra_args(false);
    command.add_flag("--locomotion", options.locomotion,
                     "Takes each pack or folder as one style, and picks out its idle, walks and runs");
    command.add_option("--base", options.base, "A model to borrow missing moves from, such as human.saunter");
    command.add_option("--add-to", options.add_to, "A model to add the clips' styles to, in seconds: human.saunter");
    command.add_option("--seed", options.seed, "The same seed gives the same model")->capture_default_str();
    command.add_option("--effort", options.plan.effort, "Scales the length of training: 0.2 for a preview")
        ->check(between(0.001, 100))
        ->capture_default_str();
    add_import_options(command, options.import);
}

void add_generate(CLI::App& app, GenerateOptions& options) {
    constexpr double kDay = 86400;
    CLI::App& command = add_command(app, "generate", "Generate motion into a file", generate, options);
    command.add_option("model", options.model, "A model file")->required();
    command.add_option("-o,--output", options.output, "A .bvh, .glb or .fbx file")->required();
    command.add_option("--style", options.style, "A style, or a blend such as normal:0.8,drunk:0.2");
    command.add_option("--seconds", options.seconds, "Length")->check(between(0.001, kDay))->capture_default_str();
    command.add_option("--seed", options.seed, "The same seed gives the same motion")->capture_default_str();
    command.add_option("--fps", options.fps, "Frame rate; the model's by default")->check(between(1, 1000));
    CLI::Option* to = command.add_option("--to", options.to, "A style or blend to fade to");
    command.add_option("--at", options.at, "When the fade starts; midway by default")
        ->check(between(0, kDay))
        ->needs(to);
    command.add_option("--over", options.over, "The fade's seconds")
        ->check(between(0, kDay))
        ->needs(to)
        ->capture_default_str();
    command.add_option("--speed", options.speed, "m/s; the style's own pace by default")->check(between(0, 1000));
    command.add_option("--direction", options.direction, "Of travel, in degrees to the left of the facing: 180 backs")
        ->check(between(-360, 360));
    command.add_option("--turn", options.turn, "deg/s, positive to the left")->check(between(-1e4, 1e4));
    command.add_option("--variation", options.variation, "0 makes every stride the same")
        ->check(between(0, 2))
        ->capture_default_str();
    command.add_option("--noise", options.noise, "On the hidden units; it makes a CRBM change gait")
        ->check(between(0, 4));
    command.add_option("--set", options.descriptors, "One of the model's real-valued styles: stride=1.4")
        ->type_name("NAME=VALUE")
        ->allow_extra_args(false);
    command.add_flag("--raw", options.raw, "No foot lock or other clean-up");
    CLI::Option* character = command.add_option("--character", options.character, "A rigged character to drive");
    command.add_option("--mapping", options.mapping, "Overrides the character's joint mapping")->needs(character);
    add_import_options(command, options.import);
}

void add_play(CLI::App& app, PlayOptions& options) {
    CLI::App& command = add_command(app, "play", "Run a live show with no window: OSC in, VMC out", play, options);
    command.add_option("model", options.model, "A model file; the shipped one by default");
    command.add_option("--osc", options.osc, sdk::kOscHelp)->type_name("[HOST:]PORT");
    command.add_option("--vmc", options.vmc, sdk::kVmcHelp)->type_name("HOST:PORT");
    command.add_option("--style", options.style, "A style or blend to start in");
    CLI::Option* character = command.add_option("--character", options.character, "The avatar that will be posed");
    command.add_option("--mapping", options.mapping, "Overrides the avatar's joint mapping")->needs(character);
    add_import_options(command, options.import);
}

void add_eval(CLI::App& app, EvalOptions& options) {
    CLI::App& command = add_command(app, "eval", "Compare a model's motion with the captures", eval, options);
    command.add_option("model", options.model, "A model file")->required();
    command.add_option("clips", options.inputs, "CLIPS.csv, capture files or folders")->required();
    command.add_flag("--locomotion", options.locomotion, "Takes each pack or folder as one style, as train does");
    command.add_option("--held-out", options.held_out, "Takes that it was not trained on, for it to follow")
        ->allow_extra_args(false);
    command.add_flag("--json", options.json, "Print JSON in place of the table");
    command.add_option("--html", options.html, "Also write a page with frame strips and the training curve");
    command.add_option("--seed", options.seed, "Of the generated motion")->capture_default_str();
    add_import_options(command, options.import);
}

void add_track(CLI::App& app, TrackOptions& options) {
    CLI::App& command = add_command(app, "track", "Recover 3D motion from one camera's 2D joints", track, options);
    command.add_option("model", options.model, "A model of the kind examples")->required();
    command.add_option("sightings", options.input, "A CSV file: frame,JOINT_x,JOINT_y,...")->required();
    command.add_option("-o,--output", options.output, "A .bvh, .glb or .fbx file")->required();
    const auto add_point = [&](const char* name, std::vector<float>& point, int axes, const char* help) {
        command.add_option(name, point, help)
            ->delimiter(',')
            ->expected(axes)
            ->allow_extra_args(false)
            ->check(between(-1e5, 1e5))
            ->required();
    };
    add_point("--camera", options.camera, 3, "X,Y,Z in metres, with Y the height above the floor");
    add_point("--look-at", options.look_at, 3, "X,Y,Z of a point on the camera's axis");
    add_point("--centre", options.centre, 2, "X,Y in pixels where that point appears: 960,540 for full HD");
    command.add_option("--focal", options.focal, "The focal length, in pixels")->check(between(1, 1e6))->required();
    command.add_option("--fps", options.fps, "Of the sightings")->check(between(1, 1000))->capture_default_str();
    command.add_option("--noise", options.noise, "The deviation of a sighting, in pixels")
        ->check(between(0.01, 1000))
        ->capture_default_str();
    command.add_option("--prior", options.prior, "What the body is expected to do next")
        ->check(CLI::IsMember({"examples", "constant-velocity"}))
        ->capture_default_str();
    command.add_option("--particles", options.particles, "More are slower and surer")
        ->check(between(1, 100000))
        ->capture_default_str();
    command.add_option("--temperature", options.temperature, "Higher searches more widely among the examples")
        ->check(between(0, 100));
    command.add_option("--seed", options.seed, "The same seed gives the same motion")->capture_default_str();
}

void add_reproduce(CLI::App& app, ReproduceOptions& options) {
    CLI::App& command = add_command(app, "reproduce", "Rerun an experiment from the papers", reproduce, options);
    command.add_option("name", options.name, "The experiment; without one, they are listed");
    command.add_option("--data", options.data, "The folder that holds cmu35, cmu137 and 100style");
    command.add_option("-o,--output", options.output, "The page of tables and plots; NAME.html by default");
    command.add_option("--seed", options.seed, "Of training and sampling")->capture_default_str();
    command.add_option("--effort", options.effort, "Scales the length of training and the number of trials")
        ->check(between(0.001, 100))
        ->capture_default_str();
}

void add_fill(CLI::App& app, FillOptions& options) {
    CLI::App& command = add_command(app, "fill", "Repair a capture's missing joints or frames", fill, options);
    command.add_option("model", options.model, "A model that can fill in, on the capture's rig")->required();
    command.add_option("capture", options.capture, "Whatever is NaN in it is filled in")->required();
    command.add_option("-o,--output", options.output, "A .bvh, .glb or .fbx file")->required();
    command.add_option("--joints", options.joints, "Also these joints; NAME+ includes all below it")
        ->delimiter(',')
        ->allow_extra_args(false);
    command.add_option("--from", options.from, "From this second; of every joint if none is named")
        ->check(between(0, 1e6));
    command.add_option("--to", options.to, "Up to this second")->check(between(0, 1e6));
    command.add_option("--style", options.style, "A style or blend; the likeliest by default");
    add_import_options(command, options.import);
}

void add_predict(CLI::App& app, PredictOptions& options) {
    CLI::App& command =
        add_command(app, "predict", "Continue a capture, and compare with what followed", predict, options);
    command.add_option("model", options.model, "A model on the capture's rig")->required();
    command.add_option("capture", options.capture, "The capture to start from")->required();
    command.add_option("-o,--output", options.output, "Also write a .bvh, .glb or .fbx file");
    command.add_option("--at", options.at, "Seconds of it to show the model; by default the least that it needs")
        ->check(between(0, 1e6));
    command.add_option("--seconds", options.seconds, "How far to predict")
        ->check(between(0.001, 3600))
        ->capture_default_str();
    command.add_option("--style", options.style, "A style or blend; the likeliest by default");
    add_import_options(command, options.import);
}

void add_bench(CLI::App& app, BenchOptions& options) {
    CLI::App& command = add_command(app, "bench", "Time the runtime beside the paper's model", bench, options);
    command.add_option("model", options.model, "A model file; the shipped one by default");
    command.add_option("--characters", options.characters, "How many share the model in the plain case")
        ->check(between(1, 100000))
        ->capture_default_str();
    command.add_flag("--json", options.json, "Print JSON");
}

void add_convert(CLI::App& app, ConvertOptions& options) {
    CLI::App& command = add_command(app, "convert", "Convert a capture, keeping every frame", convert, options);
    command.add_option("input", options.input, "BVH, AMC, glTF, GLB, FBX or Collada file")->required();
    command.add_option("-o,--output", options.output, "A .bvh, .glb or .fbx file")->required();
    add_import_options(command, options.import);
}

void add_info(CLI::App& app, InfoOptions& options) {
    CLI::App& command = add_command(app, "info", "Describe a capture, a character or a model", info, options);
    command.add_option("file", options.file, "The file to describe")->required();
    command.add_flag("--json", options.json, "Print JSON");
    add_import_options(command, options.import);
}

int run(int argc, char** argv) {
    CLI::App app("Train, inspect and play models of character motion.", "saunter");
    app.require_subcommand(1);
    app.set_version_flag("--version", saunter_version());
    TrainOptions train_options;
    GenerateOptions generate_options;
    PlayOptions play_options;
    EvalOptions eval_options;
    TrackOptions track_options;
    ReproduceOptions reproduce_options;
    FillOptions fill_options;
    PredictOptions predict_options;
    BenchOptions bench_options;
    ConvertOptions convert_options;
    InfoOptions info_options;
    add_train(app, train_options);
    add_generate(app, generate_options);
    add_play(app, play_options);
    add_eval(app, eval_options);
    add_track(app, track_options);
    add_reproduce(app, reproduce_options);
    add_fill(app, fill_options);
    add_predict(app, predict_options);
    add_bench(app, bench_options);
    add_convert(app, convert_options);
    add_info(app, info_options);
    CLI11_PARSE(app, argc, argv);
    return 0;
}

}  // namespace
}  // namespace saunter::cli

int main(int argc, char** argv) {
    try {
        saunter::sdk::use_utf8(argc, argv);
        saunter::sdk::serve_scene_reader(argc, argv);
        return saunter::cli::run(argc, argv);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}
