#include <CLI/CLI.hpp>
#include <exception>

#include "commands.hpp"

namespace saunter::cli {
namespace {

void add_import_options(CLI::App& command, sdk::ImportOptions& options) {
    const std::string group = "Overrides for what is detected in a file";
    command.add_option("--up", options.up, "Up axis: x, y, z, -x, -y or -z")->group(group);
    command.add_option("--facing", options.facing, "The axis that the rest pose faces")->group(group);
    command.add_option("--unit", options.unit, "m, cm, mm, in, ft, or metres per unit")->group(group);
    command.add_option("--take", options.take, "One take of several, by name or number from 1")->group(group);
    command.add_option("--source-fps", options.fps, "Frame rate (an AMC file is taken as 120)")
        ->check(CLI::PositiveNumber)
        ->group(group);
}

template <class Options>
CLI::App& add_command(CLI::App& app, const char* name, const char* summary, void (*run)(const Options&),
                      const Options& options) {
    return *app.add_subcommand(name, summary)->callback([run, &options] { run(options); });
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
    ConvertOptions convert_options;
    InfoOptions info_options;
    add_convert(app, convert_options);
    add_info(app, info_options);
    CLI11_PARSE(app, argc, argv);
    return 0;
}

}  // namespace
}  // namespace saunter::cli

int main(int argc, char** argv) {
    try {
        return saunter::cli::run(argc, argv);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}
