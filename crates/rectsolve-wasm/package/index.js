export { init } from "./module.js";
export { color, label, plan, select } from "./tasks.js";
