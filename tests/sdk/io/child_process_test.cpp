#include "io/child_process.hpp"

#include <doctest/doctest.h>

#include <random>

#include "support/files.hpp"

using namespace saunter;

namespace {

using Outcome = sdk::ChildAnswer::Outcome;

std::vector<std::string> child_command(std::vector<std::string> words) {
    words.insert(words.begin(), (sdk::program_path().parent_path() / sdk::program_file_name("test_child")).string());
    return words;
}

sdk::ChildAnswer ask(const std::vector<std::string>& words, std::chrono::milliseconds limit = std::chrono::minutes(5)) {
    return sdk::ask_child(child_command(words), "hello\n", limit);
}

}  // namespace

TEST_CASE("a child process gets its arguments as they are, and its chatter is dropped") {
    const sdk::ChildAnswer answer =
        ask({"echo", "two words", "", "\"", "end\\", "a\\\\\"b\\c", "走る é 🚶", "*", "$HOME"});
    CHECK(answer.outcome == Outcome::kAnswered);
    CHECK(answer.bytes == "[two words][][\"][end\\][a\\\\\"b\\c][走る é 🚶][*][$HOME]");
    CHECK(ask({"echo"}).outcome == Outcome::kAnswered);
}

TEST_CASE("a child process's answer arrives whole, however long") {
    std::minstd_rand random(1);
    std::string bytes(17 << 20, '\n');
    for (size_t k = 0; k < bytes.size(); k += 61) bytes[k] = static_cast<char>(random());
    const test::ScratchFolder folder;
    CHECK((ask({"send", folder.write("long é 走る 🚶.bin", bytes).string()}).bytes == bytes));
}

TEST_CASE("a child process that fails gives no answer") {
    CHECK(ask({"abort"}).outcome == Outcome::kFailed);
    CHECK(ask({"throw"}).outcome == Outcome::kFailed);
    CHECK(ask({"sleep"}, std::chrono::milliseconds(200)).outcome == Outcome::kTimedOut);
    CHECK(ask({"count", "0"}).outcome == Outcome::kStranger);
    CHECK(sdk::ask_child(child_command({"echo"}), "howdy\n", std::chrono::minutes(5)).outcome == Outcome::kStranger);
    const test::ScratchFolder empty;
    CHECK_THROWS_AS(sdk::ask_child({(empty.path() / "missing").string()}, "", {}), std::system_error);
}

// Wine accepts a job's limits without enforcing them, and macOS has none on memory.
#ifdef __linux__
TEST_CASE("a child process ends at its limits") {
    CHECK(ask({"hoard", "32"}).bytes == "x");
    CHECK(ask({"hoard", "128"}).outcome == Outcome::kFailed);
    CHECK(ask({"spin"}).outcome == Outcome::kFailed);
}
#endif

TEST_CASE("a child process takes input, and tells whether it succeeded") {
    sdk::survive_closed_pipes();
    const std::string bytes(3 << 20, 'x');
    for (const size_t expected : {bytes.size(), bytes.size() + 1}) {
        sdk::Process counter(child_command({"count", std::to_string(expected)}), sdk::Process::Pipe::kToInput);
        CHECK(counter.write(bytes));
        CHECK(counter.finish() == (expected == bytes.size()));
    }
    sdk::Process quitter(child_command({}), sdk::Process::Pipe::kToInput);
    CHECK(!quitter.write(bytes));
    CHECK(!quitter.finish());
}
