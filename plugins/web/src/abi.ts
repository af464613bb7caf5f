// saunter.h on wasm32. A struct argument is passed by its address. CMakeLists.txt exports what is declared here.

export type Pointer = number;
export type Status = number;
export type BatchCall = [batch: Pointer, characters: Pointer, count: number, dt: number, out: Pointer, stride: number];

export interface Exports {
    readonly memory: WebAssembly.Memory;
    _initialize(): void;
    malloc(size: number): Pointer;
    free(memory: Pointer): void;

    saunter_last_error(): Pointer;
    saunter_version(): Pointer;
    saunter_simd_name(): Pointer;

    saunter_model_load_memory(bytes: Pointer, size: number, model: Pointer): Status;
    saunter_model_destroy(model: Pointer): void;
    saunter_model_get_info(model: Pointer, info: Pointer): Status;
    saunter_model_kind(model: Pointer): Pointer;
    saunter_model_style_name(model: Pointer, style: number): Pointer;
    saunter_model_descriptor(model: Pointer, descriptor: number, low: Pointer, high: Pointer): Pointer;
    saunter_model_joint_name(model: Pointer, joint: number): Pointer;
    saunter_model_joint_parent(model: Pointer, joint: number): number;
    saunter_model_rest_pose(model: Pointer, pose: Pointer, count: number): Status;

    saunter_retarget_create(model: Pointer, def: Pointer, retarget: Pointer): Status;
    saunter_retarget_destroy(retarget: Pointer): void;
    saunter_retarget_mapping(retarget: Pointer): Pointer;
    saunter_retarget_warnings(retarget: Pointer): Pointer;

    saunter_character_create(model: Pointer, def: Pointer, character: Pointer): Status;
    saunter_character_destroy(character: Pointer): void;
    saunter_character_get_settings(character: Pointer, settings: Pointer): Status;
    saunter_character_set_settings(character: Pointer, settings: Pointer): Status;
    saunter_character_set_style_weights(character: Pointer, weights: Pointer, count: number, fade: number): Status;
    saunter_character_fade_to(character: Pointer, style: number, fade: number): Status;
    saunter_character_get_style_weights(character: Pointer, weights: Pointer, count: number): Status;
    saunter_character_set_descriptors(character: Pointer, values: Pointer, count: number): Status;
    saunter_character_clamp(character: Pointer, pose: Pointer, mask: Pointer, count: number): Status;
    saunter_character_steer(character: Pointer, velocity: Pointer): Status;
    saunter_character_move(character: Pointer, velocity: Pointer, facing: number): Status;
    saunter_character_drive(character: Pointer, speed: number, turnRate: number): Status;
    saunter_character_walk_to(character: Pointer, point: Pointer, speed: number): Status;
    saunter_character_follow_body(character: Pointer, body: Pointer): Status;
    saunter_character_follow(character: Pointer, position: Pointer, heading: number): void;
    saunter_character_look_at(character: Pointer, point: Pointer, weight: number): Status;
    saunter_character_carry(character: Pointer, displacement: Pointer, turn: number): void;
    saunter_character_teleport(character: Pointer, position: Pointer, heading: number): void;
    saunter_character_reset(character: Pointer): void;
    saunter_character_update(character: Pointer, dt: number): void;
    saunter_character_local_pose(character: Pointer, pose: Pointer, count: number): Status;
    saunter_character_world_pose(character: Pointer, pose: Pointer, count: number): Status;
    saunter_character_get_state(character: Pointer, state: Pointer): Status;
    saunter_character_poll_footstep(character: Pointer, footstep: Pointer): number;
    saunter_character_poll_event(character: Pointer, event: Pointer): number;
    saunter_character_hidden_activity(character: Pointer, activity: Pointer, count: number): Status;

    saunter_character_saved_size(character: Pointer): number;
    saunter_character_save(character: Pointer, bytes: Pointer, size: number): Status;
    saunter_character_restore(character: Pointer, bytes: Pointer, size: number): Status;

    saunter_batch_create(model: Pointer, batch: Pointer): Status;
    saunter_batch_destroy(batch: Pointer): void;
    saunter_batch_update(...call: BatchCall): Status;
    saunter_batch_update_world(...call: BatchCall): Status;
    saunter_batch_update_skinning(...call: BatchCall): Status;

    saunter_web_use_ground(character: Pointer, use: number): void;
}

// Byte offsets. Each struct starts with its size, so these hold when the runtime's structs grow.
export const transform = { size: 28, translation: 0, rotation: 12 } as const;
export const matrix = { size: 64 } as const;
export const modelInfo = {
    size: 44,
    styleCount: 4,
    jointCount: 8,
    hiddenCount: 12,
    frameRate: 16,
    hasGait: 20,
    hasGaitLadder: 24,
    hasStyleBlending: 28,
    hasFilling: 32,
    descriptorCount: 36,
    hasMoves: 40,
} as const;
export const retargetDef = {
    size: 24,
    jointCount: 4,
    jointNames: 8,
    jointParents: 12,
    restPose: 16,
    mapping: 20,
} as const;
export const characterDef = { size: 24, style: 4, seed: 8, retarget: 16 } as const;
export const settings = {
    size: 36,
    variation: 4,
    footLock: 8,
    autoGait: 12,
    sampling: 16,
    sweeps: 20,
    hiddenNoise: 24,
    stepInterval: 28,
    agility: 32,
} as const;
export const body = { size: 36, position: 4, velocity: 16, facing: 28, airborne: 32 } as const;
export const footstep = { size: 20, foot: 4, position: 8 } as const;
export const event = { size: 24, kind: 4, position: 8, speed: 20 } as const;
export const state = {
    size: 144,
    root: 4,
    rootMotion: 32,
    heading: 60,
    velocity: 64,
    wantedVelocity: 76,
    naturalSpeed: 88,
    maxSpeed: 92,
    maxTurnRate: 96,
    gaitPhase: 100,
    footContact: 104,
    footPosition: 112,
    standing: 136,
    airborne: 140,
} as const;
