export { type ComparedEvent, type Comparison, compareRecordings, type Difference } from './compare.js';
export { RecordingError, type RecordingErrorCode } from './error.js';
export { type RecordedEvent, type RecordedMessage, type RecordedRegion, readRecording } from './events.js';
export { type ExportFormat, eventToJson, exportRecording } from './export.js';
export { type Recorder, type RecordOptions, type RecordResult, record } from './record.js';
export type { Divergence } from './replay/audience.js';
export { type ReplayOptions, type ReplayResult, replay } from './replay/replay.js';
export { type RecordedFederate, type RecordingSummary, summarizeRecording } from './summary.js';
