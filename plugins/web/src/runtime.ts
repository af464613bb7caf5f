// The one WebAssembly instance, and reading and writing its memory.
import { type Exports, type Pointer, type Status, transform } from "./abi.js";
import type { Ground, Transform, Vec3 } from "./types.js";
import { base64 } from "./wasm-binary.js";

const SCRATCH_BYTES = 256;
const WASI_NOT_SUPPORTED = 52;

export class Runtime {
    /** By character. */
    readonly grounds = new Map<Pointer, Ground>();
    readonly c: Exports;
    private readonly scratch: Pointer;
    private memory: DataView;
    private groundFailure: { error: unknown } | undefined;

    constructor(c: Exports) {
        this.c = c;
        c._initialize();
        this.memory = new DataView(c.memory.buffer);
        this.scratch = this.allocate(SCRATCH_BYTES);
    }

    /** Call after anything that allocates: memory that grows leaves its old views empty. */
    refresh(): void {
        if (this.memory.buffer !== this.c.memory.buffer) this.memory = new DataView(this.c.memory.buffer);
    }

    allocate(size: number): Pointer {
        const pointer = this.c.malloc(size);
        if (pointer === 0) throw new RangeError(`Saunter cannot allocate ${size.toString()} bytes`);
        this.refresh();
        return pointer;
    }

    /** Runs `use` with an allocator whose blocks are freed when it ends. */
    withMemory<T>(use: (allocate: (size: number) => Pointer) => T): T {
        const blocks: Pointer[] = [];
        try {
            return use((size) => {
                const block = this.allocate(size);
                blocks.push(block);
                return block;
            });
        } finally {
            for (const block of blocks) this.c.free(block);
        }
    }

    check(status: Status): void {
        this.refresh();
        if (status !== 0) throw new Error(this.text(this.c.saunter_last_error()));
    }

    /** Runs a C function that makes a handle. */
    create(make: (handle: Pointer) => Status): Pointer {
        const handle = this.scratch + SCRATCH_BYTES - 4;
        this.check(make(handle));
        return this.int(handle);
    }

    /** A zeroed struct with its size set, which lasts until the next struct or vector. */
    struct(size: number): Pointer {
        for (let offset = 0; offset < size; offset += 4) this.setInt(this.scratch + offset, offset === 0 ? size : 0);
        return this.scratch;
    }

    vector(value: Readonly<Vec3>): Pointer {
        this.setVec3(this.scratch, value);
        return this.scratch;
    }

    int(at: Pointer): number {
        return this.memory.getInt32(at, true);
    }

    float(at: Pointer): number {
        return this.memory.getFloat32(at, true);
    }

    floats(at: Pointer, count: number): Float32Array {
        return new Float32Array(this.memory.buffer, at, count);
    }

    /** A view, which lasts until memory grows. */
    bytes(at: Pointer, size: number): Uint8Array {
        return new Uint8Array(this.memory.buffer, at, size);
    }

    text(at: Pointer): string {
        const bytes = new Uint8Array(this.memory.buffer, at);
        return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
    }

    vec3(at: Pointer, into: Vec3 = { x: 0, y: 0, z: 0 }): Vec3 {
        into.x = this.float(at);
        into.y = this.float(at + 4);
        into.z = this.float(at + 8);
        return into;
    }

    transform(at: Pointer, into: Transform = identity()): Transform {
        this.vec3(at + transform.translation, into.translation);
        this.vec3(at + transform.rotation, into.rotation);
        into.rotation.w = this.float(at + transform.rotation + 12);
        return into;
    }

    setInt(at: Pointer, value: number): void {
        this.memory.setInt32(at, value, true);
    }

    setBigInt(at: Pointer, value: bigint): void {
        this.memory.setBigUint64(at, value, true);
    }

    setFloat(at: Pointer, value: number): void {
        this.memory.setFloat32(at, value, true);
    }

    setBytes(at: Pointer, bytes: Uint8Array): void {
        new Uint8Array(this.memory.buffer).set(bytes, at);
    }

    setVec3(at: Pointer, value: Readonly<Vec3>): void {
        this.setFloat(at, value.x);
        this.setFloat(at + 4, value.y);
        this.setFloat(at + 8, value.z);
    }

    setTransform(at: Pointer, value: Transform): void {
        this.setVec3(at + transform.translation, value.translation);
        this.setVec3(at + transform.rotation, value.rotation);
        this.setFloat(at + transform.rotation + 12, value.rotation.w);
    }

    /** An exception must not unwind the C++ stack, so it waits for rethrowFromGround. */
    askGround(character: Pointer, point: Pointer, height: Pointer, normal: Pointer): number {
        try {
            const hit = this.grounds.get(character)?.(this.vec3(point));
            if (!hit) return 0;
            this.setFloat(height, hit.height);
            this.setVec3(normal, hit.normal);
            return 1;
        } catch (error) {
            this.groundFailure ??= { error };
            return 0;
        }
    }

    rethrowFromGround(): void {
        const failure = this.groundFailure;
        this.groundFailure = undefined;
        if (failure) throw failure.error;
    }
}

export function identity(): Transform {
    return { translation: { x: 0, y: 0, z: 0 }, rotation: { x: 0, y: 0, z: 0, w: 1 } };
}

export function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
    const characters = atob(text);
    const bytes = new Uint8Array(characters.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
    return bytes;
}

function importsFor(module: WebAssembly.Module, runtime: () => Runtime): WebAssembly.Imports {
    const ground = (character: Pointer, point: Pointer, height: Pointer, normal: Pointer): number =>
        runtime().askGround(character, point, height, normal);
    // The C library imports calls for files and the like, which nothing here uses.
    const unsupported = (): number => WASI_NOT_SUPPORTED;
    const imports: WebAssembly.Imports = {};
    for (const wanted of WebAssembly.Module.imports(module)) {
        (imports[wanted.module] ??= {})[wanted.name] = wanted.name === "saunter_web_ground" ? ground : unsupported;
    }
    return imports;
}

async function instantiate(): Promise<Runtime> {
    const module = await WebAssembly.compile(decodeBase64(base64)).catch((cause: unknown) => {
        const needs = "WebAssembly with SIMD and exceptions, and 'wasm-unsafe-eval' in any content security policy";
        throw new Error(`Saunter needs ${needs}`, { cause });
    });
    const instance = await WebAssembly.instantiate(module, importsFor(module, () => runtime));
    const runtime: Runtime = new Runtime(instance.exports as unknown as Exports);
    return runtime;
}

/** An instance of its own, for a host that cannot wait for a promise. */
export function instantiateNow(): Runtime {
    const module = new WebAssembly.Module(decodeBase64(base64));
    const instance = new WebAssembly.Instance(module, importsFor(module, () => runtime));
    const runtime: Runtime = new Runtime(instance.exports as unknown as Exports);
    return runtime;
}

let started: Promise<Runtime> | undefined;

export function startRuntime(): Promise<Runtime> {
    return (started ??= instantiate());
}

/** The runtime's "major.minor.patch", and the name of its kernels. */
export async function runtimeInfo(): Promise<{ version: string; simdName: string }> {
    const runtime = await startRuntime();
    const { c } = runtime;
    return { version: runtime.text(c.saunter_version()), simdName: runtime.text(c.saunter_simd_name()) };
}
