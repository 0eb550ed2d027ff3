import type { DimensionDefinition, ModuleDefinition, SwitchSettings, UpdateRateDefinition } from '../definitions.js';
import { invalid, type Place, quote, unreadable } from '../errors.js';

import type { ModuleSource } from '../model.js';
import { INTERACTIONS, OBJECTS } from '../names.js';
import { parseRange } from '../range.js';
import { FLAGS, RESIGN_ACTIONS } from '../switches.js';
import { decodeText } from '../text.js';
import type { Allowance } from './allowance.js';
import { type ClassContext, readClasses, standardTransportation } from './classes.js';
import { readDataTypes } from './data-types.js';
import { childrenOf, type Element, entryOf, isNotApplicable, nameOf, textOf, tidy } from './element.js';
import { parseFed } from './fed.js';
import { parseXml } from './xml.js';

/** Every definition carries its place, so a long path keeps only its end. */
const MAX_PLACE_LENGTH = 120;

function readDimension(element: Element): DimensionDefinition {
  const name = nameOf(element, 'a dimension');
  const written = entryOf(element, 'upperbound');
  const range = parseRange(entryOf(element, 'value'));
  const definition = { name, at: element.at, ...(range && { value: `[${range.lower}..${range.upper})` }) };
  if (written === undefined) return definition;
  const bound = Number(written);
  if (!Number.isInteger(bound) || bound < 1) {
    throw invalid(element.at, `dimension ${name} has the upper bound ${quote(written)}; write a whole number above 0`);
  }
  return { ...definition, upperBound: Math.min(bound, Number.MAX_SAFE_INTEGER) };
}

function readUpdateRate(element: Element): UpdateRateDefinition {
  const name = nameOf(element, 'an update rate');
  const written = entryOf(element, 'rate');
  if (written === undefined) return { name, at: element.at };
  const rate = Number(written);
  if (!Number.isFinite(rate) || rate < 0) {
    throw invalid(element.at, `update rate ${name} is ${quote(written)}; write a number of hertz, such as 2.5`);
  }
  return { name, at: element.at, rate };
}

function readSwitches(model: Element): SwitchSettings {
  const settings: SwitchSettings = {};
  for (const element of childrenOf(model, 'switches').flatMap((section) => section.children)) {
    const value = textOf(element, 'isenabled') ?? textOf(element, 'resignaction') ?? tidy(element.text);
    if (isNotApplicable(value)) continue;
    const flag = FLAGS.find((name) => name.toLowerCase() === element.tag);
    if (flag) {
      settings[flag] = /^(true|1|enabled|yes|on)$/i.test(value);
      if (settings[flag] || /^(false|0|disabled|no|off)$/i.test(value)) continue;
      throw invalid(element.at, `switch ${flag} is ${quote(value)}; write true or false`);
    }
    if (element.tag !== 'automaticresignaction') continue;
    const action = RESIGN_ACTIONS.find((name) => name.toLowerCase() === value.replaceAll('_', '').toLowerCase());
    if (!action) throw invalid(element.at, `${quote(value)} is no resign action; use ${RESIGN_ACTIONS.join(', ')}`);
    settings.automaticResignAction = action;
  }
  return settings;
}

function dimensionsBySpace(spaces: readonly Element[]): Map<string, string[]> {
  const namesIn = (space: Element): string[] =>
    childrenOf(space, 'dimension').map((dimension) => nameOf(dimension, 'a dimension'));
  const named = spaces.map((space) => [nameOf(space, 'a routing space'), namesIn(space)] as const);
  return new Map([...named.map(([name, dimensions]) => [name.toLowerCase(), dimensions] as const), ...named]);
}

/** The text with plain line ends, and without the zeros or the DOS end-of-file mark that some tools append. */
export function moduleText({ content }: ModuleSource): string {
  const text = typeof content === 'string' ? content : decodeText(content);
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) <= 0x20) end--;
  return text.slice(0, end).replace(/\r\n?/g, '\n');
}

/** Reads a module of any edition, which it tells from the content and not from the name. */
export function parseModule(source: ModuleSource, allowance: Allowance): ModuleDefinition {
  const { name } = source;
  const whole = moduleText(source);
  // XML allows nothing before its declaration, but blank lines there are harmless.
  const text = whole.trimStart();
  const skippedLines = whole.slice(0, whole.length - text.length).replace(/[^\n]/g, '').length;
  const file = name.length > MAX_PLACE_LENGTH ? `...${name.slice(-MAX_PLACE_LENGTH)}` : name;
  const placeOf = (line: number): Place => `${file}:${line + skippedLines}`;

  if (text === '') throw unreadable(name, 'the file is empty');
  if (!/^[<(;]/.test(text)) {
    throw unreadable(placeOf(1), `this is neither XML nor an HLA 1.3 FED file: it begins ${quote(text.slice(0, 20))}`);
  }
  if (/^<(!doctype\s+)?html\b/i.test(text)) {
    throw invalid(placeOf(1), 'the root element is "html", so this is a web page; download the raw file');
  }
  const isFed = !text.startsWith('<');
  const model = (isFed ? parseFed : parseXml)(text, placeOf, allowance);
  if (model.tag !== 'objectmodel') throw invalid(model.at, `the root element is ${quote(model.tag)}, not objectModel`);

  const spaces = [...childrenOf(model, 'routingspace'), ...childrenOf(model, 'spaces', 'routingspace')];
  const context: ClassContext = { spaces: dimensionsBySpace(spaces), isFed, allowance };
  // Editors leave blank rows in the tables that a model does not use.
  const rows = (table: string, row: string): Element[] =>
    childrenOf(model, table, row).filter((element) => entryOf(element, 'name') !== undefined);
  const dimensions = [...rows('dimensions', 'dimension'), ...spaces.flatMap((space) => childrenOf(space, 'dimension'))];
  return {
    name,
    objectClasses: readClasses(model, OBJECTS, context),
    interactionClasses: readClasses(model, INTERACTIONS, context),
    dimensions: dimensions.map(readDimension),
    transportations: rows('transportations', 'transportation').map((element) => ({
      name: standardTransportation(nameOf(element, 'a transportation')),
      at: element.at,
    })),
    updateRates: rows('updaterates', 'updaterate').map(readUpdateRate),
    dataTypes: readDataTypes(model),
    switches: readSwitches(model),
  };
}
