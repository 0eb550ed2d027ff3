import { type ChildProcess, fork } from 'node:child_process';
import { messageOf } from '../proto/error.js';

type News<Result> = { time: number } | { result: Result } | { failure: string };

/** A federate that runs in a process of its own. */
export class FederateProcess<Result> {
  /** Rejects if the federate fails or its process ends. */
  readonly result: Promise<Result>;
  private readonly child: ChildProcess;
  private readonly ended: Promise<unknown>;

  /** `program` calls `workForParent`. It loads its code at once, and joins when it is started. */
  constructor(program: URL, name: string, onProgress: (time: number) => void = () => {}) {
    // The name is there only for lists of processes. The default serialization would turn NaN into null.
    const child = fork(program, [name], {
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 2, 2, 'ipc'],
    });
    this.child = child;
    this.ended = new Promise((resolve) => child.once('exit', resolve).once('error', resolve));
    this.result = new Promise((resolve, reject) => {
      const fail = (cause: string): void => reject(new Error(`the federate ${name} ${cause}`));
      child.on('error', (error) => fail(`could not be run: ${error.message}`));
      child.on('exit', (code, signal) => fail(signal ? `was ended by ${signal}` : `exited with code ${code}`));
      child.on('message', (news: News<Result>) => {
        if ('time' in news) onProgress(news.time);
        else if ('result' in news) resolve(news.result);
        else fail(`failed: ${news.failure}`);
      });
    });
  }

  start(job: object): void {
    // If the job cannot be sent, the process has ended, and `result` says so.
    this.child.send(job, () => {});
  }

  /** Resolves once the process is gone. It holds nothing that needs saving. */
  async stop(): Promise<void> {
    this.child.kill('SIGKILL');
    await this.ended;
  }
}

/** The child's side: it does the one job that its parent sends, and reports over the IPC channel. */
export function workForParent<Job, Result>(
  work: (job: Job, onProgress: (time: number) => void) => Promise<Result>,
): void {
  // With a callback, a channel that has just closed raises no error.
  const tell = (news: News<Result>): unknown => process.send?.(news, undefined, undefined, () => {});
  // The system closes the channel however the parent ends, so no child outlives it.
  if (!process.connected) process.exit();
  process.on('disconnect', () => process.exit());
  process.once('message', async (job: Job) => {
    try {
      tell({ result: await work(job, (time) => tell({ time })) });
    } catch (error) {
      if (process.env.TUTTI_DEBUG) console.error(error);
      tell({ failure: messageOf(error) });
    }
  });
}
