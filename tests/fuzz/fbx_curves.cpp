// An input is an FBX file, of which Saunter itself reads only the rotation curves.
#include "formats/fbx/fbx_euler_curves.hpp"
#include "harness.hpp"

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string unwrapped = saunter::sdk::repair_euler_curves(std::string(data, data + size));
    require(unwrapped.empty() == (size == 0), "a file comes back");
    return 0;
}
