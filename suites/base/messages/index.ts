import type { Topic } from '../topic.ts';
import { closeCases } from './close.ts';
import { envelopeCases } from './envelope.ts';
import { errorCases } from './errors.ts';
import { framingCases } from './framing.ts';
import { helloCases } from './hello.ts';
import { rfc6241, rfc6242 } from './requirements.ts';
import { watcherCases } from './watchers.ts';
import { xmlCases } from './xml.ts';

export const messages: Topic = {
  requirements: [...Object.values(rfc6242), ...Object.values(rfc6241)],
  cases: [...helloCases, ...framingCases, ...xmlCases, ...envelopeCases, ...errorCases, ...closeCases, ...watcherCases],
};
