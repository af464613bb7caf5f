/** Right-handed, Y up, in metres. A three.js Vector3 is one. */
export interface Vec3 {
    x: number;
    y: number;
    z: number;
}

export interface Quat extends Vec3 {
    w: number;
}

export interface Transform {
    translation: Vec3;
    rotation: Quat;
}

/** A joint at rest, in its parent's frame and without scale. */
export interface Joint extends Transform {
    name: string;
    /** An earlier joint's index, or -1. */
    parent: number;
}

/** Gives the ground near a point, or nothing where there is none. */
export type Ground = (point: Readonly<Vec3>) => { height: number; normal: Readonly<Vec3> } | null | undefined;

export interface Footstep {
    foot: "left" | "right";
    /** On the ground, in the world. */
    position: Vec3;
}

export interface JumpEvent {
    /** Of the root, in the world. */
    position: Vec3;
    /** Upwards as it takes off, and downwards as it lands. */
    speed: number;
}

/** A capsule that your own controller moves. */
export interface Body {
    /** The foot of the capsule. */
    position: Vec3;
    /** Over the ground that it stands on. */
    velocity: Vec3;
    /** Radians. 0 faces +Z, and a positive turn is to the left. */
    facing: number;
    airborne: boolean;
}

/** A real-valued style, such as a stride length, and the range that was captured. */
export interface Descriptor {
    name: string;
    low: number;
    high: number;
}

export type Sampling = "mean-field" | "gibbs";

export interface State {
    /** On the ground under the character, turned about Y only. */
    root: Transform;
    /** The last update's movement, in the frame of the root before it. */
    rootMotion: Transform;
    /** Radians. 0 faces +Z, and a positive turn is to the left. */
    heading: number;
    velocity: Vec3;
    /** The command, once limited. */
    wantedVelocity: Vec3;
    /** These three are for the present blend of styles. */
    naturalSpeed: number;
    maxSpeed: number;
    maxTurnRate: number;
    /** 0 to 1. The left foot is furthest forward at 0, the right at 0.5. */
    gaitPhase: number;
    /** Left and right: 0 in the air to 1 planted. */
    footContact: [number, number];
    footPosition: [Vec3, Vec3];
    /** It has come to rest. */
    standing: boolean;
    /** In a jump or a fall, which a run's own flight is not. */
    airborne: boolean;
}

export interface CharacterOptions {
    /** The style or blend that it starts in. The default is the model's first style. */
    style?: string | Readonly<Record<string, number>>;
    /** A whole number. The same seed and calls give the same motion. The default is 1. */
    seed?: number | bigint;
    /** A humanoid skeleton to drive in place of the model's, standing in a T-pose or an A-pose. */
    joints?: readonly Joint[];
    /** The text of a mapping file, for joints that are not found by themselves. */
    mapping?: string;
}
