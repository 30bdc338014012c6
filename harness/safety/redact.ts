import { KEY_PREFIX } from '../playground/binding.ts';
import type { CaseResult } from '../report.ts';
import type { Target } from '../target/target.ts';

const MASK = '(redacted)';

// The nodes in which devices keep secrets, in case a filter returns more than it should.
const SECRET_WORDS =
  'password|passwd|passphrase|secret|community|psk|key-?string|key-data|hexadecimal-string|' +
  '(?:private|shared|auth|priv|symmetric|authentication)-key';
// Up to its end tag, or to the end of a text that was cut short.
const SECRET_NODE = new RegExp(
  `(<((?:[\\w.-]{1,99}:)?(?:key|[\\w.-]{0,99}(?:${SECRET_WORDS})[\\w.-]{0,99}))(?:\\s[^<>]*)?(?<!/)>)(?!${KEY_PREFIX})` +
    '(?:<!\\[CDATA\\[.*?\\]\\]>|(?!</\\2\\s*>).)+',
  'gis',
);
const PRIVATE_KEY = /-----BEGIN [A-Z ]*PRIVATE KEY-----[^<]*/g;

function secretsOf({ netconf, restricted }: Target): string[] {
  const logins = [
    netconf.kind === 'ssh' ? netconf.login : undefined,
    typeof restricted === 'object' ? restricted : undefined,
  ];
  const escaped = (secret: string): string => secret.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return logins
    .flatMap((login) => login?.password || [])
    .flatMap((secret) => [escaped(secret).replaceAll('>', '&gt;'), escaped(secret), secret]);
}

/** Takes our own passwords, should the device echo one, and the device's secrets out of all that came from it. */
export function redactor(target: Target): (result: CaseResult) => CaseResult {
  const secrets = secretsOf(target);
  const redact = (text: string): string =>
    secrets
      .reduce((masked, secret) => masked.replaceAll(secret, MASK), text)
      .replace(SECRET_NODE, `$1${MASK}`)
      .replace(PRIVATE_KEY, MASK);
  return (result) => ({
    ...result,
    message: redact(result.message),
    notes: result.notes.map(redact),
    findings: result.findings.map((finding) => ({
      ...finding,
      expected: redact(finding.expected),
      actual: redact(finding.actual),
    })),
    transcript: result.transcript.map((entry) => ({ ...entry, text: redact(entry.text) })),
  });
}
