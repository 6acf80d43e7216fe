// The entry for dev servers. Vite's copies a dependency's scripts to a cache, away from the module
// that `init` looks for beside them. It leaves those with this suffix where they are.

export * from "./index.js";
