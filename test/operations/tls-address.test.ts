import { connect } from 'tutti-rti';
import { describe, expect, test } from 'vitest';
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
