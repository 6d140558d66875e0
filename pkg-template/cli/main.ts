#!/usr/bin/env node
import { version } from "#build";
import { bundleCommand } from "./bundle.js";
import { classifyCommand, decodeCommand, encodeCommand } from "./convert.js";
import { explainCommand } from "./explain.js";
import { complain, flush, print } from "./output.js";
import { scanCommand } from "./scan.js";
import { type Command, HELP, type Request, readRequest, UsageError } from "./usage.js";

const COMMANDS: Record<Command, (request: Request) => Promise<void>> = {
  explain: explainCommand,
  encode: encodeCommand,
  decode: decodeCommand,
  classify: classifyCommand,
  bundle: bundleCommand,
  scan: scanCommand,
};

try {
  const request = readRequest(process.argv.slice(2));
  if (request === "help") print(HELP);
  else if (request === "version") print(version);
  else await COMMANDS[request.command](request);
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  complain(`${error.message}. See ipn-eid --help.`);
  process.exitCode = 2;
}
await flush();
