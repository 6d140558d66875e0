// The page's state as a URL fragment. Links are kept for good: see docs/playground.md.

import { DEFAULT_IAC_CODE, DEFAULT_IMC_CODE } from "#layout";

export interface State {
  q: string;
  /** The notation of `q`, or nothing to have it guessed. */
  as: string;
  iac: string;
  imc: string;
  crossing: string;
  /** Which of several, from 1, or nothing for the first that does not conform. */
  bundle: string;
  filter: string;
  /** The one EID whose lines are shown, and "1" for only those with a problem. */
  only: string;
  problems: string;
  try: string;
  /** The form of the CBOR in a table, or nothing for the one that each row has. */
  form: string;
  /** "1" for a table's hex without 0x. */
  plain: string;
  /** "table" or "log", or nothing to have it guessed. */
  view: string;
  /** A table's column of EIDs, from 1, or nothing to have them guessed. */
  column: string;
  /** What the fields hold, as a JSON array, while that makes no EID. `q` is then empty. */
  fields: string;
  /** The name of the file that `q` came from. No link has it. */
  file: string;
  /** Whether `q` came from a file, and so stays out of the address until a link is asked for. */
  isPrivate: boolean;
}

type Key = Exclude<keyof State, "file" | "isPrivate">;

const VERSION = "1";
/** Browsers refuse URLs of 2 MB. */
const LONGEST = 1_000_000;

/** What an absent key means in a link of version 1, whatever the package's defaults become. */
const ABSENT: State = {
  q: "",
  as: "",
  iac: "3",
  imc: "3",
  crossing: "node",
  bundle: "",
  filter: "",
  only: "",
  problems: "",
  try: "",
  form: "",
  plain: "",
  view: "",
  column: "",
  fields: "",
  file: "",
  isPrivate: false,
};
const KEYS = Object.keys(ABSENT).filter((key) => key !== "file" && key !== "isPrivate") as Key[];

export const FIRST_VISIT: State = {
  ...ABSENT,
  q: "ipn:977000.100.1",
  iac: String(DEFAULT_IAC_CODE),
  imc: String(DEFAULT_IMC_CODE),
};

/** A state with nothing chosen for its input. Scheme codes are a network's, and so are kept. */
export const freshState = (q: string, { iac, imc }: State): State => ({ ...ABSENT, q, iac, imc });

export const UNFILTERED = { filter: "", only: "", problems: "" };

export function typedFields({ fields }: State): string[] | undefined {
  try {
    return fields ? JSON.parse(fields).map(String) : undefined;
  } catch {
    // Someone has edited the link.
    return undefined;
  }
}

export const isFiltered = ({ filter, only, problems }: State): boolean =>
  Boolean(filter.trim() || only || problems);

/** A link with a filter is to a log, even if its lines would make a table, unless it says so. */
const absentIn = (state: State): State => ({ ...ABSENT, view: isFiltered(state) ? "log" : "" });

/** `undefined` if the state is too large for a link. */
export function toFragment(state: State): string | undefined {
  if (state.q.length > LONGEST) return undefined;
  const absent = absentIn(state);
  const changed = KEYS.filter((key) => state[key] !== absent[key]).map((key) => [key, state[key]]);
  const fragment = `#${new URLSearchParams([["v", VERSION], ...changed])}`;
  return fragment.length > LONGEST ? undefined : fragment;
}

/** `undefined` for a link of a later version. */
export function fromFragment(fragment: string): State | undefined {
  const values = new URLSearchParams(fragment.slice(1));
  if (!values.has("v") && !values.has("q")) return { ...FIRST_VISIT };
  if ((values.get("v") ?? VERSION) !== VERSION) return undefined;
  const state = { ...ABSENT };
  for (const key of KEYS) state[key] = values.get(key) ?? ABSENT[key];
  if (!["none", "node", "domain"].includes(state.crossing)) state.crossing = ABSENT.crossing;
  if (!["text", "hex", "base64", "diagnostic", "value"].includes(state.as)) state.as = ABSENT.as;
  if (!["recommended", "two-element", "three-element"].includes(state.form)) state.form = "";
  state.view = values.get("view") ?? absentIn(state).view;
  return state;
}
