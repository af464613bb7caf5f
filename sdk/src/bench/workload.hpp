#pragma once

#include <saunter/saunter.hpp>
#include <vector>

#include "character/stepping.hpp"

namespace saunter::sdk {

/// One thread's share of a crowd, through the public API. On every frame each character is given its commands and
/// updated, and its local pose is read.
class Workload {
public:
    Workload(const Workload&) = delete;
    Workload& operator=(const Workload&) = delete;
    virtual ~Workload() = default;

    /// A character alone goes through its own update, and more through a batch.
    void run_frame();
    virtual void give_commands() = 0;
    void set_step_interval(int interval);
    /// Always through the batch, which tells `timer` of its stages.
    void update(core::StageWatcher* timer);

protected:
    /// The commands go round a loop, which each character joins at its own place.
    static constexpr int kLoopFrames = 512;
    int place_in_loop(int character) const { return (frame_ + 37 * character) % kLoopFrames; }

    /// `retarget` may be null.
    Workload(const Model& model, int first, int count, const saunter_retarget* retarget, int joints);

    saunter_model_info info_;
    int frame_ = 0;
    std::vector<Character> characters_;
    std::vector<saunter_character*> handles_;
    Batch batch_;
    std::vector<saunter_transform> poses_;
};

/// On the model's own skeleton and level ground. On every frame each character is given a new blend of all the styles
/// and a new velocity, both unlike any other's.
class PlainWorkload final : public Workload {
public:
    PlainWorkload(const Model& model, int first, int count);

    void give_commands() override;

private:
    int first_;
    std::vector<float> blends_, weights_;
    std::vector<saunter_vec3> velocities_;
};

}  // namespace saunter::sdk
