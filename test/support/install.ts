import { writeFileSync } from 'node:fs';
import { expect, type TestContext } from 'vitest';
import { simulateMall } from '../../federates/mall/single.js';
import { runProgram } from './cli.js';
import { NPM_FROM_CACHE, needRegistry } from './needs.js';

const UNTIL = 60;

/** Runs a program that must succeed, and gives its output. It may be npm. */
export async function succeed(context: TestContext, cwd: string, command: string, args: string[]): Promise<string> {
  const { code, stdout, stderr } = await runProgram(command, args, cwd, NPM_FROM_CACHE);
  needRegistry(context, stderr);
  expect(stderr).not.toContain('EBADENGINE');
  expect(code, `${command} ${args.join(' ')}\n${stderr}`).toBe(0);
  return stdout;
}

export async function expectDemo(context: TestContext, cwd: string, command: string, args: string[]): Promise<void> {
  const printed = await succeed(context, cwd, command, [...args, '--until', String(UNTIL), '--json']);
  expect(JSON.parse(printed)).toMatchObject({ digest: simulateMall({ until: UNTIL }).digest });
}

export async function expectDemoOnceInstalled(
  context: TestContext,
  emptyFolder: string,
  source: string,
): Promise<void> {
  writeFileSync(`${emptyFolder}/package.json`, '{}');
  await succeed(context, emptyFolder, 'npm', ['install', source]);
  // With --no, a missing command is an error, and not a package to fetch.
  await expectDemo(context, emptyFolder, 'npx', ['--no', '--', 'tutti', 'demo']);
}
