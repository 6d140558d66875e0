// The whole list of items, which the command line and the page see and the package does not export.

import { engineOf } from "../../scripts/lib/build-wasm.js";
import { bundle } from "../../scripts/lib/bundle.js";

const { outputFiles } = await bundle(engineOf("tools"), "base64", {
  entryPoints: ["pkg-template/tools/examine.ts"],
  write: false,
});
const source = Buffer.from(outputFiles[0].contents).toString("base64");

export const { examine } = await import(`data:text/javascript;base64,${source}`);
