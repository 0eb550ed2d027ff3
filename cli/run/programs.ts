import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import type { Member } from './file.js';
import { stopTrees } from './process-tree.js';
import { cannotStart, type Print, Program, type ProgramOutcome } from './program.js';

const WATCHDOG = fileURLToPath(new URL('./watchdog.js', import.meta.url));

interface Watchdog {
  readonly stdin: Writable;
  readonly ended: Promise<unknown>;
}

function startWatchdog(patienceMs: number): Watchdog {
  const child = spawn(process.execPath, [WATCHDOG, String(patienceMs)], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  // Without it, only the cover for a kill is lost.
  child.stdin.on('error', () => {});
  return { stdin: child.stdin, ended: once(child, 'exit').catch(() => {}) };
}

/** The programs that run, and a watchdog that stops them if this process cannot. */
export class Programs {
  private readonly all: Program[] = [];
  /** An ended tree is forgotten at once, since the system may give its number to another process. */
  private readonly leaders = new Set<number>();
  private readonly sweeps: Promise<void>[] = [];
  /**
   * On Windows a tree is known only by the id of its living root, which any process may get once that has ended. So
   * nothing there is stopped after its end or ours.
   */
  private readonly hasSessions = process.platform !== 'win32';
  private readonly watchdog: Watchdog | undefined;
  private isStopping = false;

  constructor(private readonly patienceMs: number) {
    if (this.hasSessions) this.watchdog = startWatchdog(patienceMs);
  }

  /** Resolves when the program has ended, with what went wrong if anything did. */
  async start(member: Member, print: Print): Promise<Error | undefined> {
    let program: Program;
    try {
      program = new Program(member, print);
    } catch (error) {
      return cannotStart(member, error);
    }
    this.all.push(program);
    const { pid } = program;
    if (pid === undefined) return program.ended;
    this.leaders.add(pid);
    this.tellWatchdog();
    const failure = await program.ended;
    // What it leaves behind ends with it.
    if (this.hasSessions && !this.isStopping) this.sweeps.push(this.sweep([pid]));
    return failure;
  }

  async stop(): Promise<ProgramOutcome[]> {
    this.isStopping = true;
    const running = this.all.flatMap((program) => program.noteStop() ?? []);
    await Promise.all([...this.sweeps, this.sweep(running)]);
    this.watchdog?.stdin.end();
    await this.watchdog?.ended;
    return Promise.all(this.all.map((program) => program.outcome()));
  }

  private async sweep(leaders: number[]): Promise<void> {
    await stopTrees(leaders, this.patienceMs);
    for (const pid of leaders) this.leaders.delete(pid);
    this.tellWatchdog();
  }

  private tellWatchdog(): void {
    this.watchdog?.stdin.write(`${JSON.stringify([...this.leaders])}\n`);
  }
}
