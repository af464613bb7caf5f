#pragma once

#include "io/files.hpp"
#include "session/session.hpp"
#include "support/files.hpp"

namespace saunter::viewer {

/// A session with no window, on a copy of a shipped model.
struct Demo {
    explicit Demo(const std::string& model = "ten-walks.saunter") {
        session.open(folder.write("model.saunter", sdk::read_file(test::project_file("assets/models/" + model))));
    }
    void run(float seconds, float dt = 0.02F) {
        for (int frame = 0; frame < seconds / dt; ++frame) session.advance(dt);
    }
    void replay(const std::filesystem::path& performance) {
        session.open_performance(performance);
        while (session.replaying()) session.advance(0.05F);
    }
    const Actor& actor() const { return *session.stage().actor(); }

    test::ScratchFolder folder;
    std::string last_message;
    Session session{folder.path(), [this](const std::string& line) { last_message = line; }};
};

}  // namespace saunter::viewer
