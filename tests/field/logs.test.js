// Logs that real programs wrote, scored by the script that comes with them.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { stripVTControlCharacters } from "node:util";
import * as tools from "ipn-eid/tools";

const folder = join(process.env.FIELD_DATA, "..", "logs");
const { score } = await import(pathToFileURL(join(folder, "score.mjs")));

// The script knows an invalid EID by its plain text, while a hit's text keeps the colours inside it.
const scanText = (text) =>
  tools.scanText(text).map((hit) => ({ ...hit, text: stripVTControlCharacters(hit.text) }));

test("no bundle or EID of a real log is blamed, passed, misread or lost", () => {
  const rows = score(
    { ...tools, scanText },
    JSON.parse(readFileSync(join(folder, "logs.json"), "utf8")),
  );
  assert.ok(rows.length > 900);
  assert.deepEqual(
    rows.filter(({ ok }) => !ok),
    [],
  );
});
