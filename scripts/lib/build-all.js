import { bindWasm, compileWasm } from "./build-wasm.js";
import { setUpBindgen, setUpNpm, setUpRust } from "./setup.js";

/** Sets up what is missing, and writes pkg/ and dist/. Returns the environment for cargo. */
export async function buildAll() {
  const env = setUpRust();
  const ready = Promise.all([setUpBindgen(env), setUpNpm()]);
  const compiledCodec = await compileWasm("codec", env);
  const compiledTools = compileWasm("tools", env);
  const [bindgen] = await ready;
  const codec = await bindWasm("codec", compiledCodec, bindgen);
  const tools = await bindWasm("tools", await compiledTools, bindgen);
  // These need esbuild, which may only just have been installed.
  const { buildPackage } = await import("./build-package.js");
  const { buildPage } = await import("./build-page.js");
  await buildPackage(codec, tools);
  await buildPage(tools);
  return env;
}
