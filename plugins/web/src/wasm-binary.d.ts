/** saunter.wasm. It travels inside a module, so that no bundler or server needs to be told about it. */
export declare const base64: string;
