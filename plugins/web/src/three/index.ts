export { SaunterAnimator } from "./animator.js";
export { raycastGround } from "./ground.js";
export type { Avatar } from "./vrm.js";
