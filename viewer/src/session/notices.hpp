#pragma once

#include <deque>
#include <string>

#include "io/error.hpp"

namespace saunter::viewer {

/// Messages on screen, oldest first. Each is also passed to `echo`.
class Notices {
public:
    struct Notice {
        std::string text;
        bool is_problem;
        float seconds_left;
    };

    explicit Notices(sdk::Log echo) : echo_(std::move(echo)) {}

    void say(const std::string& text) { add({text, false, 3}); }
    void warn(const std::string& text) { add({text, true, 10}); }
    sdk::Log warner() {
        return [this](const std::string& text) { warn(text); };
    }

    /// Shows whatever `action` throws, so that the demo keeps running.
    template <class Action>
    bool attempt(const Action& action) {
        try {
            action();
            return true;
        } catch (const std::exception& error) {
            warn(error.what());
            return false;
        }
    }

    void advance(float dt) {
        for (Notice& notice : shown_) notice.seconds_left -= dt;
        std::erase_if(shown_, [](const Notice& notice) { return notice.seconds_left <= 0; });
    }

    const std::deque<Notice>& shown() const { return shown_; }

private:
    void add(Notice notice) {
        constexpr size_t kMostShown = 4;
        echo_(notice.text);
        shown_.push_back(std::move(notice));
        if (shown_.size() > kMostShown) shown_.pop_front();
    }

    sdk::Log echo_;
    std::deque<Notice> shown_;
};

}  // namespace saunter::viewer
