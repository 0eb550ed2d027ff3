import { readdirSync } from 'node:fs';
import { startRti } from 'tutti-rti/server';
import { expect, onTestFinished, test } from 'vitest';
import { expectedLeaps, LEAPFROG_FOM, leap } from './hla4/support/leapfrog.js';
import { scratchFolder } from './support/certificates.js';
import { root, runProgram } from './support/cli.js';
import { need } from './support/needs.js';

// Debian's packages belong to the system's Python, which need not be the first on the path.
const PYTHON = '/usr/bin/python3';

test('a Python federate on generated stubs advances together with a TypeScript one', async (context) => {
  const plugin = (await runProgram('which', ['grpc_python_plugin'])).stdout.trim();
  const hasModules = (await runProgram(PYTHON, ['-c', 'import grpc, google.protobuf'])).code === 0;
  need(context, plugin !== '' && hasModules, 'python3-grpcio, python3-protobuf and protobuf-compiler-grpc');
  const stubs = scratchFolder();
  const schema = readdirSync(`${root}/proto/tutti/v1`).map((file) => `proto/tutti/v1/${file}`);
  const outputs = [`--python_out=${stubs}`, `--grpc_out=${stubs}`, `--plugin=protoc-gen-grpc=${plugin}`];
  expect(await runProgram('protoc', ['-Iproto', ...outputs, ...schema])).toMatchObject({ code: 0 });

  const rti = await startRti({ grpcPort: 0, tokens: [{ token: 'lily-pad' }] });
  onTestFinished(() => rti.close());
  const frog = (token) =>
    runProgram(PYTHON, ['federates/python/frog.py', LEAPFROG_FOM, rti.addresses.grpc, '25'], root, {
      PYTHONPATH: stubs,
      TUTTI_TOKEN: token,
    });
  // The tag is past what a gRPC client takes by default.
  const seen = leap(rti.transport, 25, undefined, new Uint8Array(5 * 2 ** 20));
  expect(await frog('lily-pad')).toMatchObject({ code: 0, stdout: expectedLeaps(25).printed });
  expect(await seen).toEqual(expectedLeaps(25).seen);
  expect(rti.status()).toEqual([]);
  expect(await frog('wrong')).toMatchObject({ code: 1, stderr: expect.stringContaining('does not know that token') });
});
