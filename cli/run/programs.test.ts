import { chmodSync, readFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolders } from '../../test/support/scratch.js';
import type { Member } from './file.js';
import { Programs } from './programs.js';

const scratch = scratchFolders();

test('where there are no sessions, as on Windows, only the id of a program that still runs is killed', async () => {
  const at = scratch({ taskkill: '#!/bin/sh\necho "$2" >> "$0.log"\nkill "$2"\n' });
  chmodSync(at('taskkill'), 0o755);
  vi.stubEnv('PATH', `${at()}:${process.env.PATH}`);
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  onTestFinished(() => {
    platform.mockRestore();
    vi.unstubAllEnvs();
  });
  const member = (script: string): Member => ({
    name: 'a',
    command: ['sh', '-c', script],
    cwd: at(),
    env: {},
    background: false,
  });

  const programs = new Programs(0);
  await programs.start(member('exit 0'), () => {});
  const [pid] = await new Promise<string[]>((resolve) => {
    void programs.start(member('echo $$; exec sleep 1000'), (_, lines) => resolve(lines));
  });
  expect(await programs.stop()).toMatchObject([{ stopped: false }, { stopped: true }]);
  expect(readFileSync(at('taskkill.log'), 'utf8')).toBe(`${pid}\n`);
});
