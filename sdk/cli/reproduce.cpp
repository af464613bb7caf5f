#include <fmt/core.h>

#include "commands.hpp"
#include "io/files.hpp"
#include "io/text.hpp"
#include "papers/experiments/experiments.hpp"

namespace saunter::cli {
namespace {

const sdk::Experiment& experiment_named(const std::string& name) {
    std::string names;
    for (const sdk::Experiment& experiment : sdk::experiments()) {
        if (experiment.name == sdk::lower_case(name)) return experiment;
        names += fmt::format("{}{}", names.empty() ? "" : ", ", experiment.name);
    }
    throw std::runtime_error(fmt::format("there is no experiment {}; choose from {}", sdk::in_quotes(name), names));
}

}  // namespace

void reproduce(const ReproduceOptions& options) {
    if (options.name.empty()) {
        for (const sdk::Experiment& each : sdk::experiments()) fmt::print("{:<14} {}\n", each.name, each.title);
        return;
    }
    const sdk::Experiment& experiment = experiment_named(options.name);
    const std::string output = options.output.empty() ? fmt::format("{}.html", experiment.name) : options.output;
    if (!sdk::extension_of(output).starts_with(".htm"))
        throw sdk::InputError(output, "is not a name for a page; end it with .html");
    sdk::check_writable(output);

    sdk::Report report;
    report.paragraph(fmt::format("Effort {:g}, seed {}.", options.effort, options.seed));
    experiment.run({options.data, options.effort, options.seed, warn}, report);
    fmt::print("{}\n\n{}", experiment.title, report.text());
    sdk::write_file(output, report.page(experiment.title));
    fmt::print("{}: the same, with its pictures\n", output);
}

}  // namespace saunter::cli
