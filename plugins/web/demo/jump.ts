// The runtime animates a jump, and the game flies it. This is the smallest such physics.
import { Vector3 } from "three";
import type { Body, Character } from "saunter-runtime";
import { groundByFormula } from "./stage.js";

/** Metres a second, and metres a second squared. */
const TAKE_OFF_SPEED = 3.5;
const GRAVITY = 9.8;

export class Jump {
    private readonly body: Body & { position: Vector3 };

    constructor(private readonly character: Character) {
        const { root, velocity, heading } = character.state;
        const position = new Vector3().copy(root.translation);
        this.body = { position, velocity: { ...velocity, y: TAKE_OFF_SPEED }, facing: heading, airborne: true };
    }

    /** Call it before each update. It returns whether the jump has ended. */
    fly(seconds: number): boolean {
        const { body } = this;
        body.position.addScaledVector(new Vector3().copy(body.velocity), seconds).y -= (GRAVITY * seconds ** 2) / 2;
        body.velocity.y -= GRAVITY * seconds;
        const floor = groundByFormula(body.position)?.height ?? 0;
        if (body.velocity.y < 0 && body.position.y <= floor) {
            body.position.y = floor;
            body.velocity.y = 0;
            body.airborne = false;
        }
        this.character.followBody(body);
        return !body.airborne;
    }
}
