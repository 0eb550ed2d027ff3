import { once } from 'node:events';
import { Agent, get } from 'node:https';
import { startRti } from 'tutti-rti/server';
import { expect, onTestFinished, test } from 'vitest';
import { certificate } from '../support/certificates.js';

test('with a client authority, HTTP answers the probes without a certificate, and nothing else', async (context) => {
  const [server, trusted, stranger] = [certificate(context), certificate(context), certificate(context)];
  const rti = await startRti({ httpPort: 0, tls: { cert: server.cert, key: server.key, clientCa: trusted.cert } });
  onTestFinished(() => rti.close());

  /** Each request has a connection of its own, and all but the first resume a TLS session. */
  async function statuses({ cert, key }: Partial<typeof trusted>) {
    const agent = new Agent({ ca: server.cert, cert, key });
    const answers = [];
    for (const path of ['/health', '/ready', '/api/why', '/metrics', '/openapi.json', '/', '/health/x']) {
      const [response] = await once(get(`https://${rti.addresses.http}${path}`, { agent }), 'response');
      expect(response.socket.isSessionReused()).toBe(answers.length > 0);
      answers.push(response.statusCode);
      await once(response.resume(), 'end');
    }
    return answers;
  }
  expect(await statuses(trusted)).toEqual([200, 200, 200, 200, 200, 200, 404]);
  for (const other of [{}, stranger]) expect(await statuses(other)).toEqual([200, 200, 403, 403, 403, 403, 403]);
});
