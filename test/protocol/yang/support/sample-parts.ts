import { module, type Sample } from './modules.ts';

/** Each has one defect. The line that the error must name ends in `//!`. */
export type BrokenSamples = Readonly<Record<string, readonly [reason: RegExp, sample: Sample]>>;

export const raw = (text: string): Sample => [{ file: 'm.yang', text }];
export const yang1 = (body: string): Sample => [module('m', body, '1')];
export const typed = (type: string): string => `leaf a {\n type ${type} //!\n}`;
export const LEAF = 'leaf a { type string; }';
export const IMPORT = 'import o { prefix o; }';
export const OTHER = module(
  'o',
  `container top {
     leaf name { type string; default x; }
     leaf size { type uint8; default 200; }
     list entry { key id; leaf id { type string; } leaf value { type string; } }
   }`,
);
export const withOther = (body: string): Sample => [module('m', `${IMPORT}\n${body}`), OTHER];
