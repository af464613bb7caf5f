/* What the examples in the docs take for granted, and the main() that runs one. An example's own variables hide these.
 * It fails if it returns non-zero, or if any call into the runtime failed. */
#include <saunter/saunter.h>
#include <stdio.h>
#include <stdlib.h>

enum { kMostJoints = 256 };

static saunter_model* shipped_model;
static int32_t joint_count;
static const char* names[kMostJoints];
static int32_t parents[kMostJoints];
static saunter_transform rest[kMostJoints];
static saunter_transform transforms[kMostJoints];
static const float dt = 1.0F / 60;
static const saunter_vec3 stick_velocity = {1, 0, 0};
static const float aim = 0;
static int frames_left = 60;
#define playing (frames_left-- > 0)

#ifdef __cplusplus
#include <saunter/saunter.hpp>
#include <vector>

static saunter::Model model("human.saunter");
static saunter::Character hero(model);
static std::vector<saunter_transform> pose(model.info().joint_count);
#else
static saunter_model* model;
static saunter_character* hero;
static saunter_transform pose[kMostJoints];
#endif

static int report(const char* message) {
    fprintf(stderr, "%s\n", message);
    return 1;
}

static void place_object(saunter_transform root) { (void)root; }

static int example(void);

int main(void) {
    saunter_model_info info = {sizeof(saunter_model_info)};
    saunter_model_load_file("human.saunter", &shipped_model);
    saunter_model_get_info(shipped_model, &info);
    joint_count = info.joint_count;
    saunter_model_rest_pose(shipped_model, rest, joint_count);
    for (int32_t joint = 0; joint < joint_count; ++joint) {
        names[joint] = saunter_model_joint_name(shipped_model, joint);
        parents[joint] = saunter_model_joint_parent(shipped_model, joint);
    }
#ifndef __cplusplus
    model = shipped_model;
    saunter_character_create(model, NULL, &hero);
#endif
    if (example() != 0) return 1;
    return *saunter_last_error() == '\0' ? 0 : report(saunter_last_error());
}
