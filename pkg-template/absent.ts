/**
 * For one case of a union: the fields that only the other case has. Without `strictNullChecks`,
 * TypeScript does not narrow by `!result.success`, so there they are listed as optional. With it,
 * nothing is added, and `"error" in result` still narrows.
 */
export type Absent<Field extends string> = undefined extends null
  ? { readonly [Name in Field]?: undefined }
  : unknown;
