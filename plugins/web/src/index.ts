export { Character, NATURAL_SPEED } from "./character.js";
export { Model } from "./model.js";
export type { CharacterOptions, Footstep, Ground, Joint, Quat, State, Transform, Vec3 } from "./types.js";
