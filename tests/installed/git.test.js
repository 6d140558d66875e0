import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { ROOT } from "../support/cli.js";
import { consumer, EXPECTED, FOUR_ANSWERS, IMPORTS } from "../support/consumer.js";

const { write, inside, install } = consumer();

test("the last commit installs from a git URL, building itself", () => {
  install(`git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}`);
  assert.equal(
    inside(process.execPath, [write("main.js", `${IMPORTS} console.log(${FOUR_ANSWERS});`)]),
    EXPECTED,
  );
});
