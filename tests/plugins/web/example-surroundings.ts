// What the examples in docs/web.md take as given. The test's page provides it.
declare const scene: import("three").Scene;
declare const floor: import("three").Mesh;
declare const seconds: number;
declare function playSound(foot: string, position: import("saunter-runtime").Vec3): void;
declare const wave: import("three").AnimationClip;
declare const vrm: import("@pixiv/three-vrm").VRM;
