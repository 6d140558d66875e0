// The Rust crate, as others depend on it.

import assert from "node:assert/strict";
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, run, scratch } from "../support/cli.js";

const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
// The dependencies have been compiled there already.
const TARGET = join(ROOT, "target");
const cargo = (cwd, ...args) => run("cargo", [...args, "--quiet", "--target-dir", TARGET], { cwd });

test("a dependent without std, with its own panic handler, compiles for wasm32", () => {
  const { folder, write } = scratch();
  write(
    "Cargo.toml",
    `[package]
name = "dependent"
edition = "2024"
[lib]
path = "lib.rs"
[dependencies]
ipn-eid = { path = ${JSON.stringify(ROOT)}, features = ["serde"] }`,
  );
  write(
    "lib.rs",
    `#![no_std]
pub fn node(text: &str) -> Option<u32> {
    text.parse::<ipn_eid::Ipn>().ok().map(|ipn| ipn.node())
}
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}`,
  );
  copyFileSync(join(ROOT, "Cargo.lock"), join(folder, "Cargo.lock"));
  cargo(folder, "build", "--target", "wasm32-unknown-unknown");
  assert.ok(existsSync(join(TARGET, "wasm32-unknown-unknown/debug/libdependent.rlib")));
});

test("the tests of the packaged crate compile and pass", () => {
  const { folder } = scratch();
  cargo(ROOT, "package", "--allow-dirty", "--no-verify");
  run("tar", ["-xzmf", join(TARGET, "package", `ipn-eid-${version}.crate`), "-C", folder]);
  const output = cargo(
    join(folder, `ipn-eid-${version}`),
    "test",
    "--features=serde,tools",
    "--tests",
  );
  assert.match(output, /test result: ok\. [1-9]/);
});
