#include <fmt/core.h>

#include "commands.hpp"
#include "evaluation/evaluation.hpp"
#include "features/loading.hpp"
#include "io/files.hpp"

namespace saunter::cli {

void eval(const EvalOptions& options) {
    if (!options.html.empty()) {
        // Also guards against `--html MODEL`, which would overwrite it.
        if (!sdk::extension_of(options.html).starts_with(".htm"))
            throw sdk::InputError(options.html, "is not a name for a page; end it with .html");
        sdk::check_writable(options.html);
    }
    const std::vector<std::filesystem::path> inputs(options.inputs.begin(), options.inputs.end());
    const sdk::Corpus corpus = options.locomotion ? sdk::load_locomotion_packs(inputs, options.import, warn, warn)
                                                  : sdk::load_corpus(inputs, options.import, warn);
    std::optional<sdk::Corpus> held_out;
    if (!options.held_out.empty())
        held_out = sdk::load_corpus({options.held_out.begin(), options.held_out.end()}, options.import, warn);
    const sdk::Evaluation evaluation =
        sdk::evaluate(options.model, corpus, options.seed, warn, held_out ? &*held_out : nullptr);
    if (!options.html.empty()) sdk::write_file(options.html, sdk::to_html(evaluation));
    fmt::print("{}", options.json ? sdk::to_json(evaluation) : sdk::to_text(evaluation));
}

}  // namespace saunter::cli
