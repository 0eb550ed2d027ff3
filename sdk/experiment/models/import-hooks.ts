// Module hooks of a thread that runs a model, in both of Node's forms.
import { readFileSync } from 'node:fs';
import type { InitializeHook, LoadFnOutput, LoadHook, ResolveHookContext } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { MessagePort } from 'node:worker_threads';
import { decodeText } from '../../../fom/text.js';
import { hashOfSource } from './fingerprint.js';

let reports: MessagePort | undefined;

export const initialize: InitializeHook<MessagePort> = (port) => {
  reports = port;
};

/** A model gets the SDK that runs it, and so the one that its hash covers, whether or not another is installed. */
export function resolve<Resolved>(
  specifier: string,
  context: ResolveHookContext,
  next: (specifier: string, context: ResolveHookContext) => Resolved,
): Resolved {
  return next(specifier, /^tutti-rti(\/|$)/.test(specifier) ? { ...context, parentURL: import.meta.url } : context);
}

/** Reports the hash of the very text that is run, and decodes it however it was saved. */
function report(url: string, loaded: LoadFnOutput): LoadFnOutput {
  if (!url.startsWith('file:')) return loaded;
  const path = fileURLToPath(url);
  const { source } = loaded;
  // CommonJS may come with no source, since `require` reads it.
  const text =
    typeof source === 'string' ? source : decodeText(source instanceof Uint8Array ? source : readFileSync(path));
  reports?.postMessage([path, hashOfSource(text)]);
  return source && loaded.format !== 'wasm' ? { ...loaded, source: text } : loaded;
}

/** For `module.register`, which runs this module on a thread of its own. */
export const load: LoadHook = async (url, context, next) => report(url, await next(url, context));

/** For `module.registerHooks`, which runs it on the model's thread. */
export function loadAtOnce(url: string, context: object, next: (url: string, context: object) => LoadFnOutput) {
  return report(url, next(url, context));
}
