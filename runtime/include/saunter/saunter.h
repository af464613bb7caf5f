/* Saunter's runtime: load a model, create characters, steer them, read their poses.
 *
 * Space is right-handed, Y up, in metres; a character at heading 0 faces +Z, with its left at +X.
 * Angles are radians, and a positive turn is to the left.
 *
 * Models and retargets are immutable and may be used from any thread. A character or a batch belongs to one thread at a
 * time. The runtime starts no threads and takes no locks, and only the calls that load or create allocate.
 *
 * Structs that may grow begin with struct_size: set it to sizeof the struct before any call that reads or fills it.
 * A null handle is harmless: the call does nothing, and returns SAUNTER_ERROR_ARGUMENT, 0, -1 or "".
 */
#ifndef SAUNTER_SAUNTER_H
#define SAUNTER_SAUNTER_H

#include <stddef.h>
#include <stdint.h>

#if defined(_WIN32) && defined(SAUNTER_EXPORTS)
#define SAUNTER_API __declspec(dllexport)
#elif defined(_WIN32) && !defined(SAUNTER_STATIC)
#define SAUNTER_API __declspec(dllimport)
#elif defined(__GNUC__)
#define SAUNTER_API __attribute__((visibility("default")))
#else
#define SAUNTER_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Basics ---- */

typedef enum saunter_status {
    SAUNTER_OK = 0,
    SAUNTER_ERROR_ARGUMENT = 1, /* a null pointer, a wrong count, a value out of range */
    SAUNTER_ERROR_FILE = 2,     /* the file cannot be read */
    SAUNTER_ERROR_CORRUPT = 3,  /* not a model, or a truncated or damaged one */
    SAUNTER_ERROR_VERSION = 4,  /* the model needs a newer runtime */
    SAUNTER_ERROR_MEMORY = 5,
    SAUNTER_ERROR_RIG = 6,        /* the skeleton cannot be mapped */
    SAUNTER_ERROR_UNSUPPORTED = 7 /* this kind of model cannot do that: see saunter_model_info */
} saunter_status;

typedef struct saunter_vec3 {
    float x, y, z;
} saunter_vec3;

typedef struct saunter_quat {
    float x, y, z, w;
} saunter_quat;

typedef struct saunter_transform {
    saunter_vec3 translation;
    saunter_quat rotation;
} saunter_transform;

typedef struct saunter_model saunter_model;
typedef struct saunter_retarget saunter_retarget;
typedef struct saunter_character saunter_character;
typedef struct saunter_batch saunter_batch;

/* Why this thread's last failed call failed. Valid until its next failure. */
SAUNTER_API const char* saunter_last_error(void);
/* "major.minor.patch" */
SAUNTER_API const char* saunter_version(void);
/* The kernels chosen for this CPU: "AVX-512", "AVX2", "SSE4", "NEON", "baseline"... */
SAUNTER_API const char* saunter_simd_name(void);

/* ---- Hooks. They are the whole process's: set them while no other thread is in the runtime. ---- */

/* Any alignment will do. Returning null makes the call that asked fail with SAUNTER_ERROR_MEMORY. */
typedef void* (*saunter_allocate_fn)(void* user, size_t size);
typedef void (*saunter_release_fn)(void* user, void* memory, size_t size);
/* Two null functions restore malloc and free. Memory always goes back to the allocator that gave it. */
SAUNTER_API saunter_status saunter_set_allocator(saunter_allocate_fn allocate, saunter_release_fn release, void* user);

typedef enum saunter_log_level { SAUNTER_LOG_ERROR = 0, SAUNTER_LOG_WARNING = 1 } saunter_log_level;
/* Given each failed call's message and a retarget's warnings, on the caller's thread. The runtime prints nothing. */
typedef void (*saunter_log_fn)(void* user, saunter_log_level level, const char* message);
SAUNTER_API void saunter_set_log(saunter_log_fn log, void* user);

/* ---- Models ---- */

typedef struct saunter_model_info {
    uint32_t struct_size;
    int32_t style_count;
    int32_t joint_count;
    int32_t hidden_count;
    float frame_rate;           /* the rate of the model's own steps */
    int32_t has_gait;           /* 0 for a dance, a tail or the papers' models, which cannot be steered */
    int32_t has_gait_ladder;    /* the styles are gaits of rising speed: see saunter_settings.auto_gait */
    int32_t has_style_blending; /* if 0, a style only chooses how a character starts, when created or reset */
    int32_t has_filling;        /* saunter_character_clamp works */
    int32_t descriptor_count;
    int32_t has_moves; /* each style also runs, backs, strafes and jumps; if 0, it only walks the way it faces */
} saunter_model_info;

/* The path is UTF-8. On failure *model is null. */
SAUNTER_API saunter_status saunter_model_load_file(const char* path, saunter_model** model);
/* Copies what it needs: the bytes may be freed on return. */
SAUNTER_API saunter_status saunter_model_load_memory(const void* bytes, size_t size, saunter_model** model);
/* Characters and retargets keep the model's data alive, so handles may be destroyed in any order. */
SAUNTER_API void saunter_model_destroy(saunter_model* model);

SAUNTER_API saunter_status saunter_model_get_info(const saunter_model* model, saunter_model_info* info);
/* "fcrbm", "crbm", "cdbn"... For display: ask saunter_model_info what the model can do. */
SAUNTER_API const char* saunter_model_kind(const saunter_model* model);
/* Names are UTF-8 and live as long as the handle. "" for an index out of range. */
SAUNTER_API const char* saunter_model_style_name(const saunter_model* model, int32_t style);
/* Ignores ASCII letter case. -1 if there is no such style. */
SAUNTER_API int32_t saunter_model_find_style(const saunter_model* model, const char* name);
/* The name of a real-valued style, such as a stride length, and the range that was captured. Either may be null. */
SAUNTER_API const char* saunter_model_descriptor(const saunter_model* model, int32_t descriptor, float* low,
                                                 float* high);
SAUNTER_API const char* saunter_model_joint_name(const saunter_model* model, int32_t joint);
/* Parents come before their children. Joint 0 is the pelvis, and its parent is -1. */
SAUNTER_API int32_t saunter_model_joint_parent(const saunter_model* model, int32_t joint);
/* Each joint in its parent's frame. count must be joint_count. */
SAUNTER_API saunter_status saunter_model_rest_pose(const saunter_model* model, saunter_transform* pose, int32_t count);

/* ---- Driving another skeleton ---- */

typedef struct saunter_retarget_def {
    uint32_t struct_size;
    int32_t joint_count;
    const char* const* joint_names;     /* UTF-8; the array or any name may be null */
    const int32_t* joint_parents;       /* parents first; -1 for a root */
    const saunter_transform* rest_pose; /* in the parent's frame, unscaled; upright, in a T-pose or an A-pose */
    const char* mapping;                /* the text of a mapping file (docs/your-own-character.md), or null */
} saunter_retarget_def;

static inline saunter_retarget_def saunter_default_retarget_def(void) {
    saunter_retarget_def def = {sizeof(saunter_retarget_def), 0, NULL, NULL, NULL, NULL};
    return def;
}

/* Maps the model's skeleton onto a humanoid one. Copies the definition. */
SAUNTER_API saunter_status saunter_retarget_create(const saunter_model* model, const saunter_retarget_def* def,
                                                   saunter_retarget** retarget);
SAUNTER_API void saunter_retarget_destroy(saunter_retarget* retarget);
/* The mapping in use, as the text of a mapping file. Lives as long as the handle. */
SAUNTER_API const char* saunter_retarget_mapping(const saunter_retarget* retarget);
/* A line for each limb that was left unmapped, or "". Lives as long as the handle. */
SAUNTER_API const char* saunter_retarget_warnings(const saunter_retarget* retarget);

/* ---- Characters ---- */

typedef struct saunter_character_def {
    uint32_t struct_size;
    int32_t style;                    /* the style it starts in */
    uint64_t seed;                    /* the same seed and calls give the same motion */
    const saunter_retarget* retarget; /* made for the same model; poses, speeds and strides are then the target's */
} saunter_character_def;

static inline saunter_character_def saunter_default_character_def(void) {
    saunter_character_def def = {sizeof(saunter_character_def), 0, 1, NULL};
    return def;
}

/* It starts at the origin, at heading 0, walking straight on at its style's own pace. A null def is the default. */
SAUNTER_API saunter_status saunter_character_create(const saunter_model* model, const saunter_character_def* def,
                                                    saunter_character** character);
SAUNTER_API void saunter_character_destroy(saunter_character* character);

typedef enum saunter_sampling {
    SAUNTER_SAMPLING_MEAN_FIELD = 0, /* hidden units take their probabilities: smooth */
    SAUNTER_SAMPLING_GIBBS = 1       /* they are drawn as 0 or 1 on all sweeps but the last, as in the paper */
} saunter_sampling;

/* Get, change, set. Values out of range are clamped, and a NaN leaves the setting as it was. */
typedef struct saunter_settings {
    uint32_t struct_size;
    float variation;       /* 0 to 2; 1. At 0 every stride is the same */
    int32_t foot_lock;     /* 1. Plants the feet and fits them to the ground */
    int32_t auto_gait;     /* 1. Speed chooses between walking and running; on a gait ladder, it chooses the style */
    int32_t sampling;      /* a saunter_sampling; the model gives the default */
    int32_t sweeps;        /* 1 to 100; the model gives the default */
    float hidden_noise;    /* 0 to 4; 0. The deviation of white noise on the hidden units' input */
    int32_t step_interval; /* 1 to 4; 1. For distant characters: one step covers this many of the model's frames */
    float agility; /* 0 to 1; 0. How sharply it starts, stops and turns: as a person does, to as a player expects */
} saunter_settings;

SAUNTER_API saunter_status saunter_character_get_settings(const saunter_character* character,
                                                          saunter_settings* settings);
SAUNTER_API saunter_status saunter_character_set_settings(saunter_character* character,
                                                          const saunter_settings* settings);

/* Style. count must be style_count. Weights are scaled to sum to 1, and a negative or non-finite one counts as 0.
 * If none is left, or the style does not exist, the call fails and the character keeps its style.
 * Weights may be set on every frame, with a fade of 0 seconds: the body eases through a jump in about 0.3 s.
 * Repeating a call, with the same seconds, does not start its fade again.
 * Without has_style_blending, a fade or a blend is refused, and one style with no fade is for the next reset. */
SAUNTER_API saunter_status saunter_character_set_style_weights(saunter_character* character, const float* weights,
                                                               int32_t count, float fade_seconds);
SAUNTER_API saunter_status saunter_character_fade_to(saunter_character* character, int32_t style, float fade_seconds);
/* The weights now, part of the way through any fade. */
SAUNTER_API saunter_status saunter_character_get_style_weights(const saunter_character* character, float* weights,
                                                               int32_t count);

/* count must be descriptor_count. Each takes effect at the next step, and NaN, the default, is the styles' own. */
SAUNTER_API saunter_status saunter_character_set_descriptors(saunter_character* character, const float* values,
                                                             int32_t count);

/* Filling in. Each joint whose mask is not 0 takes its local rotation from pose until the next call, and the model
 * moves the others to suit. Both arrays are by the model's own joints, even with a retarget. Translations are ignored,
 * and a rotation that is zero or not finite leaves its joint free. A null mask frees every joint. */
SAUNTER_API saunter_status saunter_character_clamp(saunter_character* character, const saunter_transform* pose,
                                                   const uint8_t* mask, int32_t count);

/* Steering. Each call replaces the last command and holds until the next. A command is limited to
 * saunter_state's max_speed and max_turn_rate; one with a non-finite number is ignored.
 * Without has_gait, the first four only end any following, and give SAUNTER_ERROR_UNSUPPORTED. */

#define SAUNTER_NATURAL_SPEED (-1.0f) /* any negative speed means the style's own pace */

/* Turns to this world direction and moves at this speed; zero stops. y is ignored. */
SAUNTER_API saunter_status saunter_character_steer(saunter_character* character, saunter_vec3 velocity);
/* Moves at this world velocity while it faces this heading. y is ignored. Needs has_moves. */
SAUNTER_API saunter_status saunter_character_move(saunter_character* character, saunter_vec3 velocity, float facing);
/* Metres and radians a second. Speed 0 with a turn rate turns on the spot. */
SAUNTER_API saunter_status saunter_character_drive(saunter_character* character, float speed, float turn_rate);
/* Walks to the point and stands there. y is ignored. */
SAUNTER_API saunter_status saunter_character_walk_to(saunter_character* character, saunter_vec3 point, float speed);

typedef struct saunter_body {
    uint32_t struct_size;
    saunter_vec3 position; /* the foot of the host's capsule */
    saunter_vec3 velocity; /* over the ground that it stands on */
    float facing;
    int32_t airborne;
} saunter_body;

/* The host's controller moves the character, which may face away from where it goes. Before every update, give the
 * body's latest state, at whatever rate its physics ticks. The root is exactly there. Where the positions belie the
 * velocity, as against a wall, it goes by the positions. Needs has_moves. */
SAUNTER_API saunter_status saunter_character_follow_body(saunter_character* character, const saunter_body* body);
/* The same for any model, and for a host that knows no velocity. It stays on the ground, and faces the way it goes:
 * the heading counts only while it stands. */
SAUNTER_API void saunter_character_follow(saunter_character* character, saunter_vec3 position, float heading);

/* Turns the spine and the head towards a point, as far as a back and a neck go, and leaves the legs and the heading
 * alone. The weight is from 0 to 1, and 0 lets go. Both are eased, and hold until the next call. A call with a NaN is
 * ignored. Gives SAUNTER_ERROR_UNSUPPORTED if the model's skeleton has no head. */
SAUNTER_API saunter_status saunter_character_look_at(saunter_character* character, saunter_vec3 world_point,
                                                     float weight);

/* For a lift or a ship. Before an update, say how far the ground under the character has carried it since the last, and
 * how far it has turned it. It goes along with its feet planted, and this is no part of its root motion or velocity. */
SAUNTER_API void saunter_character_carry(saunter_character* character, saunter_vec3 displacement, float turn);

/* Moves it at once, in mid-stride, with no root motion. If it then follows a body that stands, it arrives standing. */
SAUNTER_API void saunter_character_teleport(saunter_character* character, saunter_vec3 position, float heading);
/* Back to how it was created, but keeping its style weights, descriptors, clamps, settings and ground. */
SAUNTER_API void saunter_character_reset(saunter_character* character);

/* Gives the height and upward normal of the ground near a point, and returns 0 if there is none.
 * It is called from the thread that calls the character: with has_moves, under twice a model step on average, since
 * each landing is planned once; without, about twenty times a step. */
typedef int32_t (*saunter_ground_fn)(void* user, saunter_vec3 point, float* height, saunter_vec3* normal);
/* With a null function the ground is level, at the height of the root. */
SAUNTER_API void saunter_character_set_ground(saunter_character* character, saunter_ground_fn ground, void* user);

/* Advances by dt seconds, at any frame rate: poses are interpolated between the model's steps.
 * A negative or NaN dt counts as 0, and one above 1 counts as 1. */
SAUNTER_API void saunter_character_update(saunter_character* character, float dt);

/* count must be the joint count of the model, or of the retarget if there is one.
 * Local: each joint in its parent's frame, and joints with no parent in the frame of saunter_state.root. */
SAUNTER_API saunter_status saunter_character_local_pose(const saunter_character* character, saunter_transform* pose,
                                                        int32_t count);
SAUNTER_API saunter_status saunter_character_world_pose(const saunter_character* character, saunter_transform* pose,
                                                        int32_t count);

typedef struct saunter_state {
    uint32_t struct_size;
    saunter_transform root;        /* on the ground under the character, turned about Y only */
    saunter_transform root_motion; /* the last update's movement: root = previous root * root_motion */
    float heading;                 /* -pi to pi */
    saunter_vec3 velocity;         /* of the root, in the world */
    saunter_vec3 wanted_velocity;  /* the command, once limited */
    float natural_speed;           /* these three are for the present blend of styles */
    float max_speed;
    float max_turn_rate;
    float gait_phase;              /* 0 to 1; the left foot is furthest forward at 0, the right at 0.5 */
    float foot_contact[2];         /* left, right: 0 in the air to 1 planted */
    saunter_vec3 foot_position[2]; /* the sole under the ball of the foot, in the world */
    int32_t standing;              /* it has come to rest */
    int32_t airborne;              /* in a jump or a fall, which a run's own flight is not */
} saunter_state;

SAUNTER_API saunter_status saunter_character_get_state(const saunter_character* character, saunter_state* state);

typedef struct saunter_footstep {
    uint32_t struct_size;
    int32_t foot;          /* 0 left, 1 right */
    saunter_vec3 position; /* on the ground, in the world */
} saunter_footstep;

/* Takes the oldest footstep not yet polled and returns 1, or returns 0. The latest 16 are kept. */
SAUNTER_API int32_t saunter_character_poll_footstep(saunter_character* character, saunter_footstep* footstep);

typedef enum saunter_event_kind { SAUNTER_EVENT_TAKE_OFF = 0, SAUNTER_EVENT_LANDING = 1 } saunter_event_kind;

typedef struct saunter_event {
    uint32_t struct_size;
    int32_t kind;          /* a saunter_event_kind; pass over any that you do not know */
    saunter_vec3 position; /* of the root, in the world */
    float speed;           /* upwards as it takes off, and downwards as it lands */
} saunter_event;

/* Takes the oldest event not yet polled and returns 1, or returns 0. The latest 4 are kept. */
SAUNTER_API int32_t saunter_character_poll_event(saunter_character* character, saunter_event* event);

/* Each hidden unit's probability at the last step, for display. count must be hidden_count. */
SAUNTER_API saunter_status saunter_character_hidden_activity(const saunter_character* character, float* activity,
                                                             int32_t count);

/* ---- Saving, for save games and rollback ---- */

/* The same for all characters of a model. */
SAUNTER_API size_t saunter_character_saved_size(const saunter_character* character);
/* Writes all that the character is, but for its ground function. */
SAUNTER_API saunter_status saunter_character_save(const saunter_character* character, void* bytes, size_t size);
/* Into any character of the same model and leg length, which then goes on exactly as the saved one would.
 * If it fails, the character is as it was. */
SAUNTER_API saunter_status saunter_character_restore(saunter_character* character, const void* bytes, size_t size);

/* ---- Crowds ---- */

/* The working memory with which one thread updates many characters of a model. Make one for each thread. */
SAUNTER_API saunter_status saunter_batch_create(const saunter_model* model, saunter_batch** batch);
SAUNTER_API void saunter_batch_destroy(saunter_batch* batch);
/* Exactly what saunter_character_update does to each, several times faster. List a character at most once.
 * Unless poses is null, character i's local pose goes to poses + i * pose_stride. If it fails, none was updated. */
SAUNTER_API saunter_status saunter_batch_update(saunter_batch* batch, saunter_character* const* characters,
                                                int32_t count, float dt, saunter_transform* poses, int32_t pose_stride);

/* A joint's world transform times the inverse of its rest pose's, as a 4 by 4 matrix, column after column. */
typedef struct saunter_matrix {
    float m[16];
} saunter_matrix;

/* As saunter_batch_update, but it writes world poses, or skinning matrices. The stride counts joints. */
SAUNTER_API saunter_status saunter_batch_update_world(saunter_batch* batch, saunter_character* const* characters,
                                                      int32_t count, float dt, saunter_transform* poses,
                                                      int32_t pose_stride);
SAUNTER_API saunter_status saunter_batch_update_skinning(saunter_batch* batch, saunter_character* const* characters,
                                                         int32_t count, float dt, saunter_matrix* matrices,
                                                         int32_t matrix_stride);

#ifdef __cplusplus
}
#endif

#endif
