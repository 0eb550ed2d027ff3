import { fork } from 'node:child_process';
import { type Job, type Report, reportOf, type StudioLimits } from './protocol.js';

/**
 * Runs the experiment that `body` asks for in a process of its own. The last report is `done` or `failed`, unless
 * `signal` ends it first.
 */
export function startJob(
  body: Uint8Array,
  { seconds, memoryMb }: StudioLimits,
  signal: AbortSignal,
  onReport: (report: Report) => void,
): void {
  // It inherits no flag or environment, where it would find tokens and could find another heap limit.
  const child = fork(new URL('./job-process.js', import.meta.url), {
    execArgv: [],
    env: {},
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  // Inheriting the RTI's standard error would make that blocking, and an unread log would then stop the RTI.
  child.stderr?.on('data', (text: Buffer) => process.stderr.writableNeedDrain || process.stderr.write(text));
  let isOver = false;
  const end = (): void => {
    isOver = true;
    clearTimeout(timer);
    child.kill('SIGKILL');
  };
  const report = (next: Report): void => {
    if (isOver) return;
    if (next.state !== 'running') end();
    onReport(next);
  };
  const timer = setTimeout(() => {
    const message = `The experiment took longer than the time limit of ${seconds} s (--studio-seconds). Shorten it, or run it with "tutti experiment".`;
    report(reportOf({ state: 'failed', limit: 'seconds', message }));
  }, seconds * 1000);
  const lost = (cause: string): void => {
    const message = `The experiment's process ended early (${cause}). It may have passed the memory limit of ${memoryMb} MiB.`;
    report(reportOf({ state: 'failed', message }));
  };

  signal.addEventListener('abort', end);
  child.on('message', report);
  child.on('error', (error) => lost(error.message));
  child.on('close', (code, killedBy) => lost(killedBy ?? `exit code ${code}`));
  if (child.connected) child.send({ body, memoryMb } satisfies Job);
}
