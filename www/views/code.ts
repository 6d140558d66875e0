// A few lines of JS that do with the package what the page has just done.

import type { Single } from "../../pkg-template/findings/items.js";
import { counted } from "../../pkg-template/findings/label.js";
import {
  type DecodeOptions,
  type Eid,
  equals,
  type SchemeCodes,
  safeDecodeCbor,
  safeParseEid,
} from "../../pkg-template/index.js";
import { copyButton } from "../copy.js";
import { bar, type Child, element } from "../dom.js";

/** A statement, with what it gives. */
type Line = [code: string, comment?: string];

/** A string that stays one in any script, even inside a page's own. */
const quoted = (text: string): string =>
  JSON.stringify(text).replace(
    /[<\u2028\u2029]/g,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

/** The second argument of a call, if it needs one. */
function optionsArgument({ lenient, ssp, schemeCodes = {} }: DecodeOptions): string {
  const codes = Object.entries(schemeCodes).map(([name, code]) =>
    /^[1-9]\d{0,14}$/.test(String(code)) ? `${name}: ${code}` : `${name}: ${quoted(String(code))}`,
  );
  const fields = [
    lenient && "lenient: true",
    ssp && "ssp: true",
    codes.length > 0 && `schemeCodes: { ${codes.join(", ")} }`,
  ];
  return fields.some(Boolean) ? `, { ${fields.filter(Boolean).join(", ")} }` : "";
}

const REPAIRS: DecodeOptions[] = [
  {},
  { ssp: true },
  { lenient: true },
  { lenient: true, ssp: true },
];

/** The first of the `inputs`, with the fewest options, that `read` takes for `eid`. */
function argumentsFor(
  eid: Eid,
  read: typeof safeDecodeCbor,
  inputs: string[],
  choices: DecodeOptions[],
): string | undefined {
  for (const input of inputs)
    for (const options of choices) {
      const result = read(input, options);
      if (result.success && equals(result.data, eid))
        return quoted(input) + optionsArgument(options);
    }
  return undefined;
}

function decoding(
  { hex, text }: Single,
  eid: Eid,
  typed: string,
  schemeCodes: SchemeCodes,
): Line[] {
  const choices = REPAIRS.map((options) => ({ ...options, schemeCodes }));
  const given = argumentsFor(eid, safeDecodeCbor, [typed, hex ?? ""], choices);
  if (!given) return [];
  const lines: Line[] = [[`const eid = decodeCbor(${given});`]];
  return text ? [...lines, ["formatEid(eid);", quoted(text)]] : lines;
}

function encoding(
  { text, forms }: Single,
  eid: Eid,
  typed: string,
  schemeCodes: SchemeCodes,
): Line[] {
  const given = argumentsFor(eid, safeParseEid, [typed, text ?? ""], [{}, { lenient: true }]);
  if (!given) return [];
  const lines: Line[] = [
    [`const eid = ${eid.scheme === "ipn" ? "parseIpn" : "parseEid"}(${given});`],
  ];
  const cbor = forms.find(({ recommended }) => recommended)?.cbor;
  const encode = `const bytes = encodeCbor(eid${optionsArgument({ schemeCodes })});`;
  return cbor ? [...lines, [encode, counted(cbor.length, "byte")]] : lines;
}

/** `schemeCodes` has only those that the user has changed. */
export function codeView(single: Single, typed: string, schemeCodes: SchemeCodes): Child {
  const { eid, hex, classification } = single;
  const steps = eid ? (hex === null ? encoding : decoding)(single, eid, typed, schemeCodes) : [];
  if (steps.length === 0) return null;
  const body: Line[] = [...steps, ["classify(eid).kind;", `"${classification?.kind}"`]];
  const calls = body.map(([code]) => /(\w+)\(/.exec(code)?.[1]).sort();
  const lines: Line[] = [[`import { ${calls.join(", ")} } from "ipn-eid";`], [""], ...body];
  const shown = lines.flatMap(([code, comment]) => [
    code,
    comment && element("span", { class: "comment" }, ` // ${comment}`),
    "\n",
  ]);
  const block = element(
    "pre",
    { class: "card", tabindex: "0", role: "region", "aria-label": "The code" },
    shown,
  );
  return element(
    "section",
    {},
    bar(
      "In your code",
      element("span", { class: "aside" }, "With the package ipn-eid"),
      copyButton("Copy", "Copy the code", block.textContent, "push"),
    ),
    block,
  );
}
