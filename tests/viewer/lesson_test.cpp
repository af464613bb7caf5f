#include <doctest/doctest.h>

#include "demo.hpp"
#include "support/loopback.hpp"

using namespace saunter;
using namespace saunter::viewer;

namespace {

/// Has a capture open, which is eight seconds of another model's drunk walk.
struct Classroom : Demo {
    explicit Classroom(const std::string& model = "ten-walks.saunter", const char* capture = "tipsy.bvh")
        : Demo(model) {
        Demo performer;
        performer.session.fade_to(performer.actor().cast().model().find_style("drunk"));
        performer.run(2);
        performer.session.toggle_motion_recording();
        performer.run(8);
        performer.session.toggle_motion_recording();
        session.open(folder.write(capture, sdk::read_file(performer.folder.path() / "saunter-001.bvh")));
    }

    void finish_lesson() {
        test::wait_until([&] {
            session.advance(0);
            return session.lesson() == nullptr;
        });
    }
    bool has_said(const char* words) const { return last_message.find(words) != std::string::npos; }
    std::filesystem::path saved() const { return folder.path() / "saunter-001.saunter"; }
};

/// Stays half done until it is let go, and then gives a model with more styles.
StyleTrainer held_trainer(const std::shared_ptr<std::atomic<bool>>& is_let_go) {
    return
        [is_let_go](const auto& /*model*/, const auto& /*capture*/, const auto& output, const sdk::TrainingRun& run) {
            while (!*is_let_go) {
                if (!run.keep_going({.share_done = 0.5})) return false;
                std::this_thread::sleep_for(std::chrono::milliseconds(1));
            }
            sdk::write_file(output, sdk::read_file(test::project_file("assets/models/locomotion.saunter")));
            return true;
        };
}

struct HeldLesson : Classroom {
    HeldLesson() {
        session.trainer = held_trainer(is_let_go);
        session.toggle_lesson();
        test::wait_until([&] { return session.lesson()->share_done() == 0.5F; });
    }

    std::shared_ptr<std::atomic<bool>> is_let_go = std::make_shared<std::atomic<bool>>(false);
};

}  // namespace

TEST_CASE_FIXTURE(HeldLesson, "the show goes on while a style is learnt, and the new model takes over in place") {
    session.fade_to(actor().cast().model().find_style("cat"));
    run(3);
    const Vec3 place = actor().position();
    CHECK(place.z > 1);
    CHECK(actor().cast().styles().size() == 10);

    *is_let_go = true;
    finish_lesson();
    CHECK(actor().cast().styles().size() == 12);
    CHECK(actor().cast().files().model == saved());
    CHECK(has_said("saunter-001.saunter"));
    CHECK(actor().cast().styles()[strongest_style(actor().weights())] == "cat");
    CHECK(glm::distance(actor().position(), place) < 0.01F);
}

TEST_CASE_FIXTURE(HeldLesson, "a lesson that is cancelled saves nothing") {
    session.toggle_lesson();
    finish_lesson();
    CHECK(has_said("Stopped learning tipsy.bvh"));
    CHECK_FALSE(exists(saved()));
    session.toggle_lesson();
    CHECK(session.lesson() != nullptr);  // and closing the viewer must not wait for this one
}

TEST_CASE_FIXTURE(HeldLesson, "a model that is opened during a lesson stays, and what was learnt is saved") {
    session.open(test::project_file("assets/models/walk-run.saunter"));
    *is_let_go = true;
    finish_lesson();
    CHECK(actor().cast().styles().size() == 2);
    CHECK(exists(saved()));
}

TEST_CASE_FIXTURE(Classroom, "a capture that cannot be learnt says why") {
    folder.write("tipsy.bvh", "nonsense");
    session.toggle_lesson();
    finish_lesson();
    CHECK(has_said("tipsy.bvh cannot be learnt: "));
    CHECK(has_said("tipsy.bvh:1: "));
    CHECK(session.notices.shown().back().is_problem);
    CHECK(actor().cast().styles().size() == 10);
}

TEST_CASE("human.saunter learns a dropped capture as one more style, but not under a name that it has") {
    Classroom room("human.saunter");
    StyleNames styles = room.actor().cast().styles();
    room.session.toggle_lesson();
    room.finish_lesson();
    CAPTURE(room.last_message);
    styles.emplace_back("tipsy");
    REQUIRE(room.actor().cast().styles() == styles);
    CHECK(room.actor().cast().files().model == room.saved());
    room.session.fade_to(styles.size() - 1);
    room.run(4);
    CHECK(room.actor().weights().back() == 1);
    CHECK(room.actor().position().z > 1);

    room.session.toggle_lesson();
    room.finish_lesson();
    CHECK(room.has_said("tipsy.bvh cannot be learnt: "));
    CHECK(room.actor().cast().styles() == styles);
}
