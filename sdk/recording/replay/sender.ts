// Sends recorded messages as they were sent: with the same order, transportation and regions.
import type { Handle } from '../../../fom/index.js';
import type { LogicalTime } from '../../../proto/generated/common.js';
import type { RecordedMessage, RecordedRegion } from '../events.js';
import type { AnyFederate, Handling, Holdings, Known } from './holdings.js';
import type { Waiting } from './waiting.js';

const PRIVILEGE = 'HLAprivilegeToDeleteObject';

export interface Registration {
  readonly className: string;
  readonly name: string;
  readonly attributes: readonly string[];
  readonly regions: ReadonlyMap<string, readonly RecordedRegion[]>;
}

export class Sender {
  constructor(
    private readonly federate: AnyFederate,
    private readonly holdings: Holdings,
    private readonly waiting: Waiting,
  ) {}

  /** Gives the object's name, which the RTI makes up again if it made it up before. */
  async register({ className, name, attributes, regions }: Registration): Promise<string> {
    const { federate } = this;
    const isNamed = !name.startsWith('HLA');
    await this.holdings.publish(className, attributes);
    if (isNamed) await this.waiting.for(federate.reserveObjectInstanceName(name));
    const groups = new Map<string, { attributes: string[]; regions: Handle[] }>();
    for (const [attribute, recorded] of regions) {
      const ranges = JSON.stringify(recorded);
      const group = groups.get(ranges) ?? { attributes: [], regions: await this.#define(recorded) };
      groups.set(ranges, group);
      group.attributes.push(attribute);
    }
    const options = { name: isNamed ? name : undefined, regions: [...groups.values()] };
    const instance = await federate.registerObjectInstance(className, options);
    const { owned } = this.holdings.learn(instance, attributes);
    for (const [ranges, group] of groups)
      for (const attribute of group.attributes)
        Object.assign(owned.get(attribute) ?? {}, { ranges, regions: group.regions });
    return instance.name;
  }

  /** Takes over an object that a save of the recorded federate has brought, with the handles of its regions. */
  adopt({ name, attributes, regions }: Registration, handles: ReadonlyMap<string, readonly Handle[]>): void {
    const owned = this.holdings.objects.get(name)?.owned;
    for (const attribute of attributes) {
      const ranges = JSON.stringify(regions.get(attribute) ?? []);
      owned?.set(attribute, { ...this.holdings.asDeclared(undefined), ranges, regions: handles.get(attribute) ?? [] });
    }
  }

  /** `object` is the name that the message's object has now. False if that, or its ownership, is not to be had. */
  async send(message: RecordedMessage, object: string | undefined, objectClass: string): Promise<boolean> {
    const { federate } = this;
    const { kind, className, encoded, time, tag } = message;
    if (object === undefined) {
      const { regions } = await this.#prepareInteraction(message);
      federate.sendInteraction(className, encoded, { time, tag, regions });
      return true;
    }
    const known = this.holdings.objects.get(object) ?? (await this.holdings.discover(object, objectClass));
    if (!known) return false;
    if (kind === 'interaction') {
      await this.holdings.once(['directed', objectClass, className], () =>
        federate.publishObjectClassDirectedInteractions(objectClass, [className]),
      );
      await this.#prepareInteraction(message);
      federate.sendDirectedInteraction(className, known.instance, encoded, { time, tag });
      return true;
    }
    if (!(await this.holdings.acquire(known, kind === 'update' ? [...encoded.keys()] : [PRIVILEGE]))) return false;
    if (kind === 'deletion') {
      // A regulator's stamp would make it timestamp-ordered.
      const keepsStamp = message.order === 'timestamp' || federate.lookahead === undefined;
      await this.delete(object, { time: keepsStamp ? time : undefined, tag });
      return true;
    }
    await this.#prepareUpdate(known, message);
    federate.updateAttributeValues(known.instance, encoded, { time, tag });
    return true;
  }

  async delete(name: string, options: { time?: LogicalTime | undefined; tag?: Uint8Array } = {}): Promise<void> {
    const known = this.holdings.objects.get(name);
    if (!known?.owned.has(PRIVILEGE)) return;
    this.holdings.objects.delete(name);
    await this.federate.deleteObjectInstance(known.instance, options);
    await this.holdings.discard([...known.owned.values()].flatMap(({ regions }) => regions));
  }

  async #prepareInteraction({ className, order, transportation, regions, object }: RecordedMessage): Promise<Handling> {
    const { federate } = this;
    let handling = this.holdings.state.interactions.get(className);
    if (!handling) {
      handling = this.holdings.asDeclared(federate.model.interactionClass(className));
      await federate.publishInteractionClass(className);
      this.holdings.state.interactions.set(className, handling);
    }
    if (handling.order !== order) await federate.changeInteractionOrderType(className, order);
    if (handling.transportation !== transportation)
      await this.waiting.for(federate.requestInteractionTransportationTypeChange(className, transportation));
    Object.assign(handling, { order, transportation });
    const ranges = JSON.stringify(regions);
    if (object !== undefined || handling.ranges === ranges) return handling;
    await this.holdings.discard(handling.regions);
    return Object.assign(handling, { ranges, regions: await this.#define(regions) });
  }

  async #prepareUpdate({ instance, owned }: Known, message: RecordedMessage): Promise<void> {
    const { federate } = this;
    const { order, transportation, encoded } = message;
    const ranges = JSON.stringify(message.regions);
    const change = async (
      wanted: Partial<Handling>,
      differs: (handling: Handling | undefined) => boolean,
      apply: (attributes: string[]) => Promise<void>,
    ): Promise<void> => {
      const attributes = [...encoded.keys()].filter((name) => differs(owned.get(name)));
      if (attributes.length === 0) return;
      await apply(attributes);
      for (const name of attributes) Object.assign(owned.get(name) ?? {}, wanted);
    };
    await change(
      { order },
      (now) => now?.order !== order,
      (names) => federate.changeAttributeOrderType(instance, names, order),
    );
    await change(
      { transportation },
      (now) => now?.transportation !== transportation,
      (names) => this.waiting.for(federate.requestAttributeTransportationTypeChange(instance, names, transportation)),
    );
    await change(
      { ranges },
      (now) => now?.ranges !== ranges,
      async (attributes) => {
        const regions = await this.#define(message.regions);
        const handlings = attributes.flatMap((name) => owned.get(name) ?? []);
        const former = [...new Set(handlings.flatMap((handling) => handling.regions))];
        // The new ones first: with none it would be in everyone's scope for a moment.
        if (regions.length > 0) await federate.associateRegionsForUpdates(instance, [{ attributes, regions }]);
        if (former.length > 0) await federate.unassociateRegionsForUpdates(instance, [{ attributes, regions: former }]);
        for (const handling of handlings) handling.regions = regions;
        await this.holdings.discard(former);
      },
    );
  }

  #define(regions: readonly RecordedRegion[]): Promise<Handle[]> {
    return Promise.all(regions.map((ranges) => this.federate.defineRegion(ranges)));
  }
}
