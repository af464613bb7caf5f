import { type Pointer, state as layout } from "./abi.js";
import { identity, type Runtime } from "./runtime.js";
import type { State } from "./types.js";

export function emptyState(): State {
    return {
        root: identity(),
        rootMotion: identity(),
        heading: 0,
        velocity: { x: 0, y: 0, z: 0 },
        wantedVelocity: { x: 0, y: 0, z: 0 },
        naturalSpeed: 0,
        maxSpeed: 0,
        maxTurnRate: 0,
        gaitPhase: 0,
        footContact: [0, 0],
        footPosition: [
            { x: 0, y: 0, z: 0 },
            { x: 0, y: 0, z: 0 },
        ],
        standing: false,
        airborne: false,
    };
}

export function readState(runtime: Runtime, character: Pointer, into: State): void {
    const at = runtime.struct(layout.size);
    runtime.check(runtime.c.saunter_character_get_state(character, at));
    runtime.transform(at + layout.root, into.root);
    runtime.transform(at + layout.rootMotion, into.rootMotion);
    into.heading = runtime.float(at + layout.heading);
    runtime.vec3(at + layout.velocity, into.velocity);
    runtime.vec3(at + layout.wantedVelocity, into.wantedVelocity);
    into.naturalSpeed = runtime.float(at + layout.naturalSpeed);
    into.maxSpeed = runtime.float(at + layout.maxSpeed);
    into.maxTurnRate = runtime.float(at + layout.maxTurnRate);
    into.gaitPhase = runtime.float(at + layout.gaitPhase);
    into.footContact[0] = runtime.float(at + layout.footContact);
    into.footContact[1] = runtime.float(at + layout.footContact + 4);
    runtime.vec3(at + layout.footPosition, into.footPosition[0]);
    runtime.vec3(at + layout.footPosition + 12, into.footPosition[1]);
    into.standing = runtime.int(at + layout.standing) !== 0;
    into.airborne = runtime.int(at + layout.airborne) !== 0;
}
