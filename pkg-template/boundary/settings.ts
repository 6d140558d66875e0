// The options of the hot calls, read before `beginCall` and written after it.

import * as layout from "#layout";
import type { Uint64 } from "../types.js";
import { checkFields, checkFlag, checkForm, checkOptions, checkUint } from "./arguments.js";
import { writeUint } from "./write.js";

/** The flags, and any scheme codes. */
export type Settings = number | { flags: number; iac: Uint64; imc: Uint64 };

export function settingsOf(options: unknown): Settings {
  return options === undefined ? 0 : readSettings(options);
}

function readSettings(options: unknown): Settings {
  const { lenient, ssp, form, schemeCodes } = checkOptions(options);
  const flags =
    checkForm(form) |
    (checkFlag(lenient, "lenient") ? layout.LENIENT : 0) |
    (checkFlag(ssp, "ssp") ? layout.SSP : 0);
  if (schemeCodes === undefined) return flags;
  const { iac, imc } = checkFields(schemeCodes, "schemeCodes");
  return {
    flags:
      flags | (iac === undefined ? 0 : layout.IAC_CODE) | (imc === undefined ? 0 : layout.IMC_CODE),
    iac: iac === undefined ? 0 : checkUint(iac, "iac"),
    imc: imc === undefined ? 0 : checkUint(imc, "imc"),
  };
}

/** Writes any scheme codes, and returns the flags. */
export function writeSettings(settings: Settings): number {
  if (typeof settings === "number") return settings;
  writeUint(layout.SCHEME_CODES, settings.iac);
  writeUint(layout.SCHEME_CODES + 8, settings.imc);
  return settings.flags;
}

/** The codes of iac and imc as the other calls pass them, each only if it was given. */
export function codesOf(options: unknown): [iac: bigint | undefined, imc: bigint | undefined] {
  const settings = settingsOf(options);
  if (typeof settings === "number") return [undefined, undefined];
  const { flags, iac, imc } = settings;
  return [
    flags & layout.IAC_CODE ? BigInt(iac) : undefined,
    flags & layout.IMC_CODE ? BigInt(imc) : undefined,
  ];
}
