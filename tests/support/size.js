import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const FOUR_CALLS = "parseIpn, encodeCbor, decodeCbor, classify";

/** What a program may import, and the most KiB that this may cost. */
export const IMPORTS = [
  ["The four main calls", `export { ${FOUR_CALLS} } from "ipn-eid"`, 48],
  ["Those and eidFilter", `export { ${FOUR_CALLS}, eidFilter } from "ipn-eid/search"`, 100],
  ["All of ipn-eid/tools", 'export * from "ipn-eid/tools"', 350],
];

/** What a dashboard pays for `contents`: bundled by esbuild, minified and gzipped. */
export function bundledSize(contents) {
  const stdin = { contents, resolveDir: fileURLToPath(new URL("../..", import.meta.url)) };
  const { outputFiles } = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return gzipSync(outputFiles[0].contents).length;
}
