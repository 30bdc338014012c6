import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument } from 'yaml';
import { z } from 'zod';
import { InputError, readTextFile } from '../protocol/text-file.ts';
import { suggest } from './near-miss.ts';

export type KeyPath = readonly PropertyKey[];

/** A YAML file that a user wrote. Every complaint about it names the file, the line and the key. */
export class YamlFile {
  private readonly lines = new LineCounter();
  readonly document: Document;

  constructor(readonly file: string) {
    const text = readTextFile(file);
    // The failsafe schema keeps every value a string: a user named 007 is not user 7.
    this.document = parseDocument(text, {
      schema: 'failsafe',
      lineCounter: this.lines,
      prettyErrors: false,
    });
    const [error] = this.document.errors;
    if (!error) return;
    const { line } = this.lines.linePos(error.pos[0]);
    throw new InputError(`${file}:${line}: ${pastingMistake(text.split('\n')[line - 1] ?? '') ?? error.message}`);
  }

  read<Output>(schema: z.ZodType<Output>): Output {
    const result = schema.safeParse(this.toPlain(), { reportInput: true });
    if (result.success) return result.data;
    const issues = result.error.issues.flatMap((issue) => innermost(issue, []));
    // A misspelt key also shows as a missing one, and the spelling is the cause.
    const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
    if (!issue) throw this.complain([], 'is not valid');
    if (issue.code !== 'unrecognized_keys') throw this.complain(issue.path, describeIssue(issue));
    const [key = ''] = issue.keys;
    const known = issue.message.split(', ');
    throw this.complain(
      [...issue.path, key],
      `unknown key${suggest(key, known) || `; the keys here are ${issue.message}`}`,
    );
  }

  complain(path: KeyPath, cause: string): InputError {
    const key = path.length === 0 ? '' : `${path.join('.')}: `;
    return new InputError(`${this.file}:${this.lineOf(path)}: ${key}${cause}`);
  }

  private toPlain(): unknown {
    try {
      return this.document.toJS();
    } catch (error) {
      throw this.complain([], error instanceof Error ? error.message : String(error));
    }
  }

  /** The line of the key, or of its nearest ancestor that is there. */
  private lineOf(path: KeyPath): number {
    if (path.length === 0) return 1;
    const parent = this.document.getIn(path.slice(0, -1), true);
    const node = isMap(parent)
      ? parent.items.find(({ key }) => isScalar(key) && key.value === path.at(-1))?.key
      : this.document.getIn(path, true);
    return isNode(node) && node.range ? this.lines.linePos(node.range[0]).line : this.lineOf(path.slice(0, -1));
  }
}

/** What copying from a web page brings along, and the parser's own words do not reveal. */
function pastingMistake(line: string): string | undefined {
  if (line.startsWith('```')) return 'this is the fence of a Markdown code block; delete it';
  return line.includes('\u00a0') ? 'the line holds a no-break space; type a blank instead' : undefined;
}

/** A mapping that refuses other keys. It reports the keys that it has, from which `read` suggests one. */
export function mapping<Shape extends z.ZodRawShape>(
  shape: Shape,
  ifNoMapping?: string,
): z.ZodObject<Shape, z.core.$strict> {
  const error = ({ code }: { code?: string }): string | undefined =>
    code === 'unrecognized_keys' ? Object.keys(shape).join(', ') : ifNoMapping;
  return z.strictObject(shape, { error });
}

export function formatNumber(format: number): z.ZodString {
  return z.string().refine((value) => value === String(format), `this version of ncspec reads format ${format}`);
}

/** Of a union's alternatives, the one that the user meant is the one that failed deepest. */
function innermost(issue: z.core.$ZodIssue, above: KeyPath): z.core.$ZodIssue[] {
  const path = [...above, ...issue.path];
  if (issue.code !== 'invalid_union') return [{ ...issue, path }];
  const meant = issue.errors.find((issues) =>
    issues.some((inner) => inner.path.length > 0 || inner.code === 'unrecognized_keys'),
  );
  return meant ? meant.flatMap((inner) => innermost(inner, path)) : [{ ...issue, path }];
}

const KINDS: Readonly<Record<string, string>> = {
  object: 'a mapping of keys to values',
  record: 'a mapping of keys to values',
  array: 'a list, such as [a, b]',
  tuple: 'a list, such as [a, b]',
  string: 'a single value',
};

function describeIssue(issue: z.core.$ZodIssue): string {
  if (issue.input === undefined && issue.path.length > 0) return 'is missing';
  if (issue.code === 'invalid_value' && issue.message.startsWith('Invalid')) {
    const choices = issue.values.map(String);
    return `must be ${choices.join(' or ')}${typeof issue.input === 'string' ? suggest(issue.input, choices) : ''}`;
  }
  const isOurs = !issue.message.startsWith('Invalid input');
  return issue.code === 'invalid_type' && !isOurs
    ? `must be ${KINDS[issue.expected] ?? issue.expected}`
    : issue.message;
}
