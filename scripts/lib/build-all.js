import { bindWasm, compileWasm, engineOf, isCurrent } from "./build-wasm.js";
import { setUpBindgen, setUpNpm, setUpRust } from "./setup.js";

/** Sets up what is missing, and writes dist/. The page needs only the tools' wasm. */
export async function buildPlayground() {
  const env = setUpRust();
  const [compiled, bindgen] = await Promise.all([
    compileWasm("tools", env),
    setUpBindgen(env),
    setUpNpm(),
  ]);
  const tools = await bindWasm("tools", compiled, bindgen);
  // This needs esbuild, which may only just have been installed.
  const { buildPage } = await import("./build-page.js");
  await buildPage(tools);
  return { env, bindgen, tools };
}

/** Also writes pkg/. Returns the environment for cargo. */
export async function buildAll() {
  const { env, bindgen, tools } = await buildPlayground();
  const compiledCodec = await compileWasm("codec", env);
  const compiledSearch = compileWasm("search", env);
  const index = await bindWasm("codec", compiledCodec, bindgen);
  const search = await bindWasm("search", await compiledSearch, bindgen);
  const { buildPackage } = await import("./build-package.js");
  await buildPackage({ index, search, tools });
  return env;
}

/**
 * Writes pkg/ and dist/ for a few tests. If the Rust has changed since the last whole build, one
 * unoptimised wasm serves every entry point, since the three real ones take minutes.
 */
export async function buildQuickly() {
  await setUpNpm();
  const isWhole = isCurrent("codec") && isCurrent("search") && isCurrent("tools");
  if (!isWhole && !isCurrent("quick")) {
    const env = setUpRust();
    const [compiled, bindgen] = await Promise.all([compileWasm("quick", env), setUpBindgen(env)]);
    await bindWasm("quick", compiled, bindgen);
  }
  const tools = engineOf("tools");
  const { buildPage } = await import("./build-page.js");
  const { buildPackage } = await import("./build-package.js");
  await buildPage(tools);
  await buildPackage({
    index: isWhole ? engineOf("codec") : tools,
    search: isWhole ? engineOf("search") : tools,
    tools,
  });
}
