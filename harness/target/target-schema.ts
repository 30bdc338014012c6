import { z } from 'zod';
import { IMPACTS } from '../report.ts';
import { formatNumber, mapping } from '../yaml-file.ts';
import { OPT_INS } from './target.ts';

export const TARGET_FORMAT = 1;

const text = z.string().min(1, 'is empty');
const port = z
  .string()
  .refine((value) => /^\d{1,5}$/.test(value) && Number(value) >= 1 && Number(value) <= 65_535, 'must be 1 to 65535')
  .transform(Number);
const argv = z.tuple([text], z.string());
const SECRET_FORM = 'must be { env: NAME } or { file: PATH }: secrets are not kept in the target file';
const secret = mapping({ env: text.optional(), file: text.optional() }, SECRET_FORM).refine(
  ({ env, file }) => (env === undefined) !== (file === undefined),
  SECRET_FORM,
);
const flag = z.stringbool({
  truthy: ['true', 'yes', 'on'],
  falsy: ['false', 'no', 'off'],
  error: 'must be true or false',
});
const none = z.literal('none');

const login = { user: text, identity: text.optional(), passphrase: secret.optional(), password: secret.optional() };

const playground = mapping({
  namespaces: z.record(z.string(), text),
  list: text,
  key: text,
  leaf: text,
  required: z.record(z.string(), z.string()).optional(),
});

export const targetSchema = mapping({
  format: formatNumber(TARGET_FORMAT).optional(),
  name: text.optional(),
  ssh: mapping({
    host: text,
    port: port.optional(),
    ...login,
    knownHosts: text.optional(),
    hostKey: text.optional(),
    legacyAlgorithms: flag.optional(),
  }).optional(),
  command: argv.optional(),
  allow: z.enum(IMPACTS).optional(),
  optIn: z.array(z.enum(OPT_INS)).optional(),
  playground: playground.optional(),
  restricted: z
    .union([none, mapping({ ...login, mayNotLock: flag.optional() })], 'must be a login, or none')
    .optional(),
  console: z
    .union(
      [none, mapping({ command: argv.optional(), sshSubsystem: text.optional() })],
      'must be { command: [...] }, { sshSubsystem: NAME }, or none',
    )
    .optional(),
  restart: argv.optional(),
});

export type TargetSettings = z.infer<typeof targetSchema>;
export type LoginSettings = Pick<NonNullable<TargetSettings['ssh']>, keyof typeof login>;
export type PlaygroundSettings = z.infer<typeof playground>;
