import { connect, type Socket } from 'node:net';
import ssh2, { type ClientChannel } from 'ssh2';
import { type Channel, ConnectError, formatAddress } from './channel.ts';

export interface SshCredentials {
  readonly user: string;
  /** Tried in order, then the agent's keys, then the password. */
  readonly keys?: readonly ssh2.ParsedKey[];
  /** The path of an agent's socket. */
  readonly agent?: string | undefined;
  readonly password?: string | undefined;
}

export interface SshClientOptions extends SshCredentials {
  readonly host: string;
  readonly port: number;
  readonly subsystem: string;
  readonly timeoutMs: number;
  /** Also offers the broken algorithms that are all that some old routers have. */
  readonly legacyAlgorithms?: boolean;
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
  const { host, port, user, subsystem, timeoutMs } = options;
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
      // An agent that cannot be reached, or will not sign, only means that the next way to log in is tried.
      if (error.level === 'agent') return;
      if (objection !== undefined) fail('identity', objection);
      else if (error.level === 'client-authentication') fail('login', `the login of user "${user}" was refused`);
      else if (/no matching/.test(error.message)) fail('algorithms', describeMismatch(error, options));
      else fail('network', NETWORK_CAUSES[error.code ?? ''] ?? error.message);
    });
    client.on('close', () => fail('network', 'the peer closed the connection during the SSH handshake'));
    client.on('ready', () =>
      client.subsys(subsystem, (error, stream) => {
        if (error) return fail('service', `the SSH subsystem "${subsystem}" was refused`);
        clearTimeout(timer);
        resolve(toChannel(client, socket, stream));
      }),
    );

    client.connect({
      sock: socket,
      username: user,
      authHandler: loginAttempts(options),
      readyTimeout: 0,
      algorithms: algorithmsFor(options),
      hostVerifier: (key: Buffer): boolean => {
        objection = options.objectToHostKey(key);
        return objection === undefined;
      },
    });
  });
}

/** Skips the ways that the server does not offer, since each failed attempt may count toward locking the account. */
function loginAttempts({ user: username, keys = [], agent, password }: SshCredentials): ssh2.AuthHandlerMiddleware {
  const attempts: ssh2.AnyAuthMethod[] = [{ type: 'none', username }];
  for (const key of keys) attempts.push({ type: 'publickey', username, key });
  if (agent !== undefined) attempts.push({ type: 'agent', username, agent });
  if (password !== undefined) {
    attempts.push({ type: 'password', username, password });
    attempts.push({
      type: 'keyboard-interactive',
      username,
      prompt: (_name, _instructions, _language, prompts, answer) => answer(prompts.map(() => password)),
    });
  }
  return (offered, _partialSuccess, next) => {
    const isOffered = ({ type }: ssh2.AnyAuthMethod): boolean =>
      !offered || offered.includes(type === 'agent' ? 'publickey' : type);
    const index = attempts.findIndex(isOffered);
    // Its types lack the `false` by which ssh2 is told that there is nothing left to try.
    (next as (attempt: ssh2.AnyAuthMethod | false) => void)((index >= 0 && attempts.splice(index, 1)[0]) || false);
  };
}

function algorithmsFor({ preferredHostKeys = [], legacyAlgorithms }: SshClientOptions): ssh2.Algorithms {
  const legacy = <Name>(...append: Name[]): Record<'append' | 'prepend' | 'remove', Name[]> => ({
    remove: [],
    prepend: [],
    append: legacyAlgorithms ? append : [],
  });
  return {
    serverHostKey: { ...legacy('ssh-dss' as const), remove: [...preferredHostKeys], prepend: [...preferredHostKeys] },
    kex: legacy('diffie-hellman-group14-sha1', 'diffie-hellman-group-exchange-sha1', 'diffie-hellman-group1-sha1'),
    cipher: legacy('aes256-cbc', 'aes192-cbc', 'aes128-cbc', '3des-cbc'),
    hmac: legacy('hmac-sha1-96', 'hmac-md5'),
  };
}

function describeMismatch({ message }: Error, { legacyAlgorithms }: SshClientOptions): string {
  const cause = message.replace(/^Handshake failed: /, '');
  return legacyAlgorithms ? cause : `${cause}; an old device may need --legacy-algorithms`;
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
