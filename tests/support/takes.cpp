#include "support/takes.hpp"

#include "playback/recording.hpp"
#include "support/walking.hpp"

namespace saunter::test {

KnownTake known_take(const char* style, float seconds, float fps, float standing_seconds) {
    Character character = std::move(Subject(ten_walks(), ten_walks().find_style(style)).character);
    if (standing_seconds > 0) character.drive(0, 0);
    for (int second = 0; second < 4; ++second) character.update(1);
    KnownTake take{{style, sdk::skeleton_of(ten_walks()), fps}};
    for (int frame = 0; frame < (standing_seconds + seconds) * fps; ++frame) {
        if (frame >= standing_seconds * fps) character.drive(SAUNTER_NATURAL_SPEED, 0);
        character.update(1 / fps);
        sdk::record_frame(character, take.clip);
        take.states.push_back(character.state());
    }
    return take;
}

sdk::Clip wagging_tail(float hertz, float seconds) {
    sdk::Clip clip{"tail"};
    for (int j = 0; j < 5; ++j) clip.skeleton.add("tail" + std::to_string(j), j - 1, {{0, j == 0 ? 1 : 0, -0.2F}});
    for (int frame = 0; frame < seconds * clip.fps; ++frame) {
        auto pose = clip.skeleton.rest;
        for (int j = 1; j < 4; ++j)
            pose[j].rotation = core::about_up(0.4F * std::sin(2 * core::kPi * hertz * frame / 60 - j));
        clip.append(pose);
    }
    return clip;
}

sdk::Corpus corpus_of(const std::vector<std::pair<std::string, sdk::Clip>>& styles_and_clips) {
    const auto source = [&](const auto& take) {
        for (const auto& [style, clip] : styles_and_clips) take({style + ".bvh", style, {}, clip});
    };
    return sdk::build_corpus(source, [](const std::string&) {});
}

sdk::Recipe tiny_recipe() {
    sdk::Recipe recipe = sdk::realtime_recipe(1);
    recipe.rehearsed_frames = 1000;
    recipe.hidden = recipe.factors = 16;
    recipe.batches = 40;
    return recipe;
}

}  // namespace saunter::test
