import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';

const POLL_MS = 50;
/** A process that waits on a dead disk outlasts even SIGKILL. */
const KILL_PATIENCE_MS = 5000;

interface ProcessEntry {
  pid: number;
  parent: number;
  group: number;
  session: number;
}

/** Each is `pid state parent group session`. Small images have no `ps`, and only Linux has this `/proc`. */
function processLines(): string[] {
  if (process.platform !== 'linux') {
    const { stdout } = spawnSync('ps', ['-A', '-o', 'pid=,stat=,ppid=,pgid=,pgid='], { encoding: 'utf8' });
    return stdout.trim().split('\n');
  }
  return readdirSync('/proc').flatMap((name) => {
    try {
      // The program's name, in parentheses, may hold anything.
      return /^\d+$/.test(name) ? readFileSync(`/proc/${name}/stat`, 'latin1').replace(/\(.*\)/s, '') : [];
    } catch {
      return [];
    }
  });
}

/** Without the dead that wait to be collected, which in a container may be for ever. */
function livingProcesses(): ProcessEntry[] {
  return processLines().flatMap((line) => {
    const [pid, state = 'Z', parent, group, session] = line.trim().split(/\s+/);
    if (/^[ZX]/.test(state)) return [];
    return { pid: Number(pid), parent: Number(parent), group: Number(group), session: Number(session) };
  });
}

/** The process groups in the sessions. A descendant that has started a session of its own adds that to them. */
function livingGroups(sessions: Set<number>): Set<number> {
  const all = livingProcesses();
  const members = new Map<number, number>();
  for (let before = -1; members.size > before; ) {
    before = members.size;
    for (const { pid, parent, group, session } of all) {
      if (!sessions.has(session) && !members.has(parent)) continue;
      sessions.add(session);
      members.set(pid, group);
    }
  }
  return new Set(members.values());
}

function signalGroups(groups: Set<number>, signal: NodeJS.Signals): void {
  for (const group of groups) {
    try {
      process.kill(-group, signal);
    } catch {
      // It has ended meanwhile.
    }
  }
}

/** Ends these session leaders and all that they have started: by SIGTERM, and after `patienceMs` by SIGKILL. */
export async function stopTrees(leaders: readonly number[], patienceMs: number): Promise<void> {
  if (process.platform === 'win32') {
    // Synchronous, so that Node still holds each process, and its id cannot pass to another.
    for (const pid of leaders) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    return;
  }
  const sessions = new Set(leaders);
  const deadline = performance.now() + patienceMs;
  let groups = livingGroups(sessions);
  signalGroups(groups, 'SIGTERM');
  // A stopped process could not act on it.
  signalGroups(groups, 'SIGCONT');
  while (groups.size > 0 && performance.now() < deadline + KILL_PATIENCE_MS) {
    if (performance.now() >= deadline) signalGroups(groups, 'SIGKILL');
    await delay(POLL_MS);
    groups = livingGroups(sessions);
  }
}
