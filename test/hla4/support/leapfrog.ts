// The TypeScript partner of the frogs in federates/java and federates/python.
import { join, type Transport } from 'tutti-rti';

export const LEAPFROG_FOM = 'federates/java/leapfrog.xml';

/** It lands ten metres past the other frog, which lands one past it. Gives what it saw, as `time position`. */
export async function leap(
  rti: Transport,
  steps: number,
  beforeStep = async (_step: number) => {},
  firstTag?: Uint8Array,
) {
  const fom = new URL(`../../../${LEAPFROG_FOM}`, import.meta.url);
  const federate = await join({ rti, federation: 'leapfrog', fom, name: 'typescript', lookahead: 1 });
  const seen: string[] = [];
  let other = 0;
  const hasPartner = new Promise((resolve) => federate.on('discoverObjectInstance', resolve));
  await federate.onUpdate('Frog', ({ time, values }) => {
    other = values.position;
    seen.push(`${time} ${other}`);
  });
  const self = await federate.createObject('Frog');
  await hasPartner;
  for (let time = 1; time <= steps; time++) {
    await beforeStep(time);
    federate.updateAttributeValues(self, { position: other + 10 }, { time, tag: time === 1 ? firstTag : undefined });
    await federate.timeAdvanceRequest(time);
  }
  await federate.leave();
  return seen;
}

/** Two steps take either frog eleven metres, and an odd step out is its own leap. */
export function expectedLeaps(steps: number) {
  const times = Array.from({ length: steps }, (_, index) => index + 1);
  const position = (time: number, ownLeap: number) => 11 * Math.floor(time / 2) + (time % 2) * ownLeap;
  return {
    seen: times.map((time) => `${time} ${position(time, 1)}`),
    printed: times.map((time) => `at ${time}.0 the other frog is at ${position(time, 10)}.0\n`).join(''),
  };
}
