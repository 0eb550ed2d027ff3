import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { root, runProgram } from './support/cli.js';
import { docPages, readPage } from './support/project.js';

// Every `ts` block in the docs is a whole program. A `text` block right after it is what it prints.
const SAMPLE = /^```ts\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?/gms;
const samples = ['README.md', ...docPages].flatMap((page) =>
  [...readPage(page).matchAll(SAMPLE)].map(([, code, output], index) => ({
    name: `${page.replace(/\W/g, '-')}-${index + 1}`,
    code,
    output,
  })),
);

// Inside the package, so that `tutti-rti` resolves as it does for users.
const folder = join(root, 'dist', '.doc-samples');

describe('code samples in the docs', () => {
  let compiled = { stdout: '' };

  beforeAll(async () => {
    mkdirSync(folder, { recursive: true });
    for (const { name, code } of samples) writeFileSync(join(folder, `${name}.ts`), code);
    const compilerOptions = { strict: true, module: 'nodenext', target: 'es2023', types: ['node'], skipLibCheck: true };
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    compiled = await runProgram(process.execPath, [join(root, 'node_modules/typescript/bin/tsc'), '-p', folder]);
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  test('compile in strict mode', () => expect(compiled.stdout).toBe(''));

  test.for(samples)('$name runs', async ({ name, output }) => {
    const { code, stdout, stderr } = await runProgram(process.execPath, [join(folder, `${name}.js`)]);
    expect(code, stderr).toBe(0);
    if (output !== undefined) expect(stdout).toBe(output);
  });
});
