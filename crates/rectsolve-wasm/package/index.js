export { init } from "./module.js";
export { color, label, select } from "./tasks.js";
