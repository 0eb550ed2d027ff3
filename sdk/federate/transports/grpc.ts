import { isIP } from 'node:net';
import { checkServerIdentity } from 'node:tls';
import {
  type ChannelCredentials,
  type ChannelOptions,
  Client,
  credentials,
  Metadata,
  type StatusObject,
  status,
} from '@grpc/grpc-js';
import { RtiError } from '../../../proto/error.js';
import { CONNECT_METHOD } from '../../../proto/grpc-method.js';
import { WINDOW_BYTES } from '../../../proto/resumable.js';
import type { Channel, ChannelListener } from '../../../proto/transport.js';
import { connectionError, type Target } from './target.js';

const CHANNEL_OPTIONS = {
  'grpc.max_receive_message_length': -1,
  // A connection of its own for each federate, so that those of one process do not fail together.
  'grpc.use_local_subchannel_pool': 1,
  'grpc.enable_retries': 0,
  'grpc.enable_channelz': 0,
  'grpc.enable_http_proxy': 0,
  'grpc.service_config_disable_resolution': 1,
  'grpc-node.flow_control_window': WINDOW_BYTES,
};

/** The client notices a dead RTI by pings. One that it misses through being busy itself costs only a resume. */
const PING_OPTIONS = { 'grpc.keepalive_time_ms': 10_000, 'grpc.keepalive_timeout_ms': 20_000 };

/** How long the RTI gets to end a stream that the client has ended. */
const CLOSE_GRACE_MS = 1000;

function pem(text: string | Buffer | undefined): Buffer | null {
  return text === undefined ? null : Buffer.from(text);
}

function securityOf({ endpoint, tls }: Target): [ChannelCredentials, ChannelOptions] {
  if (!tls || 'path' in endpoint) return [credentials.createInsecure(), {}];
  const { host } = endpoint;
  const secure = credentials.createSsl(pem(tls.ca), pem(tls.key), pem(tls.cert), {
    checkServerIdentity: (_serverName, certificate) => checkServerIdentity(host, certificate),
  });
  // grpc-js always sends a server name, and TLS forbids an IP address as one. The certificate must still be the host's.
  return [secure, isIP(host) ? { 'grpc.ssl_target_name_override': 'unnamed.invalid' } : {}];
}

export function openGrpc(target: Target, listener: ChannelListener, isLifeline: boolean): Channel {
  const { address, token } = target;
  const [channelCredentials, tlsOptions] = securityOf(target);
  const client = new Client(`dns:${address.replace(/^\w+:\/\//, '')}`, channelCredentials, {
    ...CHANNEL_OPTIONS,
    ...tlsOptions,
    ...(!isLifeline && PING_OPTIONS),
  });
  const metadata = new Metadata();
  if (token) metadata.set('authorization', `Bearer ${token}`);
  const { path, requestSerialize, responseDeserialize } = CONNECT_METHOD;
  const stream = client.makeBidiStreamRequest(path, requestSerialize, responseDeserialize, metadata);
  let closing: NodeJS.Timeout | undefined;

  stream.on('data', (frame: Uint8Array) => listener.onFrame(frame));
  // The status says the same.
  stream.on('error', () => {});
  stream.on('status', ({ code, details }: StatusObject) => {
    clearTimeout(closing);
    client.close();
    const cause =
      code === status.UNAUTHENTICATED
        ? new RtiError('InvalidCredentials', details)
        : connectionError(target, details.trim());
    // Frames that came before the status may still be in the stream's buffer.
    setImmediate(() => listener.onClose(cause));
  });
  return {
    send: (frame) => void stream.write(frame),
    close() {
      stream.end();
      closing ??= setTimeout(() => stream.cancel(), CLOSE_GRACE_MS).unref();
    },
  };
}
