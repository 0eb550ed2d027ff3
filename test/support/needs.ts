import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { TestContext } from 'vitest';

/** Skips the test, with the reason, when something that it needs is absent. CI installs these, so there it fails. */
export function need(context: TestContext, isPresent: boolean, what: string): void {
  if (isPresent) return;
  if (process.env.CI) throw new Error(`CI must provide ${what}`);
  context.skip(`needs ${what}`);
}

export function needRedis(context: TestContext): void {
  need(context, spawnSync('redis-server', ['--version']).status === 0, 'redis-server');
}

/** The program that `TUTTI_OTHER_NODE` names. Its powers must differ from this Node's, which they do across Node 24. */
export function otherNode(context: TestContext): string {
  const path = process.env.TUTTI_OTHER_NODE;
  const what = 'a second Node in TUTTI_OTHER_NODE, so that one is older than 24 and one is not';
  // `.ci/run` says so on a user's machine where it cannot install one.
  if (path === 'none') context.skip(`needs ${what}`);
  const other = path && spawnSync(path, ['--print', 'process.versions.node'], { encoding: 'utf8' }).stdout;
  const isOld = (version: string) => Number.parseInt(version, 10) < 24;
  need(context, Boolean(other) && isOld(other) !== isOld(process.versions.node), what);
  return path;
}

/** The path of a file in the `shared` folder beside the checkout, which holds outside data that we do not ship. */
export function sharedPath(context: TestContext, relativePath: string): string {
  const path = fileURLToPath(new URL(`../../../shared/${relativePath}`, import.meta.url));
  need(context, existsSync(path), `../shared/${relativePath}`);
  return path;
}

/** The environment in which npm asks its registry as little as it can. */
export const NPM_FROM_CACHE = {
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fetch_retries: '0',
  NODE_EXTRA_CA_CERTS: process.env.NPM_EXTRA_CA_CERTS,
};

/** Give it what npm printed on standard error. */
export function needRegistry(context: TestContext, stderr: string): void {
  need(
    context,
    !/npm error code (ENOTFOUND|EAI_AGAIN|ECONNREFUSED|ENETUNREACH|ENOTCACHED)/.test(stderr),
    'an npm registry',
  );
}
