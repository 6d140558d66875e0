import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

export const FOUR_CALLS = 'export { parseIpn, encodeCbor, decodeCbor, classify } from "ipn-eid";';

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
