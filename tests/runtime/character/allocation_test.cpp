#include <doctest/doctest.h>

#include <cstdlib>

#include "playback/recording.hpp"
#include "support/walking.hpp"

namespace {

thread_local long allocations = 0;

}  // namespace

void* operator new(size_t size) {
    ++allocations;
    if (void* memory = std::malloc(std::max<size_t>(size, 1))) return memory;
    throw std::bad_alloc();
}
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, size_t /*size*/) noexcept { std::free(memory); }

TEST_CASE("a character allocates nothing after it is created") {
    using namespace saunter;
    const Model& model = test::ten_walks();
    const Retarget retarget = sdk::retarget_to(model, sdk::skeleton_of(model), "");
    const long at_first = allocations;
    Character character(model, {sizeof(saunter_character_def), 0, 1, retarget.get()});
    std::vector<saunter_transform> pose(model.info().joint_count);

    const long before = allocations;
    character.fade_to(3, 1);
    character.steer({1, 0, 0});
    character.update(0.51F);
    character.world_pose(pose);
    character.reset();
    const long after = allocations;
    CHECK(before > at_first);
    CHECK(after == before);
}
