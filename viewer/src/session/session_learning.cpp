// Learning the capture as a style while the show goes on.
#include <fmt/core.h>

#include "media/file_names.hpp"
#include "session/session.hpp"

namespace saunter::viewer {

void Session::toggle_lesson() {
    if (lesson_) return lesson_->cancel();
    if (!stage_.cast() || !stage_.capture()) return notices.say("Learning a style needs a model and a capture");
    notices.attempt([&] {
        lesson_ = std::make_unique<Lesson>(stage_.cast(), capture_file_, unused_name(folder_, ".saunter"), trainer);
    });
}

void Session::end_lesson() {
    const std::unique_ptr<Lesson> lesson = std::move(lesson_);
    const std::string capture = lesson->capture().path.filename().string();
    std::shared_ptr<const Cast> learnt;
    try {
        learnt = lesson->take_result();
    } catch (const std::exception& error) {
        return notices.warn(fmt::format("{} cannot be learnt: {}", capture, error.what()));
    }
    if (!learnt) return notices.say("Stopped learning " + capture);

    notices.say(fmt::format("Learnt {}, and saved {}", learnt->styles().back(), learnt->files().model.string()));
    // Whatever has been opened meanwhile keeps the stage.
    if (stage_.cast().get() == &lesson->pupil())
        notices.attempt([&] { take_cast(learnt, stamps_of(learnt->files())); });
}

}  // namespace saunter::viewer
