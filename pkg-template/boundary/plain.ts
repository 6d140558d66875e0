// Keeps results plain data that `JSON.stringify` can write.

function toJSON(this: object): unknown {
  const exact = (value: unknown): unknown => (typeof value === "bigint" ? String(value) : value);
  if (Array.isArray(this)) return this.map(exact);
  return Object.fromEntries(Object.entries(this).map(([key, value]) => [key, exact(value)]));
}

/** For an object that holds a bigint. The method is hidden, so cloning and comparing pass it by. */
export function withJson<T extends object>(holder: T): T {
  return Object.defineProperty(holder, "toJSON", { value: toJSON });
}

/** Applies {@link withJson} wherever it is needed inside `result`, and `finish` to every object. */
export function plain<T>(result: T, finish?: (object: object) => void): T {
  if (typeof result === "object" && result && !ArrayBuffer.isView(result)) {
    let hasBigint = false;
    for (const value of Array.isArray(result) ? result : Object.values(result)) {
      if (typeof value === "object") plain(value, finish);
      else hasBigint ||= typeof value === "bigint";
    }
    if (hasBigint) withJson(result);
    finish?.(result);
  }
  return result;
}
