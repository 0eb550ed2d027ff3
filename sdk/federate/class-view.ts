import type { Attribute, Handle, InteractionClass, ObjectClass, ObjectModel, Parameter } from '../../fom/index.js';
import { type ErrorCode, RtiError } from '../../proto/error.js';
import type { Value } from '../../proto/generated/common.js';
import type { Values } from './types.js';

/** An object class or an interaction class as the client uses it: it finds members, and encodes their values. */
export class ClassView<Class extends ObjectClass | InteractionClass, Member extends Attribute | Parameter> {
  readonly handle: Handle;
  /** Without the root, as in generated types. */
  readonly name: string;

  constructor(
    private readonly model: ObjectModel,
    readonly declared: Class,
    readonly members: readonly Member[],
    private readonly find: (nameOrHandle: string | Handle) => Member | undefined,
    private readonly notDefined: ErrorCode,
  ) {
    this.handle = declared.handle;
    this.name = declared.name.slice(declared.name.indexOf('.') + 1);
  }

  member(nameOrHandle: string | Handle): Member {
    const member = this.find(nameOrHandle);
    if (member) return member;
    const names = this.members.map(({ name }) => name).join(', ');
    throw new RtiError(this.notDefined, `${this.name} has no member "${nameOrHandle}". It has: ${names || 'none'}.`);
  }

  /** Every member, unless some are named. */
  handles(members: readonly (string | Handle)[] | undefined): Handle[] {
    return (members?.map((member) => this.member(member)) ?? this.members).map(({ handle }) => handle);
  }

  encode(values: Values<object>): Value[] {
    const encoded: Value[] = [];
    if (values instanceof Map) {
      for (const [key, data] of values) {
        const { handle, name } = this.member(key);
        if (!(data instanceof Uint8Array)) {
          throw new RtiError(
            'CouldNotEncode',
            `${this.name}.${name}: a Map holds encoded bytes. Give values in a plain object.`,
          );
        }
        encoded.push({ handle, data });
      }
      return encoded;
    }
    for (const [name, value] of Object.entries(values)) {
      const member = this.member(name);
      if (value === undefined) continue;
      try {
        encoded.push({ handle: member.handle, data: this.model.codec(member.dataType).encode(value) });
      } catch (error) {
        throw this.#located(error, member);
      }
    }
    return encoded;
  }

  /** A member that does not decode throws when it is read, so that it hides no other and is never taken for absent. */
  decode(values: readonly Value[]): Record<string, unknown> {
    let failures: Map<string, unknown> | undefined;
    const decoded = Object.fromEntries(
      values.map(({ handle, data }) => {
        const member = this.member(handle);
        try {
          return [member.name, this.model.codec(member.dataType).decode(data)];
        } catch (error) {
          failures ??= new Map();
          failures.set(member.name, this.#located(error, member));
          return [member.name, undefined];
        }
      }),
    );
    for (const [name, error] of failures ?? []) {
      Object.defineProperty(decoded, name, {
        get() {
          throw error;
        },
      });
    }
    return decoded;
  }

  byName(values: readonly Value[]): Map<string, Uint8Array> {
    const named = new Map<string, Uint8Array>();
    for (const { handle, data } of values) named.set(this.member(handle).name, data);
    return named;
  }

  #located(error: unknown, member: Member): unknown {
    return error instanceof RtiError
      ? new RtiError(error.code, `${this.name}.${member.name}: ${error.message}`)
      : error;
  }
}

export type ObjectClassView = ClassView<ObjectClass, Attribute>;
export type InteractionClassView = ClassView<InteractionClass, Parameter>;
