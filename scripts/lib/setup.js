// Gets what is missing, says so, and does nothing the second time.

import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { cache, executable, onPath, output, root, run, runQuietly, say, stop } from "./run.js";

export const WASM_TARGET = "wasm32-unknown-unknown";
const PYD3TN = "0.15.2";

/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(join(root, path), "utf8"));

export async function setUpNpm() {
  const isCurrent = Object.entries(readJson("package.json").devDependencies).every(
    ([name, version]) => {
      const manifest = `node_modules/${name}/package.json`;
      return existsSync(join(root, manifest)) && readJson(manifest).version === version;
    },
  );
  if (isCurrent) return;
  say("Installing the npm dev dependencies");
  // Scripts are off because ours would start this build again; no dependency needs its own.
  const args = ["ci", "--ignore-scripts", "--include=dev", "--global=false", "--dry-run=false"];
  await runQuietly("npm", args, { shell: process.platform === "win32" });
}

/**
 * Runs a command that needs root, or prints it.
 * @param {string} what
 * @param {string} command
 * @param {string} otherwise
 */
function onDebianAsRoot(what, command, otherwise) {
  if (!onPath("apt-get")) stop(`${what} is missing. ${otherwise}`);
  if (process.getuid?.() !== 0)
    stop(`${what} is missing, and installing it needs root. Run:\n  sudo sh -c '${command}'`);
  say(`Installing ${what} from Debian's packages`);
  run("sh", ["-c", command], { env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
}

/** @param {string} name */
const aptInstall = (name) =>
  `apt-get update -qq && apt-get install -y -qq --no-install-recommends ${name} >/dev/null`;

/** @param {NodeJS.ProcessEnv} env */
function hasWasmTarget(env) {
  const folder = output("rustc", ["--print", "target-libdir", "--target", WASM_TARGET], { env });
  if (!existsSync(folder) || !readdirSync(folder).some((file) => file.startsWith("libcore")))
    return false;
  // A library that debian-wasm32.sh built is of no use once Debian has upgraded the compiler.
  const stamp = join(folder, "built-by");
  return (
    !existsSync(stamp) || readFileSync(stamp, "utf8").trim() === output("rustc", ["-V"], { env })
  );
}

/** An environment whose cargo has the wasm target. */
export function setUpRust() {
  const debian = { ...process.env, PATH: `/usr/bin${delimiter}${process.env.PATH}` };
  const installed = [process.env, debian].find(hasWasmTarget);
  if (installed) return installed;
  if (onPath("rustup")) {
    say(`Adding the ${WASM_TARGET} target with rustup`);
    output("rustup", ["target", "add", WASM_TARGET]);
    if (hasWasmTarget(process.env)) return process.env;
    say("rustup could not add it");
  }
  const script = join(root, "scripts", "debian-wasm32.sh");
  onDebianAsRoot(
    `Rust's ${WASM_TARGET} target`,
    `bash "${script}"`,
    `Install rustup, and run: rustup target add ${WASM_TARGET}`,
  );
  return debian;
}

/**
 * Builds the program that writes wasm-bindgen's glue, once for each state of its source. Returns
 * its path.
 * @param {NodeJS.ProcessEnv} env
 */
export async function setUpBindgen(env) {
  const source = join(root, "scripts", "bindgen");
  const hash = createHash("sha256");
  for (const file of ["Cargo.toml", "Cargo.lock", "main.rs"])
    hash.update(readFileSync(join(source, file)));
  const folder = join(cache, `bindgen-${hash.digest("hex").slice(0, 12)}`);
  const program = join(folder, "bin", executable("ipn-eid-bindgen"));
  if (!existsSync(program)) {
    say(`Building wasm-bindgen's generator into ${folder}`);
    const where = [
      "--path",
      source,
      "--root",
      folder,
      "--target-dir",
      join(root, "target", "generator"),
    ];
    await runQuietly("cargo", ["install", "--locked", "--debug", ...where], { env });
  }
  return program;
}

/** @param {NodeJS.ProcessEnv} env */
export function setUpLinters(env) {
  if (
    output("cargo", ["fmt", "--version"], { env }) &&
    output("cargo", ["clippy", "--version"], { env })
  )
    return;
  say("Adding rustfmt and clippy with rustup");
  run("rustup", ["component", "add", "rustfmt", "clippy"]);
}

const ON_MACOS = ["Google Chrome", "Chromium"].map(
  (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
);

/** The path of Chromium: the CHROMIUM setting, one on PATH or in /Applications, or Debian's. */
export function setUpChromium() {
  const setting = process.env.CHROMIUM;
  if (setting)
    return existsSync(setting)
      ? setting
      : (onPath(setting) ?? stop(`CHROMIUM names no file: ${setting}`));
  const find = () =>
    ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"]
      .map(onPath)
      .find(Boolean) ?? ON_MACOS.find(existsSync);
  if (!find())
    onDebianAsRoot(
      "Chromium",
      aptInstall("chromium"),
      "Install it, or set CHROMIUM to the path of Chrome or Chromium.",
    );
  return find() ?? stop("Chromium is not on PATH");
}

/** The paths of Firefox and of WebKit's MiniBrowser, which needs Xvfb to draw on. */
export function setUpOtherBrowsers() {
  const FIREFOX = setUpFirefox();
  const webkit = () =>
    process.env.WEBKIT ?? output("sh", ["-c", "ls /usr/lib/*/webkit2gtk-*/MiniBrowser | tail -1"]);
  if (!webkit() || !onPath("xvfb-run") || !onPath("xauth")) {
    const otherwise = "Install WebKitGTK and Xvfb, and set WEBKIT to the path of its MiniBrowser.";
    onDebianAsRoot("WebKit", aptInstall("webkit2gtk-driver xvfb xauth"), otherwise);
  }
  return { FIREFOX, WEBKIT: webkit() };
}

export function setUpFirefox() {
  const firefox = () => process.env.FIREFOX ?? onPath("firefox-esr") ?? onPath("firefox");
  if (!firefox())
    onDebianAsRoot("Firefox", aptInstall("firefox-esr"), "Install it, or set FIREFOX to its path.");
  return firefox();
}

export function setUpLibreOffice() {
  // On Debian, soffice is there with any part of LibreOffice, and localc with the spreadsheet.
  if (!onPath(onPath("apt-get") ? "localc" : "soffice"))
    onDebianAsRoot(
      "LibreOffice",
      aptInstall("libreoffice-calc"),
      "Install it, with soffice on PATH.",
    );
}

/** Gets tshark and pyd3tn. Returns the folder to put on PYTHONPATH. */
export function setUpPeers() {
  if (!onPath("tshark") || !onPath("text2pcap"))
    onDebianAsRoot("tshark", aptInstall("tshark"), "Install Wireshark.");
  const folder = join(cache, `pyd3tn-${PYD3TN}`);
  if (
    !output("python3", ["-c", "import pyd3tn.bundle7; print(1)"], {
      env: { ...process.env, PYTHONPATH: folder },
    })
  ) {
    if (!output("python3", ["-m", "pip", "--version"]))
      onDebianAsRoot("pip", aptInstall("python3-pip"), "Install Python 3.");
    say(`Installing pyd3tn into ${folder}`);
    run("python3", [
      "-m",
      "pip",
      "install",
      "--quiet",
      "--upgrade",
      "--target",
      folder,
      `pyd3tn==${PYD3TN}`,
    ]);
  }
  return folder;
}
