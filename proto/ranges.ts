// When two regions overlap: IEEE 1516.1 clause 9.1. The RTI and the kernels must agree on it.

interface Range<Dimension> {
  readonly dimension: Dimension;
  readonly lower: number;
  readonly upper: number;
}

/** Regions overlap if they share a dimension, and their half-open ranges meet in every dimension that they share. */
export function rangesOverlap<Dimension>(a: readonly Range<Dimension>[], b: readonly Range<Dimension>[]): boolean {
  let sharesDimension = false;
  for (const first of a) {
    for (const second of b) {
      if (first.dimension !== second.dimension) continue;
      if (first.lower >= second.upper || second.lower >= first.upper) return false;
      sharesDimension = true;
    }
  }
  return sharesDimension;
}
