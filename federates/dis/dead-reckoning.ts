import { pow } from 'tutti-rti/random';
import {
  type Axes,
  axesOf,
  combine,
  cross,
  dot,
  inWorld,
  type Orientation,
  orientationOf,
  type Vector,
  ZERO,
} from './geometry.js';

/**
 * The algorithms of IEEE 1278.1, from number 1. The orientation is Fixed or Rotates, the rate of Position or of
 * Velocity is constant, and the rates are in World or Body coordinates.
 */
export const ALGORITHMS = ['Static', 'FPW', 'RPW', 'RVW', 'FVW', 'FPB', 'RPB', 'RVB', 'FVB'] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

export interface Motion {
  readonly algorithm: Algorithm;
  readonly isFrozen: boolean;
  readonly location: Vector;
  readonly orientation: Orientation;
  readonly velocity: Vector;
  /** Under a body algorithm, the rate of `velocity` in body coordinates: it leaves out what turning adds. */
  readonly acceleration: Vector;
  /** Radians a second, always about the body's axes. */
  readonly angularVelocity: Vector;
}

/** Below this angle the closed forms lose their digits to cancellation, and two terms of the series are exact enough. */
const SMALL_ANGLE = 0.01;

type Factors = readonly [number, number, number];

/**
 * A rotation by `rate` for `t` seconds, its integral over that time, and the integral of it times the time. Each turns
 * v into a v + b (rate × v) + c (rate × (rate × v)), and these are a, b and c.
 */
function rotationFactors(rate: Vector, t: number): { turn: Factors; once: Factors; weighted: Factors } {
  const angle = Math.sqrt(dot(rate, rate)) * t;
  const square = angle ** 2;
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  const [first, second, third, weightedThird, weightedFourth] =
    Math.abs(angle) < SMALL_ANGLE
      ? ([
          1 - square / 6,
          1 / 2 - square / 24,
          1 / 6 - square / 120,
          1 / 3 - square / 30,
          1 / 8 - square / 144,
        ] as const)
      : ([
          sin / angle,
          (1 - cos) / square,
          (angle - sin) / pow(angle, 3),
          (sin - angle * cos) / pow(angle, 3),
          (square / 2 + 1 - cos - angle * sin) / square ** 2,
        ] as const);
  return {
    turn: [1, first * t, second * t ** 2],
    once: [t, second * t ** 2, third * pow(t, 3)],
    weighted: [t ** 2 / 2, weightedThird * pow(t, 3), weightedFourth * pow(t, 4)],
  };
}

function apply([a, b, c]: Factors, rate: Vector, vector: Vector): Vector {
  const across = cross(rate, vector);
  return combine([a, vector], [b, across], [c, cross(rate, across)]);
}

/** The motion `seconds` later. */
export function deadReckon(motion: Motion, seconds: number): Motion {
  const { algorithm, location, velocity } = motion;
  if (algorithm === 'Static' || motion.isFrozen || seconds === 0) return motion;
  const rotates = algorithm[0] === 'R';
  const rate = rotates ? motion.angularVelocity : ZERO;
  const acceleration = algorithm[1] === 'V' ? motion.acceleration : ZERO;
  const axes = axesOf(motion.orientation);
  const { turn, once, weighted } = rotationFactors(rate, seconds);
  const travel =
    algorithm[2] === 'B'
      ? inWorld(axes, combine([1, apply(once, rate, velocity)], [1, apply(weighted, rate, acceleration)]))
      : combine([seconds, velocity], [seconds ** 2 / 2, acceleration]);
  const turned = (x: number, y: number, z: number): Vector => inWorld(axes, apply(turn, rate, { x, y, z }));
  const later = (): Axes => [turned(1, 0, 0), turned(0, 1, 0), turned(0, 0, 1)];
  return {
    ...motion,
    location: combine([1, location], [1, travel]),
    orientation: rotates ? orientationOf(later()) : motion.orientation,
    velocity: combine([1, velocity], [seconds, acceleration]),
  };
}
