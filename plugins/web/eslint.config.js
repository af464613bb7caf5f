import js from "@eslint/js";
import typescript from "typescript-eslint";

export default [
    { ignores: ["dist"] },
    js.configs.recommended,
    { rules: { "max-len": ["error", 120] } },
    ...typescript.configs.strictTypeChecked.map((config) => ({ ...config, files: ["**/*.ts"] })),
    {
        files: ["**/*.ts"],
        languageOptions: { parserOptions: { projectService: true } },
        rules: { "@typescript-eslint/explicit-function-return-type": "error" },
    },
];
