// A federate's own state as a save holds it, and so a stored format. Node's default would part the typed arrays that
// share a buffer, and bring each back as a window on the save's bytes.
import { DefaultDeserializer, DefaultSerializer } from 'node:v8';

type SavedView = [type: string, buffer: ArrayBufferLike, byteOffset: number, length: number];
type ViewClass = new (buffer: ArrayBufferLike, byteOffset: number, length: number) => ArrayBufferView;

/** The first byte of all that V8 serializes. */
const HEADER_TAG = 0xff;

class StateWriter extends DefaultSerializer {
  _writeHostObject(view: ArrayBufferView & { length?: number }): void {
    if (!ArrayBuffer.isView(view)) throw new Error(`${String(view)} could not be cloned.`);
    const { buffer, byteOffset, byteLength, length = byteLength } = view;
    // A Buffer may be a part of Node's pool, and the rest of that is not the federate's state.
    const saved: SavedView = Buffer.isBuffer(view)
      ? ['Buffer', buffer.slice(byteOffset, byteOffset + byteLength), 0, length]
      : [Reflect.get(view, Symbol.toStringTag), buffer, byteOffset, length];
    this.writeValue(saved);
  }
}

class StateReader extends DefaultDeserializer {
  _readHostObject(): ArrayBufferView {
    const [type, buffer, byteOffset, length]: SavedView = this.readValue();
    if (type === 'Buffer') return Buffer.from(buffer);
    if (!/^(DataView|\w+\d\w*Array)$/.test(type)) throw new Error(`its state holds an unknown ${type}`);
    const View: ViewClass = Reflect.get(globalThis, type);
    return new View(buffer, byteOffset, length);
  }
}

export function writeState(state: unknown): Uint8Array {
  const writer = new StateWriter();
  writer.writeHeader();
  writer.writeValue(state);
  return writer.releaseBuffer();
}

/** False only if a federate has answered the save by itself. */
export function mayBeFromHook(bytes: Uint8Array): boolean {
  return bytes[0] === HEADER_TAG;
}

/** A federate that answered the save by itself may have left no state. */
export function readState(bytes: Uint8Array): unknown {
  if (bytes.length === 0) return undefined;
  const reader = new StateReader(bytes);
  reader.readHeader();
  return reader.readValue();
}
