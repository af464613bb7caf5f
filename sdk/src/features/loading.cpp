#include "features/loading.hpp"

#include <fmt/core.h>

#include "features/pack.hpp"
#include "features/rigs.hpp"
#include "io/files.hpp"
#include "io/text.hpp"

namespace saunter::sdk {

Corpus load_corpus(const std::vector<std::filesystem::path>& inputs, const ImportOptions& options, const Log& note) {
    std::string last_space;
    const auto source = [&](const std::function<void(LabelledClip)>& take) {
        read_clips(inputs, options, note, [&](LabelledClip labelled) {
            const std::string space = fmt::format("{}, {:g} fps", describe(labelled.space), labelled.clip.fps);
            if (space != last_space) note(fmt::format("{} and on: {}", labelled.file.string(), space));
            last_space = space;
            take(std::move(labelled));
        });
    };
    return build_corpus_of_any_rigs(source, note);
}

Corpus load_locomotion_packs(const std::vector<std::filesystem::path>& inputs, const ImportOptions& options,
                             const Log& note, const Log& report) {
    const auto source = [&](const std::function<void(LabelledClip)>& take) {
        for (const std::filesystem::path& input : inputs) {
            std::vector<LabelledClip> clips;
            read_clips({input}, options, note, [&](LabelledClip clip) { clips.push_back(std::move(clip)); });
            const auto is_alike = [&](const LabelledClip& clip) { return clip.style == clips[0].style; };
            // A folder's own name may end in a slash, or be a dot.
            std::filesystem::path named = std::filesystem::weakly_canonical(std::filesystem::absolute(input));
            const bool is_list = extension_of(input) == ".csv";
            if (is_list) named = named.parent_path();
            const std::string style = is_list && std::all_of(clips.begin(), clips.end(), is_alike)
                                          ? clips[0].style
                                          : lower_case(named.stem().string());
            for (LabelledClip& clip : pick_locomotion(std::move(clips), style, report)) take(std::move(clip));
        }
    };
    return build_corpus_of_any_rigs(source, note);
}

}  // namespace saunter::sdk
