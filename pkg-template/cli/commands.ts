// Each command with its options, and the help that is made from them.

import { DEFAULT_IAC_CODE, DEFAULT_IMC_CODE } from "#layout";
import { listed } from "../findings/label.js";

interface OptionAbout {
  /** What the help calls its value, if it takes one. */
  value?: string;
  short?: string;
  /** Whether it may be given several times, which then add up. */
  repeats?: boolean;
  does: string;
}

/** The parser, the check of what goes with a command, and the help are all made from this. */
export const OPTIONS = {
  match: {
    value: "FILTER",
    repeats: true,
    does: "Print only the EIDs that match, as in '7, dtn://relay'",
  },
  nodes: { does: "Take ipn:7 for a node, and not for an invalid EID" },
  column: {
    value: "TITLE|N",
    repeats: true,
    does: "Read this column as EIDs, whatever it seems to hold",
  },
  unique: { does: "Fail on an endpoint that stands twice in a column" },
  summary: { does: "Count each distinct EID" },
  strict: { does: "Also fail on what breaks a rule but can be read, or was not judged" },
  crossing: {
    value: "node|domain",
    does: "Judge each EID as leaving its node, or its administrative domain",
  },
  form: { value: "FORM", does: "Write two-element or three-element CBOR" },
  ssp: { does: "Leave out the scheme code and the array around it" },
  "keep-lines": { does: "Print a line for each line read; an empty one for a blank or a fault" },
  verbose: { does: "Also print older peers, implementations and every note" },
  lenient: { does: "Also take what has one possible meaning, such as ipn:1.05" },
  json: { does: "Print JSON, one line for each result" },
  "iac-code": { value: "N", does: `The CBOR scheme code of iac (${DEFAULT_IAC_CODE} by default)` },
  "imc-code": { value: "N", does: `The CBOR scheme code of imc (${DEFAULT_IMC_CODE} by default)` },
  help: { short: "h", does: "Print this help, or that of a command" },
  version: { short: "V", does: "Print the version" },
} satisfies Record<string, OptionAbout>;

export type Option = keyof typeof OPTIONS;

const CODES: Option[] = ["iac-code", "imc-code"];
/** Every command takes these, though not every one has a use for them. */
const COMMON: Option[] = ["verbose", "lenient", "json", ...CODES];

interface About {
  usage: string;
  does: string;
  /** Further sentences, for its own help. */
  details?: string;
  options: Option[];
  examples: string[];
  /** What people call it who do not know its name. */
  guesses: string[];
}

export const COMMANDS = {
  explain: {
    usage: "[explain] INPUT|FILE",
    does: "Explain an EID, a pattern or a bundle, in any notation",
    options: ["crossing", "verbose", "json", ...CODES],
    examples: ["ipn:977000.100.1", "82 02 82 01 02", "--verbose '[2, [1, 2]]'", "paste.txt"],
    guesses: ["parse", "show", "info", "describe"],
  },
  check: {
    usage: "check [FILE...]",
    does: "Check that each line is one EID. Blank lines and # comments are skipped",
    options: ["lenient", "crossing", "json"],
    examples: ["check eids.txt", "check --crossing domain routes/*.txt"],
    guesses: ["validate", "verify", "lint", "test"],
  },
  encode: {
    usage: "encode [EID...]",
    does: "Print each EID as CBOR, in hex",
    details: `A spreadsheet takes some hex for a number and rounds it, which may give another EID. For a
spreadsheet, use ipn-eid table, which writes 0x before the hex.`,
    options: ["form", "ssp", "keep-lines", "lenient", "json", ...CODES],
    examples: ["encode ipn:977000.100.1 dtn:none", "encode --keep-lines < column.txt"],
    guesses: ["cbor", "hex"],
  },
  decode: {
    usage: "decode [HEX...]",
    does: "Print the EID that each CBOR item holds",
    options: ["ssp", "keep-lines", "lenient", "json", ...CODES],
    examples: ["decode 8202820102", "decode --json < column.txt"],
    guesses: [],
  },
  classify: {
    usage: "classify [EID...]",
    does: "Print what each EID is",
    options: ["keep-lines", "lenient", "json"],
    examples: ["classify ipn:75.1.0", "classify --json < eids.txt"],
    guesses: [],
  },
  bundle: {
    usage: "bundle [FILE|HEX...]",
    does: "Judge each bundle in files, captures or logs, and tell what it says",
    details: "With --strict, it exits with 1 unless every bundle is known to conform.",
    options: ["strict", "crossing", "verbose", "json", ...CODES],
    examples: [
      "bundle failed.bin",
      "bundle --strict sent.pcap received.log",
      "bundle --verbose 9f880700...",
    ],
    guesses: ["inspect", "pcap", "dump"],
  },
  scan: {
    usage: "scan [FILE...]",
    does: "Print each EID in logs or configuration, with file:line:column",
    details: `It finds EIDs that are written out, with --match too. Those inside the hex of a bundle are
read by ipn-eid bundle. With --strict, it also exits with 1 for a repaired EID or a binary file.`,
    options: ["match", "nodes", "summary", "strict", "crossing", "lenient", "json", ...CODES],
    examples: [
      "scan --summary ion.log",
      "scan --match 'ipn:0.[1-9].*' *.rc",
      "scan --strict --nodes node.conf",
    ],
    guesses: ["grep", "find", "search", "list"],
  },
  table: {
    usage: "table [FILE]",
    does: "Check a CSV or Markdown table, and add the text, the CBOR and the status of each EID",
    details:
      "The table goes to standard output and a tally to standard error. With --strict, a warning fails too.",
    options: ["column", "unique", "form", "strict", "crossing", "json", ...CODES],
    examples: ["table plan.csv > checked.csv", "table --column Destination --json plan.tsv"],
    guesses: ["csv", "sheet", "convert"],
  },
} satisfies Record<string, About>;

export type Command = keyof typeof COMMANDS;

export function takesOption(command: Command, name: string): boolean {
  return [...COMMON, ...COMMANDS[command].options].includes(name as Option);
}

function rowOf(option: Option): string[] {
  const { value, short, does }: OptionAbout = OPTIONS[option];
  return [[short && `-${short},`, `--${option}`, value].filter(Boolean).join(" "), does];
}

/** An option, and under it the commands that have a use for it. */
function rowsWithCommands(option: Option): string[][] {
  const all = Object.entries<About>(COMMANDS);
  const users = all.flatMap(([name, { options }]) => (options.includes(option) ? [name] : []));
  const isForSome = users.length > 0 && users.length < all.length;
  return isForSome ? [rowOf(option), ["", `For ${listed(users)}`]] : [rowOf(option)];
}

const EXIT_STATUS =
  "Exit status: 0 if all is well, 1 if some input is invalid or unreadable, 2 for wrong usage.";
const columns = (rows: string[][]): string =>
  rows.map(([left = "", right]) => `  ${left.padEnd(30)}${right}`).join("\n");

export function helpFor(command: Command | undefined): string {
  if (!command) {
    return `Usage:
${columns(Object.values(COMMANDS).map(({ usage, does }) => [`ipn-eid ${usage}`, does]))}
${columns([["ipn-eid help [COMMAND]", "Print a command's options, with examples"]])}

Without arguments, a command reads standard input; encode, decode and classify take a line each.

Options:
${columns((Object.keys(OPTIONS) as Option[]).flatMap(rowsWithCommands))}

${EXIT_STATUS}`;
  }
  const { usage, does, details, options, examples }: About = COMMANDS[command];
  return `Usage: ipn-eid ${usage}

${does}. Without arguments, it reads standard input.${details ? `\n${details}` : ""}

Options:
${columns(options.map(rowOf))}

Examples:
${examples.map((example) => `  ipn-eid ${example}`).join("\n")}

${EXIT_STATUS}`;
}

/** Whether at most `edits` letters added, dropped, changed or swapped make one word the other. */
function isWithin(a: string, b: string, edits: number): boolean {
  if (a === b || edits === 0) return a === b;
  if (a[0] === b[0]) return isWithin(a.slice(1), b.slice(1), edits);
  const cuts = [[1, 0], [0, 1], [1, 1], ...(a[0] === b[1] && a[1] === b[0] ? [[2, 2]] : [])];
  return cuts.some(([ofA, ofB]) => isWithin(a.slice(ofA), b.slice(ofB), edits - 1));
}

/** The command that `word` is a slip for. */
export function nearestCommand(word: string): string | undefined {
  if (!/^[a-z]+$/i.test(word)) return undefined;
  return [...Object.keys(COMMANDS), "help"].find((name) =>
    isWithin(word.toLowerCase(), name, name.length > 5 ? 2 : 1),
  );
}

export function guessedCommand(word: string): string | undefined {
  return Object.entries<About>(COMMANDS).find(([, { guesses }]) =>
    guesses.includes(word.toLowerCase()),
  )?.[0];
}
