export type { Limits } from './core/limits.js';
export type { BoundStatus, FederateStatus, FederationStatus, TimeJson } from './core/status.js';
export type { ExtensionContext, HttpExtension } from './http/extension.js';
export type { Blocked } from './operations/diagnosis.js';
export { type Rti, type RtiOptions, startRti } from './server.js';
export type { TokenRule } from './session/access.js';
export type { TlsSettings } from './session/settings.js';
export type { SaveSummary } from './store/save-file.js';
export type { ListedSave } from './store/saves.js';
