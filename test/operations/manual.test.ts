import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { serveSettings } from '../../cli/serve-settings.js';
import { DEFAULT_LIMITS } from '../../rti/core/limits.js';
import { certificate } from '../support/certificates.js';
import { readPage } from '../support/project.js';

const page = readPage('docs/operations.md');

test('the manual lists every limit with its default', () => {
  const listed = [...page.matchAll(/^\| `(\w+)` \| (\d+) \|/gm)].map(([, name, value]) => [name, Number(value)]);
  expect(Object.fromEntries(listed)).toEqual(DEFAULT_LIMITS);
});

test("the manual's settings file is read as it says", (context) => {
  const { certPath, cert, key } = certificate(context);
  const beside = (name) => join(certPath, '..', name);
  writeFileSync(beside('rti.pem'), cert);
  writeFileSync(beside('rti.key'), key);
  writeFileSync(beside('tutti.json'), /```json\n(.*?)```/s.exec(page)[1]);
  expect(serveSettings({ grace: 10, grpcPort: 15160 }, { config: beside('tutti.json') })).toMatchObject({
    grpcPort: 15160,
    graceSeconds: 30,
    tls: { cert, key },
    limits: { objects: 5_000_000 },
    tokens: [{}, { role: 'read' }, { federation: 'exercise' }],
  });
});

test('settings and certificates are read as people type and save them', (context) => {
  const { certPath, cert, key } = certificate(context);
  const beside = (name) => join(certPath, '..', name);
  const read = (text: string) => {
    writeFileSync(beside('tutti.json'), text);
    return serveSettings({}, { config: beside('tutti.json') });
  };
  writeFileSync(certPath, `\uFEFF${cert}`.replaceAll('\n', '\r\n'), 'utf16le');
  const tls = '"tlsCert": "cert.pem", "tlsKey": "key.pem"';
  expect(
    read(`{ ${tls}, /* loud */ "logLevel": "DEBUG", "tokens": [{ "token": "A//b", "role": "Read " },], }`),
  ).toMatchObject({
    logLevel: 'debug',
    tokens: [{ token: 'A//b', role: 'read' }],
    tls: { cert, key },
  });
  expect(() => read('{ "tokens": [{ "token": "a", "role": null }] }')).toThrow(/tokens.0.role: is null/);
  expect(() => read(`{ ${tls}, "tlsClientCa": "tutti.json" }`)).toThrow(/tutti.json cannot be used: it is not in PEM/);
});
