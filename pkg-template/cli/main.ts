#!/usr/bin/env node
import { EidError } from "../index.js";
import { bundleCommand } from "./bundle.js";
import { checkCommand } from "./check.js";
import type { Command } from "./commands.js";
import { classifyCommand, decodeCommand, encodeCommand } from "./convert.js";
import { explainCommand } from "./explain.js";
import { complain, flush, print } from "./output.js";
import { beStrict } from "./record.js";
import { scanCommand } from "./scan.js";
import { tableCommand } from "./table.js";
import { type Request, readRequest, UsageError } from "./usage.js";

const COMMANDS: Record<Command, (request: Request) => Promise<void>> = {
  explain: explainCommand,
  check: checkCommand,
  encode: encodeCommand,
  decode: decodeCommand,
  classify: classifyCommand,
  bundle: bundleCommand,
  scan: scanCommand,
  table: tableCommand,
};

try {
  const request = readRequest(process.argv.slice(2));
  if (typeof request === "string") print(request);
  else {
    if (request.strict) beStrict();
    await COMMANDS[request.command](request);
  }
} catch (error) {
  if (!(error instanceof UsageError || error instanceof EidError)) throw error;
  complain(error instanceof UsageError ? `${error.message}. See ipn-eid --help.` : error.message);
  process.exitCode = error instanceof UsageError ? 2 : 1;
}
await flush();
