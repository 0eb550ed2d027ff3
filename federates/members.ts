// What a sample's federates check of each other, since they may be started one by one. Each shows its parameters in its
// federate type, so a restore, which matches federates by type, refuses other parameters too.
import type { Federate } from 'tutti-rti';

type Parameters = Readonly<Record<string, number | string | boolean>>;

const DISAGREED = 'parameters differ';

export class ParametersDiffer extends Error {}

/** Such as `mall seed=2 until=600`. */
export function typeFor<Given extends Parameters>(sample: string, parameters: Given, defaults: Given): string {
  const given = Object.entries(parameters).filter(([name, value]) => value !== defaults[name]);
  return [sample, ...given.map(([name, value]) => `${name}=${value}`).sort()].join(' ');
}

/** If any two federates differ, it throws in all of them. */
async function checkParameters(
  federate: Federate,
  type: string,
  joined: readonly { name: string; type: string }[],
): Promise<void> {
  const [sample, ...own] = type.split(' ');
  const members = joined.filter((member) => member.type.split(' ')[0] === sample);
  const other = members.find((member) => member.type !== type);
  if (!other) return;
  // None leaves before all have seen the difference.
  const federates = await Promise.all(members.map(({ name }) => federate.getFederateHandle(name)));
  await federate.registerFederationSynchronizationPoint(DISAGREED, { federates });
  await federate.synchronize(DISAGREED);
  const theirs = other.type.split(' ').slice(1);
  const only = (these: string[], those: string[]): string =>
    these.filter((each) => !those.includes(each)).join(' ') || 'the default';
  throw new ParametersDiffer(
    `${other.name} has other parameters: ${only(theirs, own)} there, and ${only(own, theirs)} here`,
  );
}

/**
 * Call it before `startWith`, and what it gives after. That checks the parameters, and from then on `onLost` hears of
 * each federate that is lost. One that was replaced before the start is no loss.
 */
export function watchMembers(
  federate: Federate,
  federation: string,
  type: string,
  onLost: (name: string, reason: string) => void,
): () => Promise<void> {
  let early: Map<string, string> | undefined = new Map();
  federate.on('federateLost', ({ name, reason }) => (early ? early.set(name, reason) : onLost(name, reason)));
  return async () => {
    const lostBefore = new Map(early);
    early?.clear();
    const joined = await federate.listFederationExecutionMembers(federation);
    await checkParameters(federate, type, joined);
    for (const { name } of joined) lostBefore.delete(name);
    const lost = new Map([...lostBefore, ...(early ?? [])]);
    early = undefined;
    for (const [name, reason] of lost) onLost(name, reason);
  };
}
