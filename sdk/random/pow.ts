// The language leaves the last bit of a power to the engine, and from Node 24 the engine leaves it to the C library.
// This uses only what IEEE 754 defines exactly. The method and coefficients are fdlibm's: 2^(y log2 x), with the
// logarithm in two parts. Stored results depend on every rounding, so no expression here may be rearranged.

const float = new Float64Array(1);
const words = new Int32Array(float.buffer);

/** The sign, the exponent and the first 20 bits of the fraction. */
function upperWord(value: number): number {
  float[0] = value;
  return words[1] as number;
}

function fromUpperWord(word: number): number {
  words[0] = 0;
  words[1] = word;
  return float[0] as number;
}

/** The first 21 significant bits, so that the product of two heads is exact. */
function head(value: number): number {
  float[0] = value;
  words[0] = 0;
  return float[0];
}

/** From 2^-1022 to 2^1023. */
const POWERS_OF_TWO = Float64Array.from({ length: 2046 }, (_, index) => fromUpperWord((index + 1) << 20));

/** Rounds once, even if the result is subnormal. */
function timesTwoTo(value: number, exponent: number): number {
  const half = exponent >> 1;
  return value * (POWERS_OF_TWO[1022 + half] as number) * (POWERS_OF_TWO[1022 + exponent - half] as number);
}

/** A constant, and a short head and a tail whose sum is closer to it than one double can be. */
const LN_2 = { whole: Math.LN2, head: 0.6931471824645996, tail: -1.904654299957768e-9 };
const LOG2_E = { whole: Math.LOG2E, head: 1.4426950216293335, tail: 1.9259629911266175e-8 };
const TWO_THIRDS_LOG2_E = { whole: 0.9617966939259756, head: 0.9617967009544373, tail: -7.028461650952758e-9 };
const LOG2_THREE_HALVES = { head: 0.5849624872207642, tail: 1.350039202129749e-8 };

/** (3 atanh(s) / s - 3 - s^2) / s^4, from t = s^2. */
function atanhSeries(t: number): number {
  const later = 0.272728123808534 + t * (0.23066074577556175 + t * 0.20697501780033842);
  return 0.5999999999999946 + t * (0.4285714285785502 + t * (0.33333332981837743 + t * later));
}

/** (z coth(z / 2) - 2) / z^2, from t = z^2. */
function cothSeries(t: number): number {
  const later = 6.613756321437934e-5 + t * (-1.6533902205465252e-6 + t * 4.1381367970572385e-8);
  return 0.16666666666666602 + t * (-0.0027777777777015593 + t * later);
}

/** The upper words of the square roots of 1.5 and 3. */
const ROOT_THREE_HALVES = 0x3ff3988e;
const ROOT_THREE = 0x3ffbb67a;

/** 2^(high + low), for a small `low`. */
function exp2(high: number, low: number): number {
  const sum = high + low;
  if (sum > 1025) return Number.POSITIVE_INFINITY;
  if (sum < -1076) return 0;
  const size = Math.abs(head(sum));
  const whole = size > 0.5 ? Math.sign(sum) * Math.round(size) : 0;
  const fraction = head(low + (high - whole));
  const zHead = fraction * LN_2.head;
  const zTail = (low - (fraction - (high - whole))) * LN_2.whole + fraction * LN_2.tail;
  const z = zHead + zTail;
  const lost = zTail - (z - zHead);
  const c = z - z * z * cothSeries(z * z);
  // Node 20 has the correction for `lost` in the divisor, where fdlibm has it after the division.
  return timesTwoTo(1 - ((z * c) / (c - 2 - (lost + z * lost)) - z), whole);
}

/** 2^(y (logHead + logTail)). */
function exp2OfProduct(y: number, logHead: number, logTail: number): number {
  const yHead = head(y);
  return exp2(yHead * logHead, (y - yHead) * logHead + y * logTail);
}

/** With so large a `y`, only an `x` next to 1 stays in range, and a short series gives its logarithm. */
function hugePower(x: number, y: number): number {
  const d = x - 1;
  if (Math.abs(d) > 2 ** -20) return d * y > 0 ? Number.POSITIVE_INFINITY : 0;
  const high = LOG2_E.head * d;
  const low = d * LOG2_E.tail - d * d * (0.5 - d * (1 / 3 - d * 0.25)) * LOG2_E.whole;
  const logHead = head(high + low);
  return exp2OfProduct(y, logHead, low - (logHead - high));
}

function positivePower(x: number, y: number): number {
  if (Math.abs(head(y)) > 2 ** 31) return hugePower(x, y);

  // x = m 2^exponent, where m is near a center of 1 or 1.5.
  let exponent = x < 2 ** -1022 ? (upperWord(x * 2 ** 53) >> 20) - 1076 : (upperWord(x) >> 20) - 1023;
  let m = timesTwoTo(x, -exponent);
  if (upperWord(m) >= ROOT_THREE) {
    m /= 2;
    exponent++;
  }
  const isUpper = upperWord(m) > ROOT_THREE_HALVES;
  const center = isUpper ? 1.5 : 1;

  // ln(m / center) = 2 atanh(s), where s = (m - center) / (m + center).
  const reciprocal = 1 / (m + center);
  const s = (m - center) * reciprocal;
  const sHead = head(s);
  const divisorHead = fromUpperWord((upperWord(m) >> 1) + (isUpper ? 0x200c0000 : 0x20080000));
  const sTail = reciprocal * (m - center - sHead * divisorHead - sHead * (m - (divisorHead - center)));

  // 3 atanh(s) = s (3 + s^2 + rest).
  const rest = s * s * (s * s) * atanhSeries(s * s) + sTail * (sHead + s);
  const factorHead = head(3 + sHead * sHead + rest);
  const factorTail = rest - (factorHead - 3 - sHead * sHead);
  const cross = sTail * factorHead + factorTail * s;
  const productHead = head(sHead * factorHead + cross);
  const productTail = cross - (productHead - sHead * factorHead);

  // log2(x) = exponent + log2(center) + high + low.
  const centerHead = isUpper ? LOG2_THREE_HALVES.head : 0;
  const centerTail = isUpper ? LOG2_THREE_HALVES.tail : 0;
  const high = TWO_THIRDS_LOG2_E.head * productHead;
  const low = TWO_THIRDS_LOG2_E.tail * productHead + productTail * TWO_THIRDS_LOG2_E.whole + centerTail;
  const logHead = head(high + low + centerHead + exponent);
  return exp2OfProduct(y, logHead, low - (logHead - exponent - centerHead - high));
}

/** `base ** exponent`, with the bits that Node 20 gives, on every version of Node. */
export function pow(base: number, exponent: number): number {
  if (exponent === 1) return base;
  if (exponent === -1) return 1 / base;
  if (exponent === 2) return base * base;
  if (exponent === 0.5 && base > 0) return Math.sqrt(base);
  if (base === 0 || exponent === 0 || !Number.isFinite(base) || !Number.isFinite(exponent)) {
    // biome-ignore lint/plugin: the language defines these cases exactly
    return base ** exponent;
  }
  if (base > 0) return positivePower(base, exponent);
  if (!Number.isInteger(exponent)) return Number.NaN;
  return (exponent % 2 === 0 ? 1 : -1) * positivePower(-base, exponent);
}
