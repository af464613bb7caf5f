#pragma once

#include <saunter/saunter.hpp>
#include <vector>

#include "character/stepping.hpp"

namespace saunter::sdk {

/// One thread's share of a crowd, through the public API. On every frame each character is given a new blend of all
/// the styles and a new velocity, both unlike any other's, and its local pose is read.
class Workload {
public:
    Workload(const Model& model, int first, int count);

    /// A character alone goes through its own update, and more through a batch.
    void run_frame();
    void give_commands();
    void set_step_interval(int interval);
    /// Always through the batch, which tells `timer` of its stages.
    void update(core::StageWatcher* timer);

private:
    saunter_model_info info_;
    int first_;
    int frame_ = 0;
    std::vector<Character> characters_;
    std::vector<saunter_character*> handles_;
    Batch batch_;
    std::vector<saunter_transform> poses_;
    std::vector<float> blends_, weights_;
    std::vector<saunter_vec3> velocities_;
};

}  // namespace saunter::sdk
