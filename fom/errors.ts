import { RtiError } from '../proto/error.js';

/** Where something is written, as `file:line`. */
export type Place = string;

/** Names come from a file, and must not break the line or steer a terminal. */
export function message(at: Place, cause: string): string {
  return `${at}: ${cause}`.replace(
    /\p{Cc}/gu,
    (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

/** Takes a line about something sloppy whose meaning is clear. */
export type Warn = (warning: string) => void;

export function unreadable(at: Place, cause: string): RtiError {
  return new RtiError('ErrorReadingFOM', message(at, cause));
}

export function invalid(at: Place, cause: string): RtiError {
  return new RtiError('InvalidFOM', message(at, cause));
}

export function inconsistent(at: Place, cause: string): RtiError {
  return new RtiError('InconsistentFOM', message(at, cause));
}

export function tooLarge(name: string, bytes: number, limit: number): RtiError {
  return unreadable(name, `its ${bytes} bytes are past the limit of ${limit} for a FOM module`);
}

/** Users' text for a message: quoted, on one line, and short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}...` : text);
}
