import type { ChildProcessByStdio } from 'node:child_process';
import type { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
// On Windows, Node's own finds no `npm`, and refuses a `.bat`.
import spawn from 'cross-spawn';
import { messageOf } from '../../proto/error.js';
import { UsageError } from '../options.js';
import { printable } from '../table.js';
import type { Member } from './file.js';
import { readLines } from './lines.js';

const TUTTI = fileURLToPath(new URL('../main.js', import.meta.url));
/** How long the pipes may stay open after the tree has ended. Only a daemon that has left it can hold them. */
const DRAIN_MS = 1000;

export interface ProgramOutcome {
  name: string;
  code: number | null;
  signal: NodeJS.Signals | null;
  /** Whether it was still running when the run ended. */
  stopped: boolean;
  /** The last line of its standard output, if that is a JSON object. */
  result?: object | undefined;
}

export type Print = (stream: 'stdout' | 'stderr', lines: string[]) => void;

function objectIn(line: string): object | undefined {
  try {
    return line.startsWith('{') ? JSON.parse(line) : undefined;
  } catch {
    return undefined;
  }
}

/** One federate's program. It leads a session of its own, by which all that it starts can be found. */
export class Program {
  /** Resolves when the program itself has ended, with what went wrong if anything did. */
  readonly ended: Promise<Error | undefined>;
  private readonly child: ChildProcessByStdio<null, Readable, Readable>;
  private readonly drained: Promise<unknown>;
  private lastLine = '';
  private wasStopped = false;

  constructor(
    readonly member: Member,
    print: Print,
  ) {
    const { name, command, cwd, env } = member;
    const [program, ...args] = command[0] === 'tutti' ? [process.execPath, TUTTI, ...command.slice(1)] : command;
    const child = spawn(program, args, {
      cwd,
      env: { ...process.env, ...env },
      detached: process.platform !== 'win32',
      stdio: ['ignore', 'pipe', 'pipe'],
    }) as Program['child'];
    this.child = child;
    this.drained = Promise.all([
      readLines(child.stderr, (lines) => print('stderr', lines)),
      readLines(child.stdout, (lines) => {
        this.lastLine = lines.findLast((line) => line.trim() !== '') ?? this.lastLine;
        print('stdout', lines);
      }),
    ]);
    this.ended = new Promise((resolve) => {
      child.on('error', (error) => resolve(cannotStart(member, error)));
      child.on('exit', (code, signal) => {
        const how = signal ? `was ended by ${signal}` : `exited with code ${code}`;
        resolve(code === 0 ? undefined : new Error(`the federate ${name} ${how}`));
      });
    });
  }

  /** Absent if it could not be started. */
  get pid(): number | undefined {
    return this.child.pid;
  }

  /** Call it before stopping the program. It gives its id if it still runs. */
  noteStop(): number | undefined {
    this.wasStopped = this.child.exitCode === null && this.child.signalCode === null && this.pid !== undefined;
    return this.wasStopped ? this.pid : undefined;
  }

  /** Call it once the tree has ended. It waits for the last output. */
  async outcome(): Promise<ProgramOutcome> {
    const { child } = this;
    await this.ended;
    const timer = setTimeout(() => {
      child.stdout.destroy();
      child.stderr.destroy();
    }, DRAIN_MS);
    await this.drained;
    clearTimeout(timer);
    const [code, signal] = [this.pid === undefined ? null : child.exitCode, child.signalCode];
    return { name: this.member.name, code, signal, stopped: this.wasStopped, result: objectIn(this.lastLine) };
  }
}

export function cannotStart({ name, command: [program] }: Member, error: unknown): UsageError {
  const hint = /\s/.test(program) ? '; give each argument as an item of its own' : '';
  const cause = messageOf(error).includes('ENOENT') ? `there is no program "${program}"${hint}` : messageOf(error);
  return new UsageError(printable(`the federate ${name} could not be started: ${cause}`));
}
