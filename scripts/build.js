import { buildAll } from "./lib/build-all.js";

await buildAll();
