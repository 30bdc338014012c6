import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import ssh2, { type AuthContext, type Connection, type ServerChannel } from 'ssh2';
import type { AcceptedChannel, Listener } from './channel.ts';

export type Proof = { readonly password: string } | { readonly publicKey: Buffer };

export interface SshOffer {
  readonly methods: readonly ('publickey' | 'password' | 'keyboard-interactive')[];
  /** Default: those of ssh2. */
  readonly keyExchanges?: readonly ssh2.KexAlgorithm[];
}

export interface SshServerOptions extends SshOffer {
  readonly host: string;
  readonly port: number;
  readonly hostKey: string;
  /** A public key arrives in SSH wire format, and its signature is checked here. */
  authenticate(user: string, proof: Proof): boolean;
  readonly subsystems: ReadonlyMap<string, (channel: AcceptedChannel) => void>;
}

const LOGIN_TIME_MS = 30_000;
const MAX_LOGIN_ATTEMPTS = 10;

export async function listenSsh(options: SshServerOptions): Promise<Listener> {
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket);
    socket.on('close', () => sockets.delete(socket)).on('error', () => socket.destroy());
    serveSocket(socket, options);
  });
  server.listen(options.port, options.host);
  await once(server, 'listening');
  return {
    port: (server.address() as AddressInfo).port,
    async close() {
      for (const socket of sockets) socket.destroy();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}

// One ssh2 server a socket, because ssh2 does not tell which socket a connection runs on.
function serveSocket(socket: Socket, options: SshServerOptions): void {
  const loginTimer = setTimeout(() => socket.destroy(), LOGIN_TIME_MS);
  socket.once('close', () => clearTimeout(loginTimer));
  const algorithms = options.keyExchanges && { kex: [...options.keyExchanges] };
  const server = new ssh2.Server({ hostKeys: [options.hostKey], ident: 'ncspec', algorithms }, (connection) => {
    let user = '';
    let attempts = 0;
    connection.on('error', () => socket.destroy());
    connection.on('authentication', (context) => {
      user = context.username;
      const decide = (isAccepted: boolean): void =>
        isAccepted ? context.accept() : context.reject([...options.methods]);
      if (++attempts > MAX_LOGIN_ATTEMPTS) connection.end();
      else if (!options.methods.some((method) => method === context.method)) decide(false);
      else if (context.method !== 'keyboard-interactive') decide(isGenuine(context, options));
      else {
        context.prompt({ prompt: 'Password: ', echo: false }, (answers) => {
          // If the client gives up, ssh2 passes an Error here.
          if (Array.isArray(answers)) decide(options.authenticate(context.username, { password: answers[0] ?? '' }));
        });
      }
    });
    connection.on('ready', () => {
      clearTimeout(loginTimer);
      serveSubsystems(connection, socket, user, options);
    });
  });
  server.injectSocket(socket);
}

function isGenuine(context: AuthContext, { authenticate }: SshServerOptions): boolean {
  if (context.method === 'password') return authenticate(context.username, { password: context.password });
  if (context.method !== 'publickey' || !authenticate(context.username, { publicKey: context.key.data })) return false;
  // Without a signature the client only asks whether the key would do, and accepting logs nobody in.
  if (!context.signature || !context.blob) return true;
  const key = ssh2.utils.parseKey(context.key.data);
  return !(key instanceof Error) && key.verify(context.blob, context.signature, context.hashAlgo) === true;
}

function serveSubsystems(connection: Connection, socket: Socket, user: string, options: SshServerOptions): void {
  // A client may open any number of channels, each with a listener for the socket's end.
  socket.setMaxListeners(0);
  connection.on('session', (acceptSession) => {
    acceptSession().on('subsystem', (accept, reject, { name }) => {
      const serve = options.subsystems.get(name);
      if (serve) serve(toChannel(accept(), socket, user));
      else reject?.();
    });
  });
}

function toChannel(stream: ServerChannel, socket: Socket, user: string): AcceptedChannel {
  stream.on('error', () => socket.destroy());
  const closed = new Promise<void>((resolve) => {
    const settle = (): void => {
      socket.off('close', settle);
      resolve();
    };
    // Not on `end`: a client that has sent its last request still waits for the replies.
    stream.once('close', settle);
    socket.once('close', settle);
  });
  return {
    stream,
    closed,
    user,
    sourceHost: socket.remoteAddress ?? '',
    close() {
      if (!stream.writable) return;
      stream.exit(0);
      stream.end();
    },
    abort: () => void socket.destroy(),
  };
}
