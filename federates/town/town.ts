// What the town's models agree on: its map, its FOM and its parameters. Lengths are in metres, and times in seconds.
import { createHash } from 'node:crypto';
import type { Region } from 'tutti-rti';

export const townFom = new URL('./town.xml', import.meta.url);

export type Road = 'EastWest' | 'NorthSouth';
export type Vehicle = { x: number; y: number; road: Road; status: 'Driving' | 'Waiting' | 'InDepot' };

/** The classes of town.xml. For a larger FOM, `tutti fom types` writes this. */
export type Schema = {
  objects: { Vehicle: Vehicle; Light: { green: Road } };
  interactions: Record<never, never>;
};

export type Parameters = {
  readonly seed: number;
  readonly until: number;
  /** Whether the signals subscribe to their own districts only. */
  readonly regions: boolean;
};

export const DEFAULTS: Parameters = { seed: 1, until: 600, regions: true };
export const LOOKAHEAD = 1;
export const TRAFFIC = 'traffic';
export const DEPOT = 'depot';

/** A district is a square of this side, with a crossing in its middle. */
export const SIDE = 200;

export interface District {
  readonly name: string;
  /** Of its crossing. */
  readonly x: number;
  readonly y: number;
  readonly region: Region;
}

export const DISTRICTS: readonly District[] = [0, 1].flatMap((row) =>
  [0, 1, 2].map((column) => ({
    name: `${'abc'[column]}${row + 1}`,
    x: (column + 0.5) * SIDE,
    y: (row + 0.5) * SIDE,
    region: { X: [column * SIDE, (column + 1) * SIDE], Y: [row * SIDE, (row + 1) * SIDE] },
  })),
);

export function districtAt(x: number, y: number): District | undefined {
  return DISTRICTS.find((district) => Math.abs(district.x - x) < SIDE / 2 && Math.abs(district.y - y) < SIDE / 2);
}

/** What one model has to say of a run. The last two depend on the layout and the executor. */
export interface Result {
  digest: string;
  /** The messages that it has heard. */
  delivered: number;
  vehicles?: number;
  repairs?: number;
  rollbacks?: number;
  retractions?: number;
}

/** Chains what a model has heard and done. The kernel's own digest would also count what regions keep from it. */
export function chain(digest: string, ...facts: unknown[]): string {
  return createHash('sha256')
    .update(JSON.stringify([digest, facts]))
    .digest('hex')
    .slice(0, 16);
}
