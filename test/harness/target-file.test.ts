import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { loadTargetFile } from '../../harness/target/target-file.ts';
import { InputError } from '../../protocol/text-file.ts';
import { scratchFolder } from '../support/command.ts';

process.env.NCSPEC_TEST_PASSWORD = 'secret';
const SSH = 'ssh:\n  host: localhost\n  user: admin\n  password: { env: NCSPEC_TEST_PASSWORD }\n';
const PLAYGROUND = `${SSH}playground:\n  namespaces: { u: "urn:u" }\n  key: u:name\n  leaf: u:phone\n`;

function load(t, content) {
  const file = join(scratchFolder(t), 'lab.yaml');
  writeFileSync(file, content);
  return loadTargetFile(file);
}

test('values stay strings, and the port defaults to 830', (t) => {
  t.like(load(t, SSH.replace('admin', '007')).netconf, { port: 830, login: { user: '007', password: 'secret' } });
});

const NAMED = `name: größe\n${SSH}`;
const SAVED_AS = {
  'UTF-8 with a byte-order mark': Buffer.from(`\ufeff${NAMED}`),
  'CRLF line ends': NAMED.replaceAll('\n', '\r\n'),
  'UTF-16LE': Buffer.from(`\ufeff${NAMED}`, 'utf16le'),
  'UTF-16BE': Buffer.from(`\ufeff${NAMED}`, 'utf16le').swap16(),
  'UTF-16 without a mark': Buffer.from(NAMED, 'utf16le'),
};

for (const [form, content] of Object.entries(SAVED_AS)) {
  test(`reads ${form}`, (t) => void t.like(load(t, content), { name: 'größe', netconf: { host: 'localhost' } }));
}

const MISTAKES = [
  [SSH.replace('host', 'hots'), /lab.yaml:2: ssh.hots: unknown key; did you mean "host"\?/],
  [`${SSH}colour: red\n`, /lab.yaml:5: colour: unknown key; the keys here are .*playground/],
  [`${SSH}allow: writes\n`, /lab.yaml:5: allow: must be read or write or disrupt; did you mean "write"\?/],
  [`${SSH}  port: 83000\n`, /lab.yaml:5: ssh.port: must be 1 to 65535/],
  [SSH.replace('  host: localhost\n', ''), /lab.yaml:1: ssh.host: is missing/],
  [SSH.replace('{ env: NCSPEC_TEST_PASSWORD }', 'hunter2'), /lab.yaml:4: ssh.password: must be \{ env: NAME \}/],
  [SSH.replace('NCSPEC_TEST_PASSWORD', 'NCSPEC_UNSET'), /lab.yaml:4: ssh.password: .*NCSPEC_UNSET is not set/],
  [`${SSH}  identity: absent.key\n`, /lab.yaml:5: ssh.identity: cannot read .*absent.key: no such file/],
  [`${SSH}  identity: lab.yaml\n`, /lab.yaml:5: ssh.identity: lab.yaml cannot be used as a key/],
  [`${SSH}restricted: { usr: guest }\n`, /lab.yaml:5: restricted.usr: unknown key; did you mean "user"\?/],
  [`${SSH}restart: reboot now\n`, /lab.yaml:5: restart: must be a list/],
  [`${SSH}format: 2\n`, /lab.yaml:5: format: .*reads format 1/],
  [`${SSH}allow: read\nallow: write\n`, /lab.yaml:6: .*unique/],
  [`${PLAYGROUND}  list: /v:top/u:user\n`, /lab.yaml:9: playground.list: .*prefix/],
  [`${PLAYGROUND}  list: /u:user[u:name='a']\n`, /lab.yaml:9: playground.list: .*without a key/],
  [Buffer.from(NAMED, 'latin1'), /lab.yaml:1: the text is not UTF-8/],
  [`${SSH}command: [x]\n`, /lab.yaml:5: command: cannot stand beside "ssh"/],
  [`${SSH}  hostKey: ab:cd\n`, /lab.yaml:5: ssh.hostKey: must be a fingerprint/],
  [`${SSH}  legacyAlgorithms: maybe\n`, /lab.yaml:5: ssh.legacyAlgorithms: must be true or false/],
  ['name: lab\n', /lab.yaml:1: there is no endpoint/],
  [`name:\u00a0lab\n${SSH}`, /lab.yaml:1: .*no-break space/],
  [`\`\`\`yaml\n${SSH}`, /lab.yaml:1: .*fence/],
  ['', /lab.yaml:1: must be a mapping/],
];

for (const [content, message] of MISTAKES) {
  test(`complains ${message.source}`, (t) =>
    void t.throws(() => load(t, content), { instanceOf: InputError, message }));
}
