#include <doctest/doctest.h>

#include "io/error.hpp"
#include "io/files.hpp"
#include "support/files.hpp"

using namespace saunter;

TEST_CASE("write_file replaces a file and leaves nothing beside it") {
    const test::ScratchFolder folder;
    const auto path = folder.write("out.txt", "old");
    sdk::write_file(path, "new");
    sdk::check_writable(folder.path() / "other.txt");
    CHECK(sdk::read_file(path) == "new");
    CHECK(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 1);
    CHECK_THROWS_AS(sdk::write_file(folder.path() / "missing" / "out.txt", ""), sdk::InputError);
    CHECK_THROWS_AS(sdk::read_file(folder.path()), sdk::InputError);
}
