import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished, type TestContext } from 'vitest';
import { need } from './needs.js';

/** A folder that is removed after the test. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'tutti-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A fresh self-signed certificate for localhost and 127.0.0.1 unless `hosts` says otherwise, which is also its own authority. */
export function certificate(context: TestContext, hosts = 'DNS:localhost,IP:127.0.0.1') {
  const folder = scratchFolder();
  const [certPath, keyPath] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
  const request = 'req -x509 -nodes -days 1 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -subj /CN=localhost';
  const names = ['-addext', `subjectAltName=${hosts}`];
  const { status } = spawnSync('openssl', [...request.split(' '), ...names, '-out', certPath, '-keyout', keyPath]);
  need(context, status === 0, 'openssl');
  return { certPath, keyPath, cert: readFileSync(certPath), key: readFileSync(keyPath) };
}
