import { pow } from '../random/index.js';

/** Bin `index` covers `index * 2 ** exponent` up to the next. The pairs are index and weight, in order. */
export interface BinCounts {
  exponent: number;
  /** Whether every value was a whole number. */
  whole: boolean;
  weights: [number, number][];
}

const MOST_BINS = 48;
const FINEST_EXPONENT = -40;

/**
 * A histogram that needs no range. Its bins start at multiples of their width, which is a power of 2 and doubles as the
 * values spread. So the histograms of separate runs merge exactly.
 */
export class Bins {
  private exponent = FINEST_EXPONENT;
  private width = pow(2, FINEST_EXPONENT);
  private whole = true;
  private least = Number.POSITIVE_INFINITY;
  private greatest = Number.NEGATIVE_INFINITY;
  private weights = new Map<number, number>();

  add(value: number, weight = 1): void {
    if (weight === 0) return;
    this.whole &&= Number.isInteger(value);
    this.put(value, weight);
  }

  merge({ exponent, whole, weights }: BinCounts): void {
    this.whole &&= whole;
    this.coarsen(exponent);
    for (const [index, weight] of weights) this.put(index * pow(2, exponent), weight);
  }

  counts(): BinCounts {
    const weights = [...this.weights].sort(([a], [b]) => a - b);
    return { exponent: this.exponent, whole: this.whole, weights };
  }

  /** Every bin from the first to the last that is not empty, with its share of the weight. */
  shares(): { from: number; to: number; share: number }[] {
    if (this.weights.size === 0) return [];
    // Narrower bins would leave gaps between whole numbers, and be a sliver where all values are equal.
    if (this.whole) this.coarsen(0);
    else if (this.weights.size === 1) this.coarsen(Math.floor(Math.log2(Math.abs(this.least))) - 4);
    const { width, weights } = this;
    const total = this.counts().weights.reduce((sum, [, weight]) => sum + weight, 0);
    const first = Math.floor(this.least / width);
    return Array.from({ length: this.span(width) }, (_, offset) => {
      const index = first + offset;
      return { from: index * width, to: (index + 1) * width, share: (weights.get(index) ?? 0) / total };
    });
  }

  private span(width: number): number {
    return Math.floor(this.greatest / width) - Math.floor(this.least / width) + 1;
  }

  private put(value: number, weight: number): void {
    if (value < this.least || value > this.greatest) {
      this.least = Math.min(this.least, value);
      this.greatest = Math.max(this.greatest, value);
      let { exponent } = this;
      while (!(this.span(pow(2, exponent)) <= MOST_BINS)) exponent++;
      this.coarsen(exponent);
    }
    const index = Math.floor(value / this.width);
    this.weights.set(index, (this.weights.get(index) ?? 0) + weight);
  }

  private coarsen(exponent: number): void {
    if (exponent <= this.exponent) return;
    const factor = pow(2, exponent - this.exponent);
    const merged = new Map<number, number>();
    for (const [index, weight] of this.weights) {
      const wider = Math.floor(index / factor);
      merged.set(wider, (merged.get(wider) ?? 0) + weight);
    }
    this.weights = merged;
    this.exponent = exponent;
    this.width = pow(2, exponent);
  }
}
