import type { Command } from 'commander';
import { registerAloha } from './examples/aloha.js';
import { registerBatchServer } from './examples/batch-server.js';
import { registerElevator } from './examples/elevator.js';
import { registerJackson } from './examples/jackson.js';
import { registerLife } from './examples/life.js';
import { registerMachineRepair } from './examples/machine-repair.js';
import { registerManufacturing } from './examples/manufacturing.js';
import { registerMg1 } from './examples/mg1.js';
import { registerMm1 } from './examples/mm1.js';
import { registerMm1k } from './examples/mm1k.js';
import { registerMmc } from './examples/mmc.js';
import { registerPhold } from './examples/phold.js';
import { registerPredatorPrey } from './examples/predator-prey.js';
import { registerTown } from './examples/town.js';
import { registerTvInspection } from './examples/tv-inspection.js';
import { registerVehicles } from './examples/vehicles.js';

/** In the order of `tutti example --help`. Each adds its own subcommand, and imports its model inside the action. */
const examples: ReadonlyArray<(example: Command) => void> = [
  // One to a line.
  registerMm1,
  registerMmc,
  registerMm1k,
  registerMg1,
  registerJackson,
  registerTvInspection,
  registerBatchServer,
  registerPredatorPrey,
  registerPhold,
  registerLife,
  registerVehicles,
  registerTown,
  registerMachineRepair,
  registerAloha,
  registerElevator,
  registerManufacturing,
];

export function registerExample(program: Command): void {
  const example = program.command('example').description('run a sample model; its source is in federates/examples');
  for (const register of examples) register(example);
}
