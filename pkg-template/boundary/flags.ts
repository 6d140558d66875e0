// A call's options as bits, as in `src/wasm/codec.rs`. The low two bits are a form.

import { checkFields, checkFlag, checkForm, checkOptions, checkUint } from "./arguments.js";
import { putSchemeCodes } from "./exchange.js";

const LENIENT = 4;
const SSP = 8;
export const ONLY_IPN = 16;
export const NOTES = 32;
export const FIRST = 64;
const IAC_CODE = 128;
const IMC_CODE = 256;

/** Also writes any scheme codes to the buffer. */
export function flagsOf(options: unknown): number {
  return options === undefined ? 0 : readFlags(options);
}

function readFlags(options: unknown): number {
  const { lenient, ssp, form, schemeCodes } = checkOptions(options);
  const flags = checkForm(form) | (checkFlag(lenient, "lenient") ? LENIENT : 0) | (checkFlag(ssp, "ssp") ? SSP : 0);
  if (schemeCodes === undefined) return flags;
  const { iac, imc } = checkFields(schemeCodes, "schemeCodes");
  putSchemeCodes(iac === undefined ? 0 : checkUint(iac, "iac"), imc === undefined ? 0 : checkUint(imc, "imc"));
  return flags | (iac === undefined ? 0 : IAC_CODE) | (imc === undefined ? 0 : IMC_CODE);
}
