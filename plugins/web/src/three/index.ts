export { SaunterAnimator } from "./animator.js";
export { raycastGround } from "./ground.js";
