import type { OwnedObject } from '../../bridge/owned-objects.js';
import { Mrg32k3a } from '../../random/index.js';
import type { ProcessType } from '../model.js';
import type { Step } from '../time-warp/step.js';
import { mix, mixNumber, mixText } from './digest.js';
import { type Event, Kind } from './event.js';
import type { VersionedMap } from './versioned-map.js';

/** The numbers in one stream's saved position. */
export const STREAM_WORDS = 7;

/** A lookahead that a process has set on a link. */
export interface Raise {
  readonly to: string;
  readonly lookahead: number;
  /** What earlier, greater lookaheads have promised: no send is stamped before this. */
  readonly floor: number;
}

/**
 * A name that events come from or go to. Every worker has one for each name that it has met, but only the host's has
 * a state. A process that has not been created yet has no type, so creation can be rolled back like any other change.
 */
export class Process {
  readonly nameHash: number;
  /** Its place among the model's `processes`, and in the order of their names. Both are -1 for any other name. */
  index = -1;
  rank = -1;
  /** The worker or federate that hosts it. */
  place = 0;
  /** The declared lookahead of each link that leaves it. */
  links: Map<Process, number> | undefined = undefined;

  // What a rollback restores.
  type: ProcessType | undefined = undefined;
  state: object = {};
  sentCount = 0;
  /** How many updates of `outside.objects` it has sent. */
  shownCount = 0;
  /** Those that it has created or taken. */
  objects: VersionedMap<OwnedObject> | undefined = undefined;
  /** Replaced and never changed, so that saving it is free. */
  raises: readonly Raise[] | undefined = undefined;
  /** Made on first use. */
  readonly streams: Mrg32k3a[] = [];

  // What its committed events add up to.
  events = 0;
  digestHigh = 0;
  digestLow = 0;

  // Its Time Warp history: the newest step, the oldest that is not committed, and whether Time Warp has it listed.
  lastStep: Step | undefined = undefined;
  firstUncommitted: Step | undefined = undefined;
  isListed = false;

  constructor(
    readonly name: string,
    private readonly seed: number | undefined,
  ) {
    this.nameHash = mixText(0, name);
  }

  stream(index: number): Mrg32k3a {
    return this.streams[index] ?? this.addStreams(index);
  }

  private addStreams(index: number): Mrg32k3a {
    // 53 bits of the name choose the stream, so that it depends neither on placement nor on the order of creation.
    const stream = (this.nameHash >>> 0) * 2 ** 21 + (mixText(1, this.name) >>> 11);
    this.streams.push(new Mrg32k3a({ seed: this.seed, stream, substream: this.streams.length }));
    return this.stream(index);
  }

  saveStreams(words: Float64Array): void {
    for (let index = 0; index < this.streams.length; index++) this.stream(index).saveState(words, index * STREAM_WORDS);
  }

  /** Streams from `count` on had not been used when `words` was saved. */
  restoreStreams(words: Float64Array, count: number): void {
    for (let index = 0; index < count; index++) this.stream(index).restoreState(words, index * STREAM_WORDS);
    for (let index = count; index < this.streams.length; index++) this.stream(index).resetStartStream();
  }

  commit(event: Event, messageHash: number): void {
    if (event.kind === Kind.Start) return;
    const cause = mixNumber(mix(event.sender.nameHash, event.depth), event.count);
    this.digestHigh = mix(mix(mixNumber(this.digestHigh ^ this.nameHash, event.time), cause), messageHash);
    this.digestLow = mix(mix(mix(this.digestLow, messageHash), this.digestHigh), cause);
    this.events++;
  }
}
