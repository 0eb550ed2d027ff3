import RBush, { type BBox } from 'rbush';
import type { Handle } from '../../../fom/model.js';
import { ensure } from '../../../proto/collections.js';
import { NO_RANGES, overlapWith, type Ranges } from './ranges.js';

interface Entry<Item> extends BBox {
  readonly item: Item;
  readonly ranges: Ranges;
}

/** The items of one set of dimensions, seen in two of them. */
interface Plane<Item> {
  readonly x: Handle;
  readonly y: Handle;
  readonly tree: RBush<Entry<Item>>;
}

function project(ranges: Ranges, { x, y }: { x: Handle; y: Handle }): BBox {
  const [across, down] = [x, y].map((dimension) => ranges.find((range) => range.dimension === dimension));
  // The tree's boxes include their edges. Stopping half a unit short keeps neighbours apart and areas above zero.
  return {
    minX: across?.lower ?? 0,
    maxX: (across?.upper ?? 2 ** 32) - 0.5,
    minY: down?.lower ?? 0,
    maxY: (down?.upper ?? 2 ** 32) - 0.5,
  };
}

/** The share of the tree's area that a box covers: a guess at how much a search would return. */
function coverage(box: BBox, tree: RBush<BBox>): number {
  const all: BBox = tree.toJSON();
  const across = (Math.min(box.maxX, all.maxX) - Math.max(box.minX, all.minX)) / (all.maxX - all.minX);
  const down = (Math.min(box.maxY, all.maxY) - Math.max(box.minY, all.minY)) / (all.maxY - all.minY);
  return Math.max(across, 0) * Math.max(down, 0);
}

/**
 * Finds the items whose ranges overlap a region's. Items with the same dimensions share R-trees, one for each two
 * of those dimensions in turn; a search takes the tree in which it is narrowest and checks the rest exactly.
 */
export class RegionIndex<Item> {
  readonly #planes = new Map<string, Plane<Item>[]>();
  readonly #entries = new Map<Item, { key: string; places: [Plane<Item>, Entry<Item>][] }>();

  /** Adds or moves an item. The ranges are in order of dimension. */
  set(item: Item, ranges: Ranges): void {
    this.delete(item);
    // An item without ranges lies along 0, which is no dimension's handle. Only default ranges can make it overlap.
    const dimensions = ranges.length > 0 ? ranges.map((range) => range.dimension) : [0];
    const key = dimensions.join();
    const planes = ensure(this.#planes, key, () =>
      dimensions
        .slice(0, Math.max(dimensions.length - 1, 1))
        .map((x, index) => ({ x, y: dimensions[index + 1] ?? x, tree: new RBush() })),
    );
    const places = planes.map((plane): [Plane<Item>, Entry<Item>] => {
      // After a spread each entry would have a shape of its own in V8, and a search would be several times slower.
      const { minX, maxX, minY, maxY } = project(ranges, plane);
      return [plane, { minX, maxX, minY, maxY, item, ranges }];
    });
    for (const [{ tree }, entry] of places) tree.insert(entry);
    this.#entries.set(item, { key, places });
  }

  delete(item: Item): void {
    const { key, places } = this.#entries.get(item) ?? {};
    if (key === undefined || !places) return;
    for (const [{ tree }, entry] of places) tree.remove(entry);
    this.#entries.delete(item);
    if (places.some(([{ tree }]) => tree.toJSON().children.length === 0)) this.#planes.delete(key);
  }

  /** `defaults` stand in, on both sides, for dimensions that are left out. */
  overlapping(ranges: Ranges, defaults: Ranges = NO_RANGES): Item[] {
    return this.#candidates(ranges, defaults.length > 0)
      .filter((entry) => overlapWith(defaults, entry.ranges, ranges))
      .map(({ item }) => item);
  }

  /** At least the items that overlap under any default ranges. */
  near(ranges: Ranges): Item[] {
    return this.#candidates(ranges, true).map(({ item }) => item);
  }

  /** Items that share no dimension with the ranges can overlap them only through default ranges. */
  #candidates(ranges: Ranges, includesUnrelated: boolean): Entry<Item>[] {
    let entries: Entry<Item>[] = [];
    for (const planes of this.#planes.values()) {
      const usable = planes.filter(
        ({ x, y }) => includesUnrelated || ranges.some(({ dimension }) => dimension === x || dimension === y),
      );
      const searches = usable.map((plane) => ({ tree: plane.tree, box: project(ranges, plane) }));
      const [narrowest] = searches.sort((a, b) => coverage(a.box, a.tree) - coverage(b.box, b.tree));
      if (narrowest) entries = entries.concat(narrowest.tree.search(narrowest.box));
    }
    return entries;
  }
}
