import { writeFileSync } from 'node:fs';
import { connect } from 'tutti-rti';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { certificate } from '../support/certificates.js';
import { runProgram, tuttiPath } from '../support/cli.js';
import { failure, rtiFor } from './support.js';

describe.for(['grpcs://', 'tls://'])('%s to an IP address', (scheme) => {
  async function attempt(context, hosts: string) {
    const tls = certificate(context, hosts);
    const { grpc } = (await rtiFor({ tls })).addresses;
    (await connect(scheme + grpc, { tls: { ca: tls.cert }, connectTimeoutMs: 0 })).close();
  }

  test('takes a certificate for that address', (context) =>
    expect(attempt(context, 'IP:127.0.0.1')).resolves.toBeUndefined());

  test('refuses one for any other host, even the name that gRPC sends', (context) =>
    expect(attempt(context, 'DNS:localhost,DNS:unnamed.invalid,IP:127.0.0.2')).rejects.toEqual(
      failure('InvalidCredentials', /IP: 127.0.0.1 is not in the cert's list/),
    ));
});

test('a command takes HTTPS:// to an IP address', async (context) => {
  const tls = certificate(context);
  const { http } = (await rtiFor({ tls, httpPort: 0 })).addresses;
  const args = [tuttiPath, 'status', '--http', `HTTPS://${http}`];
  expect(await runProgram(process.execPath, args, undefined, { TUTTI_CA: tls.certPath })).toMatchObject({ code: 0 });
});

test('a client reads its authority however that was saved, and says when it is not PEM', async (context) => {
  const tls = certificate(context);
  const { grpc } = (await rtiFor({ tls })).addresses;
  vi.stubEnv('TUTTI_CA', tls.certPath);
  onTestFinished(() => void vi.unstubAllEnvs());
  const attempt = async (content: string | Buffer) => {
    writeFileSync(tls.certPath, content);
    (await connect(`tls://${grpc}`, { connectTimeoutMs: 0 })).close();
  };
  await attempt(Buffer.from(`\uFEFF${tls.cert}`.replaceAll('\n', '\r\n'), 'utf16le'));
  await expect(attempt('0\x82')).rejects.toEqual(failure('InvalidCredentials', /TUTTI_CA names: it is not in PEM/));
});
