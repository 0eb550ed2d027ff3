import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { root, runProgram } from './cli.js';

/** Compiles the program with all that is in its folder, and runs it. An unused `@ts-expect-error` fails too. */
export async function compileAndRun(project: string, program: string): Promise<string> {
  const compilerOptions = {
    strict: true,
    noUnusedLocals: true,
    module: 'nodenext',
    target: 'es2023',
    types: ['node'],
    skipLibCheck: true,
  };
  writeFileSync(join(project, 'main.ts'), program);
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  const compiled = await runProgram(process.execPath, [join(root, 'node_modules/typescript/bin/tsc'), '-p', project]);
  expect(compiled).toMatchObject({ code: 0, stdout: '' });
  const { code, stdout, stderr } = await runProgram(process.execPath, [join(project, 'main.js')]);
  expect(code, stderr).toBe(0);
  return stdout;
}
