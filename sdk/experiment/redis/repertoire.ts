import { messageOf } from '../../../proto/error.js';
import { ExperimentError } from '../error.js';
import { powersHash } from '../models/arithmetic.js';
import { describeModel } from '../models/describe.js';
import { kernelHash } from '../models/fingerprint.js';
import { describeFlow } from '../models/flow-model.js';
import type { ModelInfo, ModelSource } from '../models/model.js';
import type { Offer } from './protocol.js';

/** What a worker is willing to run. */
export interface Repertoire {
  /** Its own models. A function is asked for each experiment, and so can read a file as it is then. */
  models?: readonly (ModelSource | (() => Promise<ModelSource>))[] | undefined;
  /** Whether it runs any flow model that is sent to it. By default only if it has no models of its own. */
  anyFlowModel?: boolean | undefined;
}

/** The worker's own model with the offer's hash. Throws the reason if there is none. */
export async function modelFor(offer: Offer | undefined, repertoire: Repertoire): Promise<ModelInfo> {
  const { models = [], anyFlowModel = models.length === 0 } = repertoire;
  if (offer?.kernel !== kernelHash()) {
    throw new ExperimentError('it runs another version of Tutti, or a Node whose Math gives other results');
  }
  const name = JSON.stringify(offer.name);
  if (offer.flow && anyFlowModel) {
    const model = describeFlow(offer.flow);
    if (model.hash === offer.hash) return model;
    throw new ExperimentError(`the model ${name} that it was sent does not match its hash`);
  }
  let reason = `it was not started with the model ${name}`;
  for (const source of models) {
    try {
      const model = await describeModel(typeof source === 'function' ? await source() : source);
      if (model.hash === offer.hash) return model;
      if (model.name !== offer.name) continue;
      reason =
        offer.powers && offer.powers !== powersHash()
          ? `its Node ${process.versions.node} rounds ** otherwise than the experiment's, which could change the model ${name}`
          : `its copy of the model ${name} differs`;
    } catch (error) {
      reason += `, and one of its models does not load: ${messageOf(error)}`;
    }
  }
  throw new ExperimentError(reason);
}
