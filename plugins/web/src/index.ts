export { Batch } from "./batch.js";
export { Character, NATURAL_SPEED } from "./character.js";
export { Model } from "./model.js";
export { runtimeInfo } from "./runtime.js";
export type * from "./types.js";
