/* Prints a hash of every bit of motion in some scenes, for comparison between platforms. */
#include <saunter/saunter.h>
#include <stdio.h>
#include <stdlib.h>

enum { kMostJoints = 128, kFrames = 600, kCrowd = 19, kMostSavedBytes = 1 << 16 };

typedef enum scene { kPlain, kHills, kRetargeted, kSampled, kRestored, kFollowing, kSceneCount } scene;
static const char* const kSceneNames[kSceneCount] = {"plain",   "hills",    "retargeted",
                                                     "sampled", "restored", "following"};

static void require(saunter_status status) {
    if (status == SAUNTER_OK) return;
    fprintf(stderr, "%s\n", saunter_last_error());
    exit(1);
}

/* FNV-1a */
static const uint32_t kEmptyHash = 2166136261U;
static uint32_t mix(uint32_t hash, const void* bytes, size_t size) {
    for (size_t i = 0; i < size; ++i) hash = (hash ^ ((const unsigned char*)bytes)[i]) * 16777619U;
    return hash;
}

static int32_t slope(void* user, saunter_vec3 point, float* height, saunter_vec3* normal) {
    (void)user;
    *height = point.x / 8 + point.z / 16;
    *normal = (saunter_vec3){-0.1238F, 0.9904F, -0.0619F};
    return 1;
}

/* The model's own skeleton, wider and shorter. */
static saunter_retarget* stocky(const saunter_model* model, int32_t joints) {
    saunter_transform rest[kMostJoints];
    int32_t parents[kMostJoints];
    require(saunter_model_rest_pose(model, rest, joints));
    for (int32_t joint = 0; joint < joints; ++joint) {
        parents[joint] = saunter_model_joint_parent(model, joint);
        rest[joint].translation.x *= 1.25F;
        rest[joint].translation.y *= 0.75F;
    }
    saunter_retarget_def def = saunter_default_retarget_def();
    def.joint_count = joints;
    def.joint_parents = parents;
    def.rest_pose = rest;
    saunter_retarget* retarget;
    require(saunter_retarget_create(model, &def, &retarget));
    return retarget;
}

static void command(saunter_character* character, int frame, int32_t styles) {
    if (frame % 50 == 0) require(saunter_character_fade_to(character, frame / 50 % styles, 1));
    if (frame == 100) saunter_character_steer(character, (saunter_vec3){-2, 0, 1});
    if (frame == 250) saunter_character_drive(character, 0.5F, 1);
    if (frame == 400) saunter_character_walk_to(character, (saunter_vec3){-2, 0, 3}, SAUNTER_NATURAL_SPEED);
    if (frame == 500) saunter_character_drive(character, 0, 0);
}

/* Strafes, then follows a capsule that runs along the slope and jumps. A model without moves refuses both. */
static void strafe_and_follow(saunter_character* character, int frame) {
    if (frame == 0) saunter_character_move(character, (saunter_vec3){1, 0, -0.5F}, 0.5F);
    if (frame < 200) return;
    const float seconds = (float)(frame - 200) / 48;
    const float flight = seconds - 3;
    saunter_body body = {sizeof(saunter_body), {2 * seconds, 0, -4 * seconds}, {2, 0, -4}, 2, flight > 0 && flight < 1};
    if (body.airborne) body.position.y = 5 * flight * (1 - flight), body.velocity.y = 5 - 10 * flight;
    saunter_character_follow_body(character, &body);
}

/* The first run in a folder leaves its save there, so a port restores what the native build saved. */
static void save_and_restore(saunter_character* character, int32_t styles) {
    static char bytes[kMostSavedBytes];
    char name[32];
    snprintf(name, sizeof(name), "%d-styles.saved", (int)styles);
    FILE* file = fopen(name, "rb");
    if (file == NULL) {
        file = fopen(name, "w+b");
        if (file == NULL) exit(1);
        require(saunter_character_save(character, bytes, sizeof(bytes)));
        fwrite(bytes, 1, saunter_character_saved_size(character), file);
        rewind(file);
    }
    saunter_character_reset(character);
    require(saunter_character_restore(character, bytes, fread(bytes, 1, sizeof(bytes), file)));
    fclose(file);
}

static void play(const saunter_model* model, const saunter_model_info* info, scene which) {
    saunter_retarget* retarget = which == kRetargeted ? stocky(model, info->joint_count) : NULL;
    saunter_character_def def = saunter_default_character_def();
    def.seed = 7;
    def.retarget = retarget;
    saunter_character* character;
    require(saunter_character_create(model, &def, &character));
    if (which == kHills || which == kFollowing) saunter_character_set_ground(character, slope, NULL);
    if (which == kSampled) {
        saunter_settings settings = {sizeof(saunter_settings)};
        require(saunter_character_get_settings(character, &settings));
        settings.sampling = SAUNTER_SAMPLING_GIBBS;
        settings.sweeps = 3;
        settings.hidden_noise = 0.5F;
        require(saunter_character_set_settings(character, &settings));
    }

    uint32_t hash = kEmptyHash;
    saunter_transform pose[kMostJoints];
    for (int frame = 0; frame < kFrames; ++frame) {
        command(character, frame, info->style_count);
        if (which == kFollowing) strafe_and_follow(character, frame);
        if (which == kRestored && frame == kFrames / 2) save_and_restore(character, info->style_count);
        saunter_character_update(character, 1.0F / 48);
        require(saunter_character_world_pose(character, pose, info->joint_count));
        hash = mix(hash, pose, sizeof(pose[0]) * info->joint_count);
    }
    printf("%-10s %08lx, ending at %.4f %.4f %.4f\n", kSceneNames[which], (unsigned long)hash, pose[0].translation.x,
           pose[0].translation.y, pose[0].translation.z);
    saunter_character_destroy(character);
    saunter_retarget_destroy(retarget);
}

static void play_crowd(const saunter_model* model, const saunter_model_info* info) {
    static saunter_transform poses[kCrowd * kMostJoints];
    saunter_character* crowd[kCrowd];
    saunter_batch* batch;
    require(saunter_batch_create(model, &batch));
    for (int i = 0; i < kCrowd; ++i) {
        const saunter_character_def def = {sizeof(saunter_character_def), i % info->style_count, i, NULL};
        saunter_settings settings = {sizeof(saunter_settings)};
        require(saunter_character_create(model, &def, &crowd[i]));
        require(saunter_character_get_settings(crowd[i], &settings));
        settings.step_interval = 1 + i % 4;
        require(saunter_character_set_settings(crowd[i], &settings));
        saunter_character_drive(crowd[i], (float)i / 16, (float)(i - 9) / 8);
    }
    uint32_t hash = kEmptyHash;
    for (int frame = 0; frame < kFrames / 8; ++frame) {
        require(saunter_batch_update(batch, crowd, kCrowd, 1.0F / 48, poses, info->joint_count));
        hash = mix(hash, poses, sizeof(poses[0]) * kCrowd * info->joint_count);
    }
    printf("%-10s %08lx\n", "crowd", (unsigned long)hash);
    for (int i = 0; i < kCrowd; ++i) saunter_character_destroy(crowd[i]);
    saunter_batch_destroy(batch);
}

int main(void) {
    /* The second name, in UTF-8, is outside any one Windows code page. */
    const char* const files[] = {"ten-walks.saunter", "走る é.saunter", "locomotion.saunter", "human.saunter"};
    fprintf(stderr, "kernels: %s\n", saunter_simd_name());
    for (int file = 0; file < 4; ++file) {
        saunter_model* model;
        saunter_model_info info = {sizeof(saunter_model_info)};
        require(saunter_model_load_file(files[file], &model));
        require(saunter_model_get_info(model, &info));
        if (info.joint_count > kMostJoints) return 1;
        for (int which = 0; which < kSceneCount; ++which) play(model, &info, (scene)which);
        play_crowd(model, &info);
        saunter_model_destroy(model);
    }
    /* A failure is an exception inside the library, so this tries the platform's unwinding. */
    saunter_model* model;
    printf("a damaged model: status %d\n", (int)saunter_model_load_memory("saunter", 7, &model));
    return 0;
}
