// The client's part in `startWith`. docs/protocol.md describes the convention.
import { hasCode } from '../../proto/error.js';
import { readyLabel, readyTag } from '../../proto/start.js';
import type { Session } from './session.js';

export async function waitForStart(session: Session, others: readonly string[]): Promise<void> {
  // Each of its letters would be taken for a name, and waited for.
  if (typeof others === 'string') throw new TypeError(`startWith takes a list of names, such as ["${others}"].`);
  /** A point has been withdrawn, or a restore has replaced them all. */
  let mustBeginAgain = false;
  const stops = [
    session.on('federationRestored', () => {
      mustBeginAgain = true;
    }),
    session.on('federationSynchronized', ({ label, failed }: { label: string; failed: readonly number[] }) => {
      mustBeginAgain ||= failed.length > 0 && others.some((name) => readyLabel(name) === label);
    }),
  ];
  try {
    for (;;) {
      mustBeginAgain = false;
      const { name, announced } = session.member;
      const names = [...new Set([name, ...others])];
      const labels = names.map(readyLabel);
      // The outcome is not awaited: it makes no difference, and a restore would drop it.
      const [label, tag] = [readyLabel(name), readyTag(name, names)];
      await session.call({ kind: 'registerFederationSynchronizationPoint', label, tag, federates: [] });
      while (!mustBeginAgain && !labels.every((label) => announced.has(label)))
        await session.next(['announceSynchronizationPoint', 'federationSynchronized', 'federationRestored']);
      if (mustBeginAgain) continue;
      const achieve = (label: string): Promise<unknown> =>
        session.call({ kind: 'synchronizationPointAchieved', label, failed: false }, () => announced.delete(label));
      const refusal = (await Promise.allSettled(labels.map(achieve))).find(({ status }) => status === 'rejected');
      if (refusal?.status !== 'rejected') return;
      if (!mustBeginAgain || !hasCode(refusal.reason, 'SynchronizationPointLabelNotAnnounced')) throw refusal.reason;
    }
  } finally {
    for (const stop of stops) stop();
  }
}
