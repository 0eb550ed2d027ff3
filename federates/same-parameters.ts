// Federates that are started one by one must be given the same parameters. Each shows its own in its federate type,
// so a restore, which matches federates by type, refuses other parameters too.
import type { Federate } from 'tutti-rti';

type Parameters = Readonly<Record<string, number | string | boolean>>;

const DISAGREED = 'parameters differ';

export class ParametersDiffer extends Error {}

/** Such as `mall seed=2 until=600`. */
export function typeFor<Given extends Parameters>(sample: string, parameters: Given, defaults: Given): string {
  const given = Object.entries(parameters).filter(([name, value]) => value !== defaults[name]);
  return [sample, ...given.map(([name, value]) => `${name}=${value}`).sort()].join(' ');
}

/** Call it after `startWith`. If any two differ, it throws in all of them. */
export async function checkSameParameters(federate: Federate, federation: string, type: string): Promise<void> {
  const [sample, ...own] = type.split(' ');
  const members = (await federate.listFederationExecutionMembers(federation)).filter(
    (member) => member.type.split(' ')[0] === sample,
  );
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
