import * as wasm from "#wasm";
import { beginCall, endCall } from "../boundary/engine.js";

/** Without a terminal's colours and other controls, however they are spelled. */
export function withoutControls(text: string): string {
  beginCall();
  return endCall(wasm.without_controls(text));
}
