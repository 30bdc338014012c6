import { spawnSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { BASE_1_0, BASE_1_1 } from '../../protocol/netconf/names.ts';
import { frame, MessageDecoder } from '../../protocol/transport/framing.ts';
import { parseXml } from '../../protocol/xml/parse.ts';
import { writeXml } from '../../protocol/xml/write.ts';
import { SHOP_MODULE } from '../reference-server/support/device.ts';
import {
  copy,
  edit,
  find,
  get,
  getConfig,
  hello,
  IETF,
  leaves,
  lock,
  motto,
  outline,
  rpc,
  tag,
  textOf,
} from '../reference-server/support/messages.ts';
import { serve } from '../reference-server/support/serve.ts';
import { specsFolder } from './support/specs.ts';

/** Pipes the hello and all requests into OpenSSH at once, followed by the end of input. */
function pipe({ host, port, user, identity, knownHosts }, requests, framing = 'chunked') {
  const greeting = frame(hello([framing === 'chunked' ? BASE_1_1 : BASE_1_0]), 'end-of-message');
  const input = Buffer.concat([greeting, ...requests.map((request) => frame(rpc(request), framing))]);
  const options = [
    `UserKnownHostsFile="${knownHosts}"`,
    'StrictHostKeyChecking=yes',
    'BatchMode=yes',
    'IdentitiesOnly=yes',
    'IdentityAgent=none',
  ];
  const args = [
    '-F',
    'none',
    '-i',
    identity,
    ...options.flatMap((option) => ['-o', option]),
    '-p',
    String(port),
    `${user}@${host}`,
    '-s',
    'netconf',
  ];
  const { error, status, stdout, stderr } = spawnSync('ssh', args, { input, maxBuffer: 2 ** 26, timeout: 120_000 });
  if (!stdout) throw error;
  const decoder = new MessageDecoder();
  decoder.push(stdout);
  decoder.next();
  decoder.framing = framing;
  const replies = [];
  for (let message = decoder.next(); message; message = decoder.next()) replies.push(parseXml(message));
  return { status, stderr: String(stderr), replies };
}

for (const framing of ['chunked', 'end-of-message']) {
  test.serial(`OpenSSH gets every reply to piped requests, in ${framing} framing`, async (t) => {
    const { ssh } = (await serve(t, '--yang', SHOP_MODULE)).target;
    // Larger than an SSH window, so that the input ends while replies are still waiting.
    const long = 'é'.repeat(1_500_000);

    const first = pipe(ssh, [lock('running'), edit(motto(long)), getConfig(), getConfig()], framing);
    const second = pipe(ssh, [lock('running'), '<close-session/>'], framing);

    t.like(first, { status: 0, stderr: '' });
    t.deepEqual(
      first.replies.map((reply) => textOf(reply, 'motto') === long),
      [false, false, true, true],
    );
    t.deepEqual([second.status, ...second.replies.map(outline)], [0, 'ok', 'ok']);
  });
}

test.serial("OpenSSH logs the restricted user in, but not with another's key", async (t) => {
  const { ssh, restricted } = (await serve(t, '--yang', SHOP_MODULE)).target;
  t.deepEqual(pipe({ ...ssh, ...restricted }, [edit(motto('m'))]).replies.map(outline), ['access-denied']);
  t.regex(pipe({ ...ssh, identity: restricted.identity }, []).stderr, /Permission denied/);
});

const PUBLISHED = join(specsFolder(), 'yang', 'rfc');
const newest = (name) =>
  join(
    PUBLISHED,
    readdirSync(PUBLISHED)
      .sort()
      .findLast((file) => file.startsWith(`${name}@`)),
  );
const CHOSEN = [
  'ietf-interfaces',
  'ietf-ip',
  'iana-if-type',
  'ietf-access-control-list',
  'ietf-packet-fields',
  'ietf-ethertypes',
];
const OWN = ['ietf-yang-library', 'ietf-datastores', 'ietf-netconf-monitoring', 'ietf-netconf-acm'];

const address = (ip) => tag(`ipv4 xmlns="${IETF}ip"`, tag('address', leaves({ ip, 'prefix-length': 24 })));
const ethernet = (ip) =>
  tag(
    `interfaces xmlns="${IETF}interfaces" xmlns:t="urn:ietf:params:xml:ns:yang:iana-if-type"`,
    tag('interface', leaves({ name: 'eth0', type: 't:ethernetCsmacd' }) + address(ip)),
  );
const ACE = leaves({ name: 'one', matches: tag('ipv4', tag('protocol', 6)), actions: tag('forwarding', 'accept') });
const acls = (attachedTo) =>
  tag(
    `acls xmlns="${IETF}access-control-list"`,
    tag('acl', leaves({ name: 'web', type: 'ipv4-acl-type', aces: tag('ace', ACE) })) +
      tag(
        'attachment-points',
        tag(
          'interface',
          leaves({ 'interface-id': attachedTo, ingress: tag('acl-sets', tag('acl-set', tag('name', 'web'))) }),
        ),
      ),
  );

for (const [title, yang] of [
  ['interfaces, IP and ACL', CHOSEN.map(newest)],
  ['all published modules', [PUBLISHED]],
]) {
  test.serial(`with ${title}, edits are checked and yanglint accepts the replies`, async (t) => {
    const { dir, target } = await serve(t, ...yang.flatMap((path) => ['--yang', path]));
    const edits = [ethernet('192.0.2.300'), ethernet('192.0.2.1'), acls('eth9'), acls('eth0')].map((config) =>
      edit(config),
    );
    const all = tag(`with-defaults xmlns="${IETF}netconf-with-defaults"`, 'report-all');

    const { replies } = pipe(target.ssh, [
      ...edits,
      copy('running', 'startup'),
      lock('running'),
      get(),
      getConfig(),
      getConfig('startup', all),
    ]);

    t.deepEqual(replies.slice(0, 6).map(outline), ['invalid-value', 'ok', 'data-missing', 'ok', 'ok', 'ok']);
    for (const [index, type] of ['get', 'config', 'config'].entries()) {
      const [data] = find(replies[6 + index], 'data');
      t.deepEqual([textOf(data, 'ip'), textOf(data, 'protocol')], ['192.0.2.1', '6']);
      const file = join(dir, 'reply.xml');
      // Only the modules named below are judged, since report-all adds the defaults of every other.
      const judged = data.children.filter(
        ({ ns }) => index < 2 || [...CHOSEN, ...OWN].some((name) => ns.endsWith(name)),
      );
      writeFileSync(file, judged.map((top) => writeXml(top)).join('\n'));
      const lint = spawnSync('yanglint', ['-p', PUBLISHED, '-t', type, ...[...CHOSEN, ...OWN].map(newest), file], {
        encoding: 'utf8',
      });
      t.is(lint.status, 0, lint.stderr);
    }
  });
}
