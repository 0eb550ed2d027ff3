import { RtiError } from '../../proto/error.js';
import type { Callback } from '../../proto/frames.js';
import type { Call } from '../../proto/generated/calls.js';
import { INTEGER_TIME } from '../../proto/time.js';
import { fomLimits, overLimit } from '../core/limits.js';
import type { Host, HostedConnection, Peer } from '../session/host.js';
import { encodeCallback, encodeEvolvedCallback } from './callbacks.js';
import { decodeRequest, type Request } from './calls.js';
import {
  authenticate,
  type ConnectArguments,
  heartbeatSeconds,
  isEvolved,
  USUAL_HEARTBEAT_SECONDS,
} from './connect.js';
import { encodeException, evolvedClientOf } from './exceptions.js';
import type { Frame } from './frame.js';
import { ModuleOpener } from './modules.js';

/** Takes an encoded `CallResponse`. */
type Respond = (response: Uint8Array) => void;

/** Stands between one session and the host: it runs encoded calls, and encodes callbacks in the client's dialect. */
export class Interpreter {
  /** Set from the federate's `connect` until its `disconnect`. */
  connection: HostedConnection | undefined;
  isEvolved = false;
  heartbeatSeconds = USUAL_HEARTBEAT_SECONDS;
  clientHost: string | undefined;
  /** A session gets one try at the token. */
  #refusal: RtiError | undefined;

  constructor(
    private readonly host: Host,
    private readonly peer: Peer,
  ) {}

  /** Responds once, before any callback that the call causes, or throws a `ProtocolViolation`. */
  run({ payload, payloadBytes }: Frame, respond: Respond): void {
    const { limits } = this.host.settings;
    let request: Request | undefined;
    try {
      if (!payload) throw overLimit(limits, 'messageBytes', `A call of ${payloadBytes} bytes`);
      request = decodeRequest(payload, this.connection?.state.federate?.federation.timeDomain === INTEGER_TIME);
      const { method, fields } = request;
      if (!method.toCall) {
        this.#connect(fields);
        respond(method.encodeResponse({}));
      } else if (this.connection) {
        this.#call(this.connection, method.toCall(fields, new ModuleOpener(fomLimits(limits))), request, respond);
      } else {
        throw new RtiError('NotConnected', `Connect before calling ${method.name}.`);
      }
    } catch (error) {
      if (!(error instanceof RtiError)) throw error;
      respond(this.#exception(error, request));
    }
  }

  encode(callback: Callback): Uint8Array[] {
    return this.isEvolved ? encodeEvolvedCallback(callback) : encodeCallback(callback);
  }

  close(reason: string): void {
    const { connection } = this;
    this.connection = undefined;
    connection?.close(reason);
  }

  #connect(connect: ConnectArguments): void {
    const { access, log } = this.host.settings;
    if (this.connection) throw new RtiError('AlreadyConnected', 'This session is connected. Disconnect first.');
    if (this.#refusal) throw this.#refusal;
    this.isEvolved = isEvolved(connect);
    this.heartbeatSeconds = heartbeatSeconds(connect);
    try {
      this.connection = this.host.connect(this.peer, authenticate(access, connect));
    } catch (error) {
      if (error instanceof RtiError) {
        this.#refusal = error;
        log.warn({ frontEnd: 'HLA', reason: error.message }, 'refused a connect');
      }
      throw error;
    }
    this.connection.state.host = this.clientHost;
    if (this.isEvolved) this.connection.state.dialect = 'evolved';
  }

  #call(connection: HostedConnection, call: Call, request: Request, respond: Respond): void {
    let isRefused = false;
    connection.call(call, (outcome) => {
      isRefused = outcome instanceof RtiError;
      respond(outcome instanceof RtiError ? this.#exception(outcome, request) : request.method.encodeResponse(outcome));
    });
    if (call.kind === 'disconnect' && !isRefused) this.close('it disconnected');
  }

  #exception(error: RtiError, request: Request | undefined): Uint8Array {
    return encodeException(error, this.isEvolved ? evolvedClientOf(request) : 'hla4');
  }
}
