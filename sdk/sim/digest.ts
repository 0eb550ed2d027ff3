const float = new Float64Array(1);
const halves = new Int32Array(float.buffer);

/** A 64-bit running hash, cheap enough to take of every event. It tells runs apart; it is not cryptographic. */
export class Digest {
  private high = 0x243f6a88;
  private low = 0x13198a2e;

  get state(): readonly [high: number, low: number] {
    return [this.high, this.low];
  }

  set state([high, low]: readonly [high: number, low: number]) {
    this.high = high;
    this.low = low;
  }

  /** Mixes in every bit of `value`, and the low 32 bits of `label`. */
  add(value: number, label: number): void {
    float[0] = value;
    const high = Math.imul(this.high ^ (halves[0] as number), 0x85ebca6b) + label;
    const low = Math.imul(this.low ^ (halves[1] as number), 0xc2b2ae35);
    this.high = ((high << 13) | (high >>> 19)) ^ low;
    this.low = (((low << 17) | (low >>> 15)) + this.high) | 0;
  }

  addText(text: string): void {
    for (let index = 0; index < text.length; index++) this.add(text.length, text.charCodeAt(index));
  }

  toString(): string {
    return [this.high, this.low].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
  }
}
