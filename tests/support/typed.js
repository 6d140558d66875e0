// Programs that must type-check, with `strict` and without.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./cli.js";

export const PROGRAM = `
    import { classify, type Eid, EidError, eidSchema, encodeCbor, fromCborValue, type IpnEid, parseEid, parseIpn, safeParseEid, toCborValue } from "ipn-eid";
    import { explain, matches, parsePattern, readDialect, scanText, writeDialect } from "ipn-eid/tools";
    import { covers, eidFilter } from "ipn-eid/search";
    covers(parsePattern(""), "");
    const values: IpnEid[] = ["ipn:1.2"].map(parseIpn);
    const bytes: Uint8Array[] = values.map(encodeCbor);
    const result = safeParseEid(7);
    const eid: Eid | undefined = result.success ? result.data : undefined;
    export const all = [bytes, eid, classify({ node: 1n, service: "2" }).kind, explain("").forms, EidError];
    scanText("").filter((hit) => hit.eid && matches(parsePattern(""), hit.eid));
    writeDialect(readDialect("", "rfc9171"), "bpv6");
    classify(values[0]).node.use.concat(classify({ node: 1, service: 1 }).allocator.use, classify("ipn:1.1").node.use);
    values.map(classify);
    export const isOurs = classify("ipn:1.1").node.use === "a word of a later release";
    export const buffer: ArrayBuffer = encodeCbor("ipn:1.2").buffer;
    if (!result.success) result.error.code.length;
    else result.data.scheme.concat(result.notes[0].code);
    if ("error" in result) result.error.code.length;
    else result.data.scheme.length;
    const checked = eidSchema()["~standard"].validate("");
    if (checked.issues) checked.issues[0].code.length;
    else checked.value.scheme.length;
    if ("value" in checked) checked.value.scheme.length;
    explain(toCborValue(fromCborValue([1, 0])));
    [7, "ipn:7.1"].filter(eidFilter("7").test);
    // @ts-expect-error Not every EID has a node.
    parseEid("").node;
    // @ts-expect-error iac has a group.
    encodeCbor({ scheme: "iac", node: 1, service: 1 });`;

const STRICT_ONLY = `
    // @ts-expect-error Not every classification has an allocator.
    classify(parseEid("")).allocator.use;
    // @ts-expect-error It may have succeeded.
    safeParseEid("").error;`;

/** The source of each example in the docs. */
export const EXAMPLES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
]
  .flatMap((page) => [...readFileSync(join(ROOT, page), "utf8").matchAll(/^```js\n(.*?)^```/gms)])
  .map(([, source]) => source);

/** Writes them into a project, and returns the arguments for tsc. */
export function typeCheckArguments(write, isStrict = true) {
  const program = isStrict ? PROGRAM + STRICT_ONLY : PROGRAM;
  const files = [
    write("use.mts", program),
    write("use.cts", program),
    write(
      "buffer.d.ts",
      "declare const Buffer: { from(bytes: Uint8Array): { toString(encoding: string): string } };",
    ),
    ...EXAMPLES.map((source, index) => write(`example-${index}.mjs`, source)),
  ];
  return [
    "--strict",
    String(isStrict),
    "--noEmit",
    "--allowJs",
    "--checkJs",
    "--module",
    "node16",
    "--target",
    "es2022",
    "--lib",
    "es2023",
    ...files,
  ];
}
