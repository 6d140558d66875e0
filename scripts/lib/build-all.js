import { buildWasm } from "./build-wasm.js";
import { setUpNpm, setUpRust } from "./setup.js";

/** Sets up what is missing, and writes pkg/ and dist/. Returns the environment for cargo. */
export async function buildAll() {
  setUpNpm();
  const env = setUpRust();
  const codec = await buildWasm("codec", env);
  const tools = await buildWasm("tools", env);
  // These need esbuild, which may only just have been installed.
  const { buildPackage } = await import("./build-package.js");
  const { buildPage } = await import("./build-page.js");
  await buildPackage(codec, tools);
  await buildPage(tools);
  return env;
}
