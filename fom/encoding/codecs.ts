import { type ErrorCode, RtiError } from '../../proto/error.js';
import type { ModelTables } from '../definitions.js';
import type { Codec } from '../model.js';
import { arrayCoder, paddingCoder } from './arrays.js';
import { type Coder, expected, Misfit, Reader, Writer } from './buffers.js';
import { Catalog } from './catalog.js';
import { type Part, recordCoder, variantCoder } from './records.js';
import { charCoder, enumCoder, numberCoder } from './scalars.js';
import type { Shape } from './shapes.js';

const MAX_PATH_LENGTH = 200;
const MAX_KEPT_WRITER_BYTES = 1 << 20;

/** Absent while in use, since a getter in a value may encode too. A writer that failed is not put back. */
let idleWriter: Writer | undefined;

function publicError(code: ErrorCode, verb: string, name: string, error: unknown): unknown {
  if (!(error instanceof Misfit)) return error;
  const path = error.path.length > MAX_PATH_LENGTH ? `${error.path.slice(0, MAX_PATH_LENGTH)}...` : error.path;
  return new RtiError(code, `Cannot ${verb} ${name}${path}: ${error.message}`);
}

/** A round 64-bit float ends in zeros, and its first half would pass for a padded 32-bit one of another value. */
function refuseDouble(bytes: Uint8Array): void {
  if (bytes.length === 8 && bytes.some((byte) => byte !== 0)) throw new Misfit('it has 8 bytes, like a 64-bit float');
}

function codecOf(name: string, shape: Shape, { coder, boundary }: Part): Codec {
  const isSingle = shape.kind === 'number' && shape.form === 'float' && shape.size === 4 && !shape.littleEndian;
  return {
    encode(value): Uint8Array {
      const writer = idleWriter ?? new Writer();
      idleWriter = undefined;
      try {
        coder.write(writer, value);
      } catch (error) {
        throw publicError('CouldNotEncode', 'encode', name, error);
      }
      if (writer.bytes.length <= MAX_KEPT_WRITER_BYTES) idleWriter = writer;
      return writer.finish();
    },
    decode(bytes): unknown {
      try {
        if (!(bytes instanceof Uint8Array)) throw expected('a Uint8Array', bytes);
        if (isSingle) refuseDouble(bytes);
        const reader = new Reader(bytes);
        const value = coder.read(reader);
        reader.finish(boundary);
        return value;
      } catch (error) {
        throw publicError('CouldNotDecode', 'decode', name, error);
      }
    },
  };
}

/** Like every codec it copies, so that neither side sees what the other later does to its bytes. */
function plainBytes(name: string, reason: string): Codec {
  const copy = (code: ErrorCode, verb: string, value: unknown): Uint8Array => {
    if (value instanceof Uint8Array) return new Uint8Array(value);
    throw publicError(code, verb, name, expected(`a Uint8Array (${reason})`, value));
  };
  return {
    encode: (value): Uint8Array => copy('CouldNotEncode', 'encode', value),
    decode: (bytes): Uint8Array => copy('CouldNotDecode', 'decode', bytes),
  };
}

const UNTYPED = plainBytes('the value', 'the FOM gives it no data type');

/** The codecs of one model, each compiled on first use. */
export class Codecs {
  readonly catalog: Catalog;
  readonly #codecs = new Map<string, Codec>();
  readonly #parts = new Map<string, Part>();
  readonly #usedByMembers: ReadonlySet<string | undefined>;

  constructor({ dataTypes, objectClasses, interactionClasses }: ModelTables) {
    this.catalog = new Catalog(dataTypes);
    const members = [...objectClasses, ...interactionClasses].flatMap((merged) => merged.members);
    this.#usedByMembers = new Set(members.map((member) => member.dataType));
  }

  get(name: string | undefined): Codec {
    if (name === undefined) return UNTYPED;
    let codec = this.#codecs.get(name);
    if (!codec) {
      codec = this.#create(name);
      this.#codecs.set(name, codec);
    }
    return codec;
  }

  #create(name: string): Codec {
    const shape = this.catalog.shapes.get(name);
    if (shape) return codecOf(name, shape, this.#partFor(name));
    const reason = this.catalog.whyNoCodec(name);
    if (reason || this.#usedByMembers.has(name)) return plainBytes(name, reason ?? 'no module defines this data type');
    throw new RtiError('NameNotFound', `No module defines the data type ${name}`);
  }

  /** The coder compiles itself when first called, so a type can refer to itself, and compiling never recurses. */
  #partFor(name: string): Part {
    const known = this.#parts.get(name);
    if (known) return known;
    const shape = this.catalog.shapes.get(name);
    if (!shape) throw new Error(`${name} is part of a type with a codec, but has no shape`);
    const compiled = (): Coder => Object.assign(coder, this.#compile(shape));
    const coder: Coder = {
      write: (writer, value): void => compiled().write(writer, value),
      read: (reader, length): unknown => compiled().read(reader, length),
    };
    const part = { coder, boundary: this.catalog.boundary(name) };
    this.#parts.set(name, part);
    return part;
  }

  #compile(shape: Shape): Coder {
    switch (shape.kind) {
      case 'number':
        return numberCoder(shape);
      case 'char':
        return charCoder(shape);
      case 'enum':
        return enumCoder(shape);
      case 'padding':
        return paddingCoder(shape);
      case 'array': {
        const { coder, boundary } = this.#partFor(shape.element);
        return arrayCoder(shape, coder, boundary);
      }
      case 'record':
        return recordCoder(shape, (name) => this.#partFor(name));
      case 'variant':
        return variantCoder(shape, (name) => this.#partFor(name));
    }
  }
}
