// The federate and federation objects: who discovers them, and when their values are sent.
import type { Handle, ObjectClass } from '../../../fom/model.js';
import { append } from '../../../proto/collections.js';
import { found } from '../lookup.js';
import { discardIfGone, learn } from '../object/knowledge.js';
import type { Ranges } from '../region/ranges.js';
import { type Federate, type Federation, notify, type ObjectInstance } from '../state.js';
import { type Attributes, FEDERATE, FEDERATION } from './attributes.js';
import { covers, pointAt, send } from './messages.js';
import { type Portrait, providesAutomatically } from './records.js';
import { encodeValue } from './values.js';

interface Wanted {
  readonly name: string;
  readonly handle: Handle;
  readonly dataType: string | undefined;
}

/** A passing view of the object that stands for a federate or a federation. */
export class ManagedObject<Subject extends { readonly management: Portrait }> {
  readonly objectClass: ObjectClass;

  constructor(
    private readonly federation: Federation,
    private readonly subject: Subject,
    private readonly attributes: Attributes<Subject>,
    private readonly name: string,
    readonly ranges: Ranges,
  ) {
    const { className } = attributes;
    this.objectClass = found(federation.model.objectClass(className), 'ObjectClassNotDefined', 'class', className);
  }

  get handle(): Handle {
    return this.subject.management.object;
  }

  /** Lets every subscriber discover it. */
  announce(): void {
    for (const [federate] of this.#audience(Object.keys(this.attributes.all))) this.#discover(federate);
  }

  /** Sends the attributes to those who subscribe to them. */
  update(names: readonly string[], only?: Federate): void {
    const read = new Map<string, unknown>();
    for (const [federate, wanted] of this.#audience(names)) {
      if (only && federate !== only) continue;
      const object = this.#discover(federate);
      const values = wanted.map(({ name, handle, dataType }) => {
        if (!read.has(name)) read.set(name, this.attributes.all[name]?.(this.subject));
        return {
          handle,
          data: encodeValue(this.federation.model, dataType, read.get(name), federate.connection.dialect),
        };
      });
      send(federate, { kind: 'update', object }, values, this.ranges);
    }
  }

  /** Answers a request for values. */
  provide(handles: readonly Handle[], asker: Federate): void {
    const names = [...new Set(handles)].map(
      (handle) => this.objectClass.attribute(handle)?.name.replace(/^HLA/, '') ?? '',
    );
    this.update(
      names.filter((name) => Object.hasOwn(this.attributes.all, name)),
      asker,
    );
  }

  updateWhatChanged(): void {
    const changed = this.catchUp();
    if (changed.length > 0) this.update(changed);
  }

  remove(): void {
    const object = this.federation.objects.get(this.handle);
    if (!object || object.deletion) return;
    object.deletion = 'final';
    for (const federate of [...object.knownBy.keys()]) send(federate, { kind: 'removal', object }, [], []);
    discardIfGone(this.federation, object);
  }

  /** Gives the conditional attributes that have changed since the last time. */
  catchUp(): string[] {
    const { marks } = this.subject.management;
    const changed: string[] = [];
    for (const [name, read] of Object.entries(this.attributes.marks)) {
      const mark = read(this.subject);
      if (marks.get(name) !== mark) changed.push(name);
      marks.set(name, mark);
    }
    return changed;
  }

  #audience(names: readonly string[]): Map<Federate, Wanted[]> {
    const audience = new Map<Federate, Wanted[]>();
    for (const name of names) {
      const { handle, dataType } = found(
        this.objectClass.attribute(`HLA${name}`),
        'AttributeNotDefined',
        'attribute',
        name,
      );
      for (const subscription of this.federation.attributeSubscriptions.matching(this.objectClass.handle, handle, [])) {
        if (covers(subscription, this.ranges)) append(audience, subscription.federate, { name, handle, dataType });
      }
    }
    return audience;
  }

  #discover(federate: Federate): ObjectInstance {
    const object = this.federation.objects.get(this.handle) ?? this.#register();
    if (object.knownBy.has(federate)) return object;
    const { handle, objectClass, name } = object;
    learn(federate, object, objectClass);
    federate.management.counts.discovered++;
    notify(federate, { kind: 'discoverObjectInstance', object: handle, objectClass, name, producer: 0 });
    if (providesAutomatically(this.federation)) this.update(Object.keys(this.attributes.all), federate);
    return object;
  }

  /** It stays out of `objectsByClass`, which is for the objects that federates update. */
  #register(): ObjectInstance {
    const { federation, name } = this;
    const object: ObjectInstance = {
      handle: ++federation.last.object,
      name,
      objectClass: this.objectClass.handle,
      registrar: 0,
      attributes: new Map(),
      knownBy: new Map(),
      deletion: undefined,
    };
    federation.objects.set(object.handle, object);
    federation.objectsByName.set(name, object);
    this.subject.management.object = object.handle;
    return object;
  }
}

export function federateObject(federate: Federate): ManagedObject<Federate> {
  const { federation, handle } = federate;
  return new ManagedObject(federation, federate, FEDERATE, `HLAfederate.${handle}`, [
    pointAt(federation, 'HLAfederate', handle),
  ]);
}

export function federationObject(federation: Federation): ManagedObject<Federation> {
  return new ManagedObject(federation, federation, FEDERATION, 'HLAfederation', []);
}

export function managedObjects(federation: Federation): (ManagedObject<Federate> | ManagedObject<Federation>)[] {
  return [federationObject(federation), ...[...federation.federates.values()].map(federateObject)];
}
