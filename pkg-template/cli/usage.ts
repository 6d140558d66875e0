// What the command line asks for.

import { existsSync } from "node:fs";
import { type ParseArgsConfig, parseArgs } from "node:util";
import { version } from "#build";
import {
  type Crossing,
  checkUse,
  EidError,
  encodeCbor,
  type Form,
  type SchemeCodes,
} from "../index.js";
import {
  COMMANDS,
  type Command,
  guessedCommand,
  helpFor,
  nearestCommand,
  OPTIONS,
  type Option,
  takesOption,
} from "./commands.js";

export class UsageError extends Error {}

/** `suitable` has the commands that go with the other arguments, where those tell. */
export function noSuchCommand(word: string, suitable?: string[]): UsageError {
  const guessed = guessedCommand(word);
  const isSuitable = !suitable || suitable.includes(guessed ?? "");
  const meant = nearestCommand(word) ?? (isSuitable ? guessed : suitable.join(" or ipn-eid "));
  const advice = meant
    ? `Try ipn-eid ${meant}`
    : `The commands are ${Object.keys(COMMANDS).join(", ")}`;
  return new UsageError(
    `Expected a command, an EID or a file, found "${word.slice(0, 40)}". ${advice}`,
  );
}

export interface Request {
  command: Command;
  inputs: string[];
  json: boolean;
  strict: boolean;
  nodes: boolean;
  summary: boolean;
  verbose: boolean;
  keepLines: boolean;
  match: string[];
  columns: string[];
  unique: boolean;
  options: {
    lenient: boolean;
    ssp: boolean;
    form?: Form;
    crossing?: Crossing;
    schemeCodes: SchemeCodes;
  };
}

/** Runs `check`, and takes its failure for a mistake in the option. */
export function asUsage<T>(option: string, check: () => T): T {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof EidError) || error.code === "wasm-unavailable") throw error;
    throw new UsageError(
      `${option}: ${error.message}${error.suggestion ? `. Try ${error.suggestion}` : ""}`,
    );
  }
}

type Values = {
  [Name in Option]?: (typeof OPTIONS)[Name] extends { repeats: boolean }
    ? string[]
    : (typeof OPTIONS)[Name] extends { value: string }
      ? string
      : boolean;
};

function parse(args: string[]): { values: Values; positionals: string[] } {
  const options: ParseArgsConfig["options"] = {};
  for (const [name, about] of Object.entries(OPTIONS)) {
    const type = "value" in about ? "string" : "boolean";
    const multiple = "repeats" in about;
    options[name] = "short" in about ? { type, short: about.short } : { type, multiple };
  }
  try {
    const { values, positionals, tokens } = parseArgs({
      args,
      options,
      allowPositionals: true,
      tokens: true,
    });
    const given = tokens.flatMap((token) => (token.kind === "option" ? [token] : []));
    const dropped = given.find(
      ({ name, value }) => typeof values[name] === "string" && values[name] !== value,
    );
    if (dropped) throw new Error(`--${dropped.name} is given twice, and takes only one value`);
    return { values, positionals };
  } catch (error) {
    throw new UsageError((error as Error).message.split(/\.\s/)[0]);
  }
}

const commandNamed = (word = ""): Command | undefined =>
  Object.hasOwn(COMMANDS, word) ? (word as Command) : undefined;

/** A string is the whole answer: the help or the version. */
export function readRequest(args: string[]): Request | string {
  const { values, positionals } = parse(args);
  const [first = "", second] = positionals;
  const named = commandNamed(first);
  if (values.help) return helpFor(named);
  if (values.version) return version;
  if (first === "help") {
    if (second !== undefined && second !== "help" && !commandNamed(second))
      throw noSuchCommand(second);
    return helpFor(commandNamed(second));
  }
  // A typo must not pass for an input, or CI would pass too.
  if (!named && nearestCommand(first) && !existsSync(first)) throw noSuchCommand(first);
  const command = named ?? "explain";
  const stray = Object.keys(values).find((name) => !takesOption(command, name));
  if (stray && guessedCommand(first) && !existsSync(first)) {
    const takers = Object.keys(COMMANDS).filter((name) => takesOption(name as Command, stray));
    throw noSuchCommand(first, takers);
  }
  if (stray) throw new UsageError(`--${stray} does not go with ${command}`);

  const {
    json = false,
    lenient = false,
    ssp = false,
    strict = false,
    nodes = false,
    summary = false,
    match = [],
  } = values;
  const form = values.form as Form | undefined;
  const crossing = values.crossing as Crossing | undefined;
  const schemeCodes = { iac: values["iac-code"], imc: values["imc-code"] };
  asUsage("--form", () => encodeCbor("dtn:none", { form }));
  asUsage("--iac-code, --imc-code", () => encodeCbor("dtn:none", { schemeCodes }));
  asUsage("--crossing", () => checkUse("dtn:none", { crossing }));
  return {
    command,
    inputs: positionals.slice(named ? 1 : 0),
    json,
    strict,
    nodes,
    summary,
    verbose: values.verbose ?? false,
    keepLines: values["keep-lines"] ?? false,
    match,
    columns: values.column ?? [],
    unique: values.unique ?? false,
    options: { lenient, ssp, form, crossing, schemeCodes },
  };
}
