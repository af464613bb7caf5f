// libstdc++'s own handler names the uncaught exception, and so brings a demangler of some 40 KB into the library. No
// exception leaves the runtime, and it prints nothing.
#include <cstdlib>

// NOLINTBEGIN(bugprone-reserved-identifier)
namespace __gnu_cxx {
void __verbose_terminate_handler() { std::abort(); }
}  // namespace __gnu_cxx
// NOLINTEND(bugprone-reserved-identifier)
