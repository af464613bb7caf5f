// The C library's allocator and locks are replaced here, to see what the runtime asks of them.
#include <dlfcn.h>
#include <doctest/doctest.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <fstream>
#include <span>
#include <sstream>

#include "support/crowds.hpp"

using namespace saunter;

namespace {

long library_allocations = 0;
long library_locks = 0;

}  // namespace

// NOLINTBEGIN(bugprone-reserved-identifier): glibc's own names for its allocator
extern "C" {
void* __libc_malloc(size_t size);
void* __libc_memalign(size_t alignment, size_t size);
SAUNTER_API void* malloc(size_t size) noexcept { return ++library_allocations, __libc_malloc(size); }
SAUNTER_API void* aligned_alloc(size_t alignment, size_t size) noexcept {
    return ++library_allocations, __libc_memalign(alignment, size);
}
SAUNTER_API int pthread_mutex_lock(pthread_mutex_t* mutex) noexcept {
    ++library_locks;
    return reinterpret_cast<int (*)(pthread_mutex_t*)>(dlsym(RTLD_NEXT, "pthread_mutex_lock"))(mutex);
}
}

namespace {

/// The runtime's allocator while it lives. Its blocks are misaligned on purpose.
struct HostHeap {
    HostHeap() {
        saunter_set_allocator(
            [](void* user, size_t size) -> void* {
                HostHeap& heap = *static_cast<HostHeap*>(user);
                if (heap.calls++ == heap.failing_call) return nullptr;
                heap.live_bytes += size;
                return static_cast<char*>(__libc_malloc(size + 1)) + 1;
            },
            [](void* user, void* memory, size_t size) {
                static_cast<HostHeap*>(user)->live_bytes -= size;
                std::free(static_cast<char*>(memory) - 1);
            },
            this);
    }
    ~HostHeap() { saunter_set_allocator(nullptr, nullptr, nullptr); }

    long calls = 0;
    long failing_call = -1;
    size_t live_bytes = 0;
};
// NOLINTEND(bugprone-reserved-identifier)

/// Makes one of every kind of handle, and stops at the first failure. It allocates nothing itself.
class Everything {
public:
    Everything() : bytes_((std::ostringstream() << std::ifstream(SAUNTER_MODEL).rdbuf()).str()) {
        rest_.resize(names_from_.info().joint_count);
        names_from_.rest_pose(rest_);
        for (int j = 0; j < static_cast<int>(rest_.size()); ++j)
            names_.push_back(names_from_.joint_name(j)), parents_.push_back(names_from_.joint_parent(j));
    }

    saunter_status make_and_destroy() const {
        saunter_model* model = nullptr;
        saunter_retarget* retarget = nullptr;
        saunter_character* character = nullptr;
        saunter_batch* batch = nullptr;
        const saunter_retarget_def rig{
            sizeof(rig), static_cast<int32_t>(rest_.size()), names_.data(), parents_.data(), rest_.data(), nullptr};
        saunter_status status = saunter_model_load_memory(bytes_.data(), bytes_.size(), &model);
        if (status == SAUNTER_OK) status = saunter_retarget_create(model, &rig, &retarget);
        const saunter_character_def def{sizeof(def), 0, 1, retarget};
        if (status == SAUNTER_OK) status = saunter_character_create(model, &def, &character);
        if (status == SAUNTER_OK) status = saunter_batch_create(model, &batch);
        saunter_model_destroy(model);
        saunter_retarget_destroy(retarget);
        saunter_character_destroy(character);
        saunter_batch_destroy(batch);
        return status;
    }

private:
    std::string bytes_;
    Model names_from_{SAUNTER_MODEL};
    std::vector<saunter_transform> rest_;
    std::vector<const char*> names_;
    std::vector<int32_t> parents_;
};

/// From here on, any system call but the one that ends the process kills it.
bool forbid_system_calls() {
    std::array<sock_filter, 4> filter{{BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, nr)),
                                       BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_exit_group, 0, 1),
                                       BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
                                       BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_KILL_PROCESS)}};
    const sock_fprog program{filter.size(), filter.data()};
    return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 && prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program) == 0;
}

}  // namespace

TEST_CASE("all memory comes from the host's allocator, and goes back to it") {
    const Everything everything;
    const HostHeap heap;
    const long before = library_allocations;
    const saunter_status status = everything.make_and_destroy();
    const long after = library_allocations;
    CHECK(status == SAUNTER_OK);
    CHECK(after == before);
    CHECK(heap.calls > 0);
    CHECK(heap.live_bytes == 0);
    CHECK(saunter_set_allocator(
              nullptr, [](void*, void*, size_t) {}, nullptr) == SAUNTER_ERROR_ARGUMENT);
}

TEST_CASE("an allocation that fails is an error, with no exception, abort or leak") {
    const Everything everything;
    HostHeap heap;
    everything.make_and_destroy();
    const long total = heap.calls;
    for (long from_end = 1; from_end <= total; from_end += from_end < 12 ? 1 : 23) {
        CAPTURE(from_end);
        heap.calls = 0;
        heap.failing_call = total - from_end;
        const saunter_status status = everything.make_and_destroy();
        // A stable sort does without the buffer that it asked for.
        REQUIRE((status == SAUNTER_ERROR_MEMORY || (status == SAUNTER_OK && from_end >= 12)));
        REQUIRE(heap.live_bytes == 0);
    }
}

TEST_CASE("a character takes at most 8 KB, with a retarget too") {
    const Model model(SAUNTER_MODEL);
    const Retarget retarget = test::larger_rig(model);
    for (const saunter_retarget* rig : {static_cast<const saunter_retarget*>(nullptr), retarget.get()}) {
        const HostHeap heap;
        const Character character(model, {sizeof(saunter_character_def), 0, 1, rig});
        MESSAGE(heap.live_bytes, " bytes, and ", character.saved_size(), " saved");
        CHECK(heap.live_bytes <= 8000);
    }
}

TEST_CASE("once characters exist, nothing allocates, locks or makes a system call") {
    enum Outcome { kClean, kAllocated, kLocked, kNoFilter };
    const Model model(SAUNTER_MODEL);
    test::MixedCrowd crowd(model, 20);
    Batch batch(model);
    std::vector<char> state = test::saved(crowd.characters[0]);
    const pid_t child = fork();
    if (child == 0) {
        if (!forbid_system_calls()) _exit(kNoFilter);
        library_allocations = library_locks = 0;
        for (int frame = 0; frame < 100; ++frame) {
            crowd.update_part(batch, 0, 20, crowd.command(frame));
            crowd.update_one_by_one(0.01F);
        }
        for (Character& character : crowd.characters) {
            saunter_footstep footstep{};
            character.poll_footstep(footstep);
            character.state();
            character.world_pose(std::span(crowd.pose(0), crowd.info.joint_count));
            character.save(state.data(), state.size());
            character.reset();
            character.restore(state.data(), state.size());
        }
        _exit(library_allocations > 0 ? kAllocated : library_locks > 0 ? kLocked : kClean);
    }
    int status = -1;
    waitpid(child, &status, 0);
    REQUIRE(WIFEXITED(status));
    CHECK(WEXITSTATUS(status) == kClean);
}

TEST_CASE("the log hears of errors, and a host's callback that throws does no harm") {
    std::string heard;
    saunter_set_log(
        [](void* user, saunter_log_level level, const char* message) {
            if (level == SAUNTER_LOG_ERROR) *static_cast<std::string*>(user) = message;
            throw std::runtime_error("from the log");
        },
        &heard);
    saunter_model* none = nullptr;
    CHECK(saunter_model_load_file("absent %s.saunter", &none) == SAUNTER_ERROR_FILE);
    CHECK(heard.starts_with("absent %s.saunter: cannot be read"));
    saunter_set_log(nullptr, nullptr);

    const Model model(SAUNTER_MODEL);
    Character character(model);
    character.set_ground([](void*, saunter_vec3, float*, saunter_vec3*) -> int32_t { throw 1; }, nullptr);
    character.update(1);
    CHECK(character.state().root.translation.z > 0.3F);
    CHECK(character.state().root.translation.y == 0);
}
