// What the command line asks for.

import { parseArgs } from "node:util";
import { type Crossing, checkUse, EidError, encodeCbor, type Form, type SchemeCodes } from "../index.js";

export const HELP = `Usage:
  ipn-eid INPUT                 Explain an EID, a pattern or a bundle, given as text, hex, base64
                                or diagnostic notation
  ipn-eid encode [EID...]       Print each EID as CBOR, in hex
  ipn-eid decode [HEX...]       Print the EID that each CBOR item holds
  ipn-eid classify [EID...]     Print what each EID is
  ipn-eid bundle [FILE]         Judge each bundle in a file, a capture or a log, and list its EIDs
  ipn-eid scan [FILE...]        Print each EID in logs or configuration, with file:line:column

Without arguments, a command reads standard input; encode, decode and classify take a line each.

Options:
  --json                        Print JSON, one line for each result
  --lenient                     Also take what has one possible meaning, such as ipn:1.05
  --match PATTERN               scan: print only the EIDs that match, as in 'ipn:0.[1-9].*'
  --nodes                       scan: take ipn:7 for a node, and not for an invalid EID
  --summary                     scan: count each distinct EID
  --crossing node|domain        INPUT, bundle: judge EIDs as leaving the node, or the domain
  --strict                      bundle: exit with 1 unless it conforms
  --form two-element|three-element
                                encode: use this form
  --ssp                         encode, decode: leave out the scheme wrapper
  --iac-code N, --imc-code N    The CBOR scheme codes of iac and imc (both 3 by default)
  -h, --help    -V, --version

Exit status: 0 if all is well, 1 if some input is invalid, 2 for wrong usage.`;

export class UsageError extends Error {}

/** The options that only some commands take. */
const OWN_OPTIONS = {
  explain: ["crossing"],
  encode: ["form", "ssp"],
  decode: ["ssp"],
  classify: [],
  bundle: ["crossing", "strict"],
  scan: ["match", "nodes", "summary"],
};

export type Command = keyof typeof OWN_OPTIONS;

export interface Request {
  command: Command;
  inputs: string[];
  json: boolean;
  strict: boolean;
  nodes: boolean;
  summary: boolean;
  match: string | undefined;
  options: { lenient: boolean; ssp: boolean; form?: Form; crossing?: Crossing; schemeCodes: SchemeCodes };
}

/** Runs `check`, and takes its failure for a mistake in the option. */
export function asUsage<T>(option: string, check: () => T): T {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof EidError)) throw error;
    throw new UsageError(`${option}: ${error.message}${error.suggestion ? `. Try ${error.suggestion}` : ""}`);
  }
}

function parse(args: string[]) {
  const flag = { type: "boolean" } as const;
  const text = { type: "string" } as const;
  const options = {
    help: { ...flag, short: "h" },
    version: { ...flag, short: "V" },
    json: flag,
    lenient: flag,
    ssp: flag,
    strict: flag,
    nodes: flag,
    summary: flag,
    match: text,
    crossing: text,
    form: text,
    "iac-code": text,
    "imc-code": text,
  };
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message.split(/\.\s/)[0]);
  }
}

export function readRequest(args: string[]): Request | "help" | "version" {
  const { values, positionals } = parse(args);
  if (values.help) return "help";
  if (values.version) return "version";
  const [first = ""] = positionals;
  const isNamed = Object.hasOwn(OWN_OPTIONS, first);
  const command = isNamed ? (first as Command) : "explain";
  const allowed: string[] = OWN_OPTIONS[command];
  const stray = Object.values(OWN_OPTIONS)
    .flat()
    .find((name) => name in values && !allowed.includes(name));
  if (stray) throw new UsageError(`--${stray} does not go with ${command}`);

  const { json = false, lenient = false, ssp = false, strict = false, nodes = false, summary = false, match } = values;
  const form = values.form as Form | undefined;
  const crossing = values.crossing as Crossing | undefined;
  const schemeCodes = { iac: values["iac-code"], imc: values["imc-code"] };
  asUsage("--form", () => encodeCbor("dtn:none", { form }));
  asUsage("--iac-code, --imc-code", () => encodeCbor("dtn:none", { schemeCodes }));
  asUsage("--crossing", () => checkUse("dtn:none", { crossing }));
  return {
    command,
    inputs: positionals.slice(isNamed ? 1 : 0),
    json,
    strict,
    nodes,
    summary,
    match,
    options: { lenient, ssp, form, crossing, schemeCodes },
  };
}
