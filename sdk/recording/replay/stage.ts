import type { Audience } from './audience.js';
import type { Script } from './script.js';
import type { StandIn } from './stand-in.js';
import type { Waiting } from './waiting.js';

/** What lasts from one act of a replay to the next. */
export interface Stage {
  readonly file: string;
  readonly federation: string;
  readonly script: Script;
  /** Those that have not left. */
  readonly cast: Map<string, StandIn>;
  readonly audience: Audience;
  readonly waiting: Waiting;
  /** By the position of its registration, the name that the RTI has made up for a stand-in's object, if that differs. */
  readonly renamed: Map<number, string>;
  messages: number;
  skipped: number;
}
