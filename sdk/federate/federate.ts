import type { FomSchema, Handle } from '../../fom/index.js';
import { hasCode, ignoreCodes, RtiError } from '../../proto/error.js';
import type { LogicalTime } from '../../proto/generated/common.js';
import { checkOptions } from './arguments.js';
import type { CallbackEvent } from './events.js';
import type { RegisterOptions } from './services/object.js';
import { SupportServices } from './services/support.js';
import { waitForStart } from './starting.js';
import type { AnySchema, InteractionClassName, ObjectClassName, ObjectInstance } from './types.js';

interface Within {
  regions?: readonly Handle[] | undefined;
}

/**
 * A connection to an RTI, with every HLA service under the standard's name and, here, short ways to do the usual.
 * `Schema` comes from `tutti fom types`. `Time` is `bigint` in a federation with integer time.
 */
export class Federate<Schema extends FomSchema = AnySchema, Time extends LogicalTime = number> extends SupportServices<
  Schema,
  Time
> {
  /** Subscribes to an interaction class, within `regions` if they are given, and listens for it. */
  async onInteraction<Name extends InteractionClassName<Schema>>(
    name: Name,
    listener: (interaction: CallbackEvent<'receiveInteraction', Schema, Time, Schema['interactions'][Name]>) => unknown,
    options: Within = {},
  ): Promise<void> {
    const { regions } = checkOptions(options, ['regions']);
    const className = this.catalogue.interactionClass(name).name;
    this.session.on('receiveInteraction', (event: Parameters<typeof listener>[0]) =>
      event.interactionClass === className ? listener(event) : undefined,
    );
    await (regions ? this.subscribeInteractionClassWithRegions(name, regions) : this.subscribeInteractionClass(name));
  }

  /**
   * Subscribes to all the attributes of an object class, and listens for updates of the objects known by it.
   * With `regions` it subscribes, within them, to the attributes that have dimensions.
   */
  async onUpdate<Name extends ObjectClassName<Schema>>(
    name: Name,
    listener: (update: CallbackEvent<'reflectAttributeValues', Schema, Time, Schema['objects'][Name]>) => unknown,
    options: Within = {},
  ): Promise<void> {
    const { regions } = checkOptions(options, ['regions']);
    const className = this.catalogue.objectClass(name).name;
    this.session.on('reflectAttributeValues', (event: Parameters<typeof listener>[0]) =>
      event.object.className === className ? listener(event) : undefined,
    );
    await (regions
      ? this.subscribeObjectClassAttributesWithRegions(name, [{ regions }])
      : this.subscribeObjectClassAttributes(name));
  }

  /** Publishes all the attributes of a class, reserves the name if one is given, and registers an object. */
  async createObject<Name extends ObjectClassName<Schema>>(
    objectClass: Name,
    options: RegisterOptions<Schema, Name> = {},
  ): Promise<ObjectInstance<Name>> {
    const { name } = checkOptions(options, ['name', 'regions']);
    // The reservation fails for a name that this federate has reserved before too, so the registration decides.
    await Promise.all([
      this.publishObjectClassAttributes(objectClass),
      name !== undefined && this.reserveObjectInstanceName(name),
    ]);
    return this.registerObjectInstance(objectClass, options).catch((error: unknown) => {
      if (!hasCode(error, 'ObjectInstanceNameNotReserved')) throw error;
      throw new RtiError('ObjectInstanceNameInUse', `Another federate has reserved "${name}". Choose another name.`);
    });
  }

  /**
   * Resolves once each of the named federates has called this too. Call it after subscribing and enabling time, and
   * before the first send or advance: then nobody misses a message, in whatever order the federates were started.
   * If one of them leaves before that, it waits for a new process of that name. It rejects at once in a process that
   * replaces one with which the others have started.
   */
  startWith(federates: readonly string[]): Promise<void> {
    return waitForStart(this.session, federates);
  }

  /** Registers a synchronization point unless someone has, achieves it, and waits for the rest of the federation. */
  async synchronize(label: string): Promise<void> {
    const { announced } = this.session.member;
    if (!announced.has(label)) await this.registerFederationSynchronizationPoint(label);
    await this.session.callFor(
      { kind: 'synchronizationPointAchieved', label, failed: false },
      ['federationSynchronized'],
      {
        onReply: () => announced.delete(label),
        where: (point) => point.label === label,
      },
    );
  }

  /** Resigns, deleting its objects; destroys the federation if it was the last member; and disconnects. */
  async leave(): Promise<void> {
    try {
      const federation = this.session.membership?.federation;
      if (federation === undefined) return;
      this.session.checkpoints.checkMayLeave();
      await this.resignFederationExecution();
      await this.destroyFederationExecution(federation).catch(
        ignoreCodes('FederatesCurrentlyJoined', 'FederationExecutionDoesNotExist', 'Unauthorized'),
      );
    } finally {
      this.close();
    }
  }
}
