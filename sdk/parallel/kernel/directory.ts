import { types as kinds } from 'node:util';
import { checkDelay, checkPositive, checkWhole, ModelError } from '../error.js';
import type { Model, ProcessType } from '../model.js';
import { Process } from './process.js';

/** A model's processes by name, where each is hosted, and the lookaheads between them. Building one checks the model. */
export class Directory {
  /** The model's `processes`, in their order. */
  readonly declared: readonly Process[];
  /** The lookahead between processes without a link, or undefined when they may not send to each other. */
  readonly openLookahead: number | undefined;
  readonly types: ReadonlyMap<string, ProcessType>;
  private readonly byName = new Map<string, Process>();

  constructor(
    readonly model: Model,
    readonly places: number,
  ) {
    if (!Array.isArray(model?.processes)) throw new ModelError('A model needs an array of `processes`');
    if (model.seed !== undefined) checkWhole('The seed', model.seed, Number.MIN_SAFE_INTEGER);
    if (model.lookahead !== undefined) checkDelay("The model's lookahead", model.lookahead);
    this.openLookahead = model.lookahead ?? (model.links ? undefined : 0);
    this.types = new Map(Object.entries(model.types ?? {}));
    for (const [name, type] of this.types) checkType(`The type "${name}"`, type);
    this.declared = model.processes.map(({ name, type }, index) => {
      if (typeof name !== 'string') throw new ModelError(`Process ${index} needs a string as its name`);
      if (this.byName.has(name)) throw new ModelError(`Two processes are named "${name}"`);
      checkType(`The type of process "${name}"`, type);
      return this.add(name, index);
    });
    for (const [rank, process] of this.declared.toSorted((a, b) => (a.name < b.name ? -1 : 1)).entries()) {
      process.rank = rank;
    }
    this.addLinks();
    this.checkOutside();
  }

  /** Every name met so far. */
  all(): IterableIterator<Process> {
    return this.byName.values();
  }

  /** Any name at all, such as that of a sender in another model. */
  named(name: string): Process {
    return this.byName.get(name) ?? this.add(name, -1);
  }

  /** A name that events may go to. In a model that creates processes, only the event can tell whether it exists. */
  receiver(name: string): Process {
    const process = this.byName.get(name);
    if (process !== undefined && process.index >= 0) return process;
    if (this.types.size === 0 || typeof name !== 'string') throw new ModelError(`There is no process "${name}"`);
    return process ?? this.add(name, -1);
  }

  /** The least delay from one process to another, or undefined when it may not send there. */
  lookahead(from: Process, to: Process): number | undefined {
    return from === to ? 0 : (from.links?.get(to) ?? this.openLookahead);
  }

  private add(name: string, index: number): Process {
    const process = new Process(name, this.model.seed);
    process.index = index;
    this.byName.set(name, process);
    if (this.places > 1) process.place = this.placeOf(process);
    return process;
  }

  private placeOf({ name, index, nameHash }: Process): number {
    const { model, places } = this;
    // A name from another model is only ever a sender, and `place` need not know it.
    if (model.place && (index >= 0 || this.types.size > 0)) {
      return checkWhole(`The place of process "${name}"`, model.place(name, places), 0, places - 1);
    }
    return index >= 0 ? Math.floor((index * places) / model.processes.length) : (nameHash >>> 0) % places;
  }

  private declaredAs(name: string, where: string): Process {
    const process = this.byName.get(name);
    if (!process) throw new ModelError(`${where} names "${name}", which is not among the model's processes`);
    return process;
  }

  private addLinks(): void {
    for (const { from, to, lookahead } of this.model.links ?? []) {
      const link = `The link from "${from}" to "${to}"`;
      const source = this.declaredAs(from, link);
      const target = this.declaredAs(to, link);
      checkDelay(`The lookahead of the link from "${from}" to "${to}"`, lookahead);
      if (source === target) continue;
      source.links ??= new Map();
      // Parallel links act as the fastest of them.
      source.links.set(target, Math.min(lookahead, source.links.get(target) ?? lookahead));
    }
  }

  private checkOutside(): void {
    const { outside } = this.model;
    if (!outside) return;
    checkDelay('`outside.lookahead`', checkPositive('`outside.lookahead`', outside.lookahead));
    const singular = ['region', 'publish', 'subscribe', 'take'].find((key) => key in outside);
    if (singular) throw new ModelError(`There is no \`outside.${singular}\`. Use its plural`);
    if (outside.receives?.length && !outside.route) throw new ModelError('`outside.receives` needs `outside.route`');
    if ((outside.subscribes?.length || outside.takes?.length) && !outside.routeObject) {
      throw new ModelError('`outside.subscribes` and `outside.takes` need `outside.routeObject`');
    }
    if (outside.takes?.length && !outside.name) throw new ModelError('`outside.takes` needs `outside.name`');
    const names = new Set<string>();
    for (const { name, process } of outside.objects ?? []) {
      this.declaredAs(process, `The object "${name}"`);
      if (names.has(name)) throw new ModelError(`Two objects are named "${name}"`);
      names.add(name);
    }
  }
}

function checkType(what: string, type: ProcessType | undefined): void {
  if (typeof type?.handle !== 'function') throw new ModelError(`${what} needs a \`handle\` function`);
  if (kinds.isGeneratorFunction(type.handle) || kinds.isGeneratorFunction(type.start)) {
    throw new ModelError(`${what} has a function* for a handler. To wait, use \`context.schedule\``);
  }
}
