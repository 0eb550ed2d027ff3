// The synchronization points of `startWith`. Each federate registers one, whose tag tells the RTI whom it waits for.

const PREFIX = 'tutti.ready.';
const SEPARATOR = '\0';
/** Every tag goes to every federate, so each has only a few names. */
const MOST_NAMES = 4;

export function readyLabel(federate: string): string {
  return PREFIX + federate;
}

/** The federate whose point this is. Undefined for any other label. */
export function nameInReadyLabel(label: string): string | undefined {
  return label.startsWith(PREFIX) ? label.slice(PREFIX.length) : undefined;
}

/** The names after the federate's own, in a ring: while any federate is missing, one that is there names one. */
export function readyTag(federate: string, all: readonly string[]): Uint8Array {
  const ring = all.toSorted();
  const own = ring.indexOf(federate);
  return new TextEncoder().encode([...ring.slice(own + 1), ...ring.slice(0, own)].slice(0, MOST_NAMES).join(SEPARATOR));
}

export function namesInReadyTag(tag: Uint8Array): string[] {
  return tag.length === 0 ? [] : new TextDecoder().decode(tag).split(SEPARATOR, MOST_NAMES);
}
