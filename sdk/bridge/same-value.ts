/** Compares values of a FOM's types, or regions. Node's own comparison is not there when a model runs in a browser. */
export function isSameValue(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return Object.is(a, b);
  if (a instanceof Uint8Array && b instanceof Uint8Array)
    return a.length === b.length && a.every((byte, at) => byte === b[at]);
  const fields = Object.entries(a);
  return (
    fields.length === Object.keys(b).length && fields.every(([key, field]) => isSameValue(field, Reflect.get(b, key)))
  );
}
