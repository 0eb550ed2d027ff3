import { MOST_MODEL_MIB, refusal } from '../../../sdk/flow/parse.js';
import { checkShape } from '../../../sdk/flow/schema.js';
import { FlowSpecError } from '../../../sdk/flow/spec.js';
import { flowProblems } from '../../../sdk/flow/validate.js';
import { parseJson } from '../../../sdk/json/parse.js';
import { type Draft, isDraft, isValues, MOST_EDGES, MOST_NODES } from '../model/draft.js';
import { partsOf } from '../model/parts.js';
import { withPositions } from './layout.js';

/** Opens a model with mistakes too, if the forms can mend them. Otherwise it throws, with their places and causes. */
export function openFile(content: string | Uint8Array): Draft {
  const written = parseJson(content, MOST_MODEL_MIB, refusal);
  // The checked copy has keywords and names in the one form that the canvas knows.
  const value: unknown = checkShape(written).spec ?? written;
  if (isValues(value) && 'model' in value && !('nodes' in value)) {
    throw new Error('it is an experiment, which "tutti experiment" runs. Open the file of its model instead.');
  }
  if (!isDraft(value)) throw new FlowSpecError(flowProblems(value));
  if (value.nodes.length > MOST_NODES || partsOf([value]).edges.length > MOST_EDGES) {
    throw new RangeError(`the studio opens models of at most ${MOST_NODES} nodes and ${MOST_EDGES} edges`);
  }
  return withPositions(value);
}
