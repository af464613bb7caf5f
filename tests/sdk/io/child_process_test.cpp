#include "io/child_process.hpp"

#include <doctest/doctest.h>

#include <cstdlib>

using namespace saunter::sdk;

TEST_CASE("a child process gives its whole answer, or none") {
    const ProcessBudget budget{10, 64 << 20};
    const auto long_answer = [] { return std::string(1 << 20, 'x'); };
    CHECK((run_in_child_process(long_answer, budget) == long_answer()));
    CHECK(!run_in_child_process([]() -> std::string { std::abort(); }, budget));
    CHECK(!run_in_child_process([]() -> std::string { throw std::exception(); }, budget));
}
