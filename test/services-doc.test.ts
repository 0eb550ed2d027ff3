// Keeps docs/services.md true to the standard's lists, the core's tables and the SDK.
import { readFileSync } from 'node:fs';
import { connect } from 'tutti-rti';
import { expect, test } from 'vitest';
import { connectionServices, memberServices } from '../rti/core/services.js';
import { drive } from '../rti/core/testing/driver.js';
import { CALL_KINDS } from '../rti/core/testing/random-calls.js';
import { LANES, startFederation } from './support/federation.js';
import { className, pathOf, standardMim } from './support/management.js';
import { sharedPath } from './support/needs.js';
import { readPage } from './support/project.js';

const lowerCased = (names: string[]) => new Set(names.map((name) => name.toLowerCase()));

const namesIn = (text: string) => text.match(/(?<=`)\w+/g) ?? [];

/** The entries of the lists and tables with this heading. `offeredAs` is the SDK's name, and undefined if it is missing. */
function rows(heading: string) {
  const page = readPage('docs/services.md');
  const listed = [...page.matchAll(new RegExp(`^\\*\\*${heading}s:\\*\\*([^.]+)`, 'gm'))]
    .flatMap(([, list]) => namesIn(list))
    .map((name) => ({ names: [name], offeredAs: name }));
  const tabled = [...page.matchAll(new RegExp(`^\\| ${heading} .*\n.*\n((?:\\|.*\n)+)`, 'gm'))]
    .flatMap(([, body]) => body.trim().split('\n'))
    .map((line) => {
      const [names, [offered]] = line.split('|').slice(1).map(namesIn);
      return { names, offeredAs: /\| Missing/.test(line) ? undefined : offered };
    });
  return [...listed, ...tabled];
}

test.for([
  ['Service', 'calls.tsv'],
  ['Callback', 'callbacks.tsv'],
])('every %s of %s is listed once', ([heading, file], context) => {
  const lines = readFileSync(sharedPath(context, `hla4/${file}`), 'utf8')
    .trim()
    .split('\n')
    .slice(1);
  const listed = rows(heading).flatMap(({ names }) => names);
  expect(listed.sort()).toEqual(lines.map((line) => line.split('\t')[1]).sort());
});

test('a service is listed as offered if, and only if, the core and the SDK have it', async () => {
  const { admin } = await startFederation(LANES[0]);
  const provided = lowerCased(['connect', ...Object.keys({ ...connectionServices, ...memberServices })]);
  for (const { names, offeredAs } of rows('Service')) {
    expect(provided.has((offeredAs ?? names[0]).toLowerCase()), names[0]).toBe(offeredAs !== undefined);
    if (offeredAs) expect(offeredAs === 'connect' ? connect : admin[offeredAs], offeredAs).toBeTypeOf('function');
  }
});

test('a callback that is listed is a notice of the protocol', () => {
  const notices = readPage('proto/generated/notices.ts');
  for (const { offeredAs } of rows('Callback'))
    if (offeredAs) expect(notices.includes(`'${offeredAs}'`), offeredAs).toBe(true);
});

test('a call that the core lacks fails loudly', () => {
  const { call, join } = drive([], 1);
  join(0);
  const lacking = CALL_KINDS.filter((kind) => !(kind in connectionServices || kind in memberServices));
  for (const kind of ['unknown', ...lacking]) expect(call(0, { kind }).refusal, kind).toBe('RTIinternalError');
});

test('the management interactions that are listed are those of the two MIMs, and the core lacks none', (context) => {
  const standard = [2010, 2025].flatMap((edition) => standardMim(context, edition).model.interactionClasses);
  const paths = standard.filter(({ name }) => /Root\.manager(\.\w+){3}$/.test(name)).map(({ name }) => pathOf(name));
  const listed = [...readPage('docs/services.md').matchAll(/^\| `(HLAfedera\w+\.\w+)` \|(.*)/gm)].flatMap(
    ([, parent, cell]) => cell.match(/HLA\w+/g).map((name) => `HLAmanager.${parent}.${name}`),
  );
  expect(listed.sort()).toEqual([...new Set(paths)].map(className).sort());

  const { call, join, model } = drive([], 1);
  join(0);
  const failure = model.interactionClass(className('federate.report.reportMOMexception'));
  call(0, { kind: 'subscribeInteractionClass', interactionClass: failure.handle });
  for (const name of listed.filter((name) => !name.includes('HLAreport'))) {
    const declared = model.interactionClass(name);
    const about = declared.parameter('HLAfederate');
    const values = about ? [{ handle: about.handle, data: Uint8Array.of(0, 0, 0, 1) }] : [];
    call(0, { kind: 'publishInteractionClass', interactionClass: declared.handle });
    const { callbacks } = call(0, { kind: 'sendInteraction', interactionClass: declared.handle, values });
    const exceptions = callbacks
      .flatMap((callback) => callback.values ?? [])
      .filter(({ handle }) => handle === failure.parameter('HLAexception').handle)
      .map(({ data }) => model.codec('HLAunicodeString').decode(data));
    expect(exceptions.join(), name).not.toContain('RTIinternalError');
  }
});
