import { connect, type Socket } from 'node:net';
import ssh2, { type ClientChannel } from 'ssh2';
import { type Channel, ConnectError, formatAddress } from './channel.ts';

export interface SshCredentials {
  readonly user: string;
  readonly privateKey?: string | undefined;
  readonly passphrase?: string | undefined;
  readonly password?: string | undefined;
}

export interface SshClientOptions extends SshCredentials {
  readonly host: string;
  readonly port: number;
  readonly subsystem: string;
  readonly timeoutMs: number;
  /** Host key algorithms to offer first, so that a server with several keys shows the one we know. */
  readonly preferredHostKeys?: readonly ssh2.ServerHostKeyAlgorithm[];
  /** Returns why the key is refused, if it is. Must not be async: ssh2 takes a promise for consent. */
  objectToHostKey(key: Buffer): string | undefined;
}

const NETWORK_CAUSES: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'nothing listens on that port (connection refused)',
  ECONNRESET: 'the peer reset the connection',
  ENOTFOUND: 'the host name is not known',
  EAI_AGAIN: 'the host name could not be looked up',
  EHOSTUNREACH: 'there is no route to the host',
  ENETUNREACH: 'there is no route to the network',
};

export function connectSsh(options: SshClientOptions): Promise<Channel> {
  const { host, port, user, privateKey, passphrase, password, subsystem, timeoutMs } = options;
  const socket = connect({ host, port, noDelay: true });
  const client = new ssh2.Client();

  return new Promise((resolve, reject) => {
    let objection: string | undefined;
    const fail = (stage: ConnectError['stage'], cause: string): void => {
      clearTimeout(timer);
      socket.destroy();
      reject(new ConnectError(stage, `${formatAddress(host, port)}: ${cause}`));
    };
    const timer = setTimeout(() => fail('network', `no SSH session within ${timeoutMs / 1000} s`), timeoutMs);

    client.on('error', (error: Error & { level?: string; code?: string }) => {
      if (objection !== undefined) fail('identity', objection);
      else if (error.level === 'client-authentication') fail('login', `the login of user "${user}" was refused`);
      else fail('network', NETWORK_CAUSES[error.code ?? ''] ?? error.message);
    });
    client.on('close', () => fail('network', 'the peer closed the connection during the SSH handshake'));
    client.on('keyboard-interactive', (_name, _instructions, _language, prompts, answer) =>
      answer(prompts.map(() => password ?? '')),
    );
    client.on('ready', () =>
      client.subsys(subsystem, (error, stream) => {
        if (error) return fail('service', `the SSH subsystem "${subsystem}" was refused`);
        clearTimeout(timer);
        resolve(toChannel(client, socket, stream));
      }),
    );

    const preferred = [...(options.preferredHostKeys ?? [])];
    client.connect({
      sock: socket,
      username: user,
      privateKey,
      passphrase,
      password,
      tryKeyboard: password !== undefined,
      readyTimeout: 0,
      algorithms: { serverHostKey: { remove: preferred, prepend: preferred, append: [] } },
      hostVerifier: (key: Buffer): boolean => {
        objection = options.objectToHostKey(key);
        return objection === undefined;
      },
    });
  });
}

const CLOSE_GRACE_MS = 1000;

function toChannel(client: ssh2.Client, socket: Socket, stream: ClientChannel): Channel {
  stream.on('error', () => socket.destroy());
  stream.stderr.resume();
  const closed = new Promise<void>((resolve) => {
    stream.once('end', resolve).once('close', resolve);
    socket.once('close', resolve);
  });
  return {
    stream,
    closed,
    close() {
      stream.end(() => client.end());
      setTimeout(() => socket.destroy(), CLOSE_GRACE_MS).unref();
    },
    abort: () => void socket.destroy(),
  };
}
