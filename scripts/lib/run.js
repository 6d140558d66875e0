// Running other programs. All that the scripts say goes to stderr, so `npm pack --json` stays
// clean.

import { execFile, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "ipn-eid");

/** @typedef {import("node:child_process").SpawnSyncOptions} Options */

/** @param {string} message */
export function say(message) {
  console.error(`==> ${message}`);
}

/**
 * @param {string} message
 * @returns {never}
 */
export function stop(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

/**
 * Runs a program, and stops if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {Options} [options]
 */
export function run(command, args, options) {
  const { status } = spawnSync(command, args, { cwd: root, stdio: ["ignore", 2, 2], ...options });
  if (status !== 0) stop(`failed: ${command} ${args.join(" ")}`);
}

/**
 * As {@link run}, but beside other work, and what the program prints is shown only if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {{ env?: NodeJS.ProcessEnv, shell?: boolean }} [options]
 */
export async function runQuietly(command, args, options) {
  try {
    await promisify(execFile)(command, args, { cwd: root, maxBuffer: 1 << 28, ...options });
  } catch (error) {
    const { stdout, stderr, message } = /** @type {Error & { stdout: string, stderr: string }} */ (
      error
    );
    console.error(stdout + stderr || message);
    stop(`failed: ${command} ${args.join(" ")}`);
  }
}

/**
 * What a program prints, or "" if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {Options} [options]
 */
export function output(command, args, options) {
  const result = spawnSync(command, args, { cwd: root, ...options });
  return result.status === 0 ? String(result.stdout).trim() : "";
}

/**
 * Runs a tool from the dev dependencies.
 * @param {string} script Its path inside node_modules.
 * @param {string[]} args
 */
export function runTool(script, args) {
  run(process.execPath, [join(root, "node_modules", script), ...args]);
}

/** @param {string} name */
export const executable = (name) => (process.platform === "win32" ? `${name}.exe` : name);

/** @param {string} name */
export function onPath(name) {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, executable(name)))
    .find(existsSync);
}
