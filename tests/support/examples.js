import assert from "node:assert/strict";

/**
 * An example of the docs, in which each line of the form `call; // => value` has become an
 * assertion.
 */
export function withAssertions(source) {
  const checked = source.replace(/^(.+);\s+\/\/ => (.+)$/gm, "assert.deepEqual($1, $2);");
  assert.notEqual(checked, source, "an example shows a result");
  return `import assert from "node:assert/strict";\n${checked}`;
}
