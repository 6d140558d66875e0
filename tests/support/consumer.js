// A user's project, outside the checkout, with the package installed as users get it.

import { join } from "node:path";
import { ROOT, run, scratch } from "./cli.js";

/** Source that runs the four calls on the imported `eid`, and has the answers as a string. */
export const FOUR_ANSWERS = `(() => {
  const bytes = eid.encodeCbor(eid.parseIpn("ipn:977000.100.1"));
  const back = eid.decodeCbor(bytes);
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  const found = search.scanText("ipn:1.2 ipn:3.4").filter((hit) => search.matches("ipn:0.3.*", hit.eid))[0].text;
  return [hex, eid.formatEid(back), eid.classify(back).allocator.use, tools.explain(hex).text, found].join(" ");
})()`;
export const IMPORTS =
  'import * as eid from "ipn-eid"; import * as tools from "ipn-eid/tools"; import * as search from "ipn-eid/search";';
export const EXPECTED = "8202831a000ee868186401 ipn:977000.100.1 example ipn:977000.100.1 ipn:3.4";

export function consumer() {
  const { folder, write } = scratch();
  write("package.json", '{ "private": true, "type": "module" }');
  const inside = (command, args, options) => run(command, args, { cwd: folder, ...options }).trim();
  const install = (...specs) =>
    inside("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", ...specs]);
  const pack = () => {
    const [{ filename }] = JSON.parse(
      run("npm", ["pack", "--json", "--ignore-scripts", "--pack-destination", folder], {
        cwd: ROOT,
      }),
    );
    return join(folder, filename);
  };
  const bin = (name, ...args) => inside(join(folder, "node_modules", ".bin", name), args);
  return { folder, write, inside, install, pack, bin };
}
