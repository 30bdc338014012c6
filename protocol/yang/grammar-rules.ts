import { IDENTIFIER, PREFIXED_IDENTIFIER } from './statement.ts';

export interface ArgumentRule {
  readonly pattern: RegExp;
  /** Completes "expected ...". */
  readonly expected: string;
}

export interface Cardinality {
  readonly required: boolean;
  readonly repeatable: boolean;
  readonly needsYang11: boolean;
}

export interface Rule {
  readonly argument: ArgumentRule | undefined;
  readonly substatements: ReadonlyMap<string, Cardinality>;
}

const syntax = (source: string, expected: string): ArgumentRule => ({
  pattern: new RegExp(`^(?:${source})$`),
  expected,
});
const oneOf = (...words: string[]): ArgumentRule => syntax(words.join('|').replaceAll('.', '\\.'), words.join(' or '));
const spaced = (item: string): string => `\\s*${item}(?:\\s+${item})*\\s*`;

const DESCENDANT = `${PREFIXED_IDENTIFIER}(?:/${PREFIXED_IDENTIFIER})*`;

const text: ArgumentRule = { pattern: /^/, expected: 'a string' };
const name = syntax(IDENTIFIER, 'an identifier');
const reference = syntax(PREFIXED_IDENTIFIER, 'an identifier, with or without a prefix');
const date = syntax('\\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\\d|3[01])', 'a date as YYYY-MM-DD');
const boolean = oneOf('true', 'false');
const natural = syntax('0|[1-9]\\d*', 'a non-negative integer');
const absolutePath = syntax(`/${DESCENDANT}`, 'an absolute schema node identifier such as /a/b');
const descendantPath = syntax(DESCENDANT, 'a descendant schema node identifier such as a/b');

/** A substatement is optional and single, unless marked: `!` exactly one, `*` any number, `+` one or more. `^` is new in 1.1. */
function rule(argument: ArgumentRule | undefined, substatements = ''): Rule {
  const entries = (substatements.match(/\S+/g) ?? []).map((word): [string, Cardinality] => [
    word.replace(/[!*+^]/g, ''),
    { required: /[!+]/.test(word), repeatable: /[*+]/.test(word), needsYang11: word.includes('^') },
  ]);
  return { argument, substatements: new Map(entries) };
}

const DOCS = 'description reference';
const STATUS = `status ${DOCS}`;
const CONDITIONAL = `when if-feature* ${STATUS}`;
const ERRORS = `error-message error-app-tag ${DOCS}`;
const SCOPE = 'typedef* grouping*';
const SHORTHANDS = 'container* leaf* leaf-list* list* anydata*^ anyxml*';
const DATA = `${SHORTHANDS} choice* uses*`;
const MEMBERS = `${DATA} action*^ notification*^`;
const COUNTS = 'min-elements max-elements';
const BODY = `yang-version import* include* organization contact ${DOCS} revision*
  extension* feature* identity* ${SCOPE} ${DATA} augment* rpc* notification* deviation*`;
const AUGMENT = `${CONDITIONAL} ${MEMBERS} case*`;

const operation = rule(name, `if-feature* ${STATUS} ${SCOPE} input output`);
const parameters = rule(undefined, `must*^ ${SCOPE} ${DATA}`);
const opaque = rule(name, `${CONDITIONAL} must* config mandatory`);

/** RFC 7950 §14. A key of two words is for a keyword whose rule depends on its argument or its parent. */
export const RULES: ReadonlyMap<string, Rule> = new Map(
  Object.entries({
    action: operation,
    anydata: opaque,
    anyxml: opaque,
    argument: rule(name, 'yin-element'),
    augment: rule(absolutePath, AUGMENT),
    'augment in-uses': rule(descendantPath, AUGMENT),
    base: rule(reference),
    'belongs-to': rule(name, 'prefix!'),
    bit: rule(name, `if-feature*^ position ${STATUS}`),
    case: rule(name, `${CONDITIONAL} ${DATA}`),
    choice: rule(name, `${CONDITIONAL} default config mandatory case* ${SHORTHANDS} choice*^`),
    config: rule(boolean),
    contact: rule(text),
    container: rule(name, `${CONDITIONAL} must* presence config ${SCOPE} ${MEMBERS}`),
    default: rule(text),
    description: rule(text),
    deviate: rule(oneOf('not-supported', 'add', 'replace', 'delete')),
    'deviate add': rule(text, `units must* unique* default* config mandatory ${COUNTS}`),
    'deviate delete': rule(text, 'units must* unique* default*'),
    'deviate replace': rule(text, `type units default* config mandatory ${COUNTS}`),
    deviation: rule(absolutePath, `deviate+ ${DOCS}`),
    enum: rule(syntax('\\S(?:[\\s\\S]*\\S)?', 'a name with no space around it'), `if-feature*^ value ${STATUS}`),
    'error-app-tag': rule(text),
    'error-message': rule(text),
    extension: rule(name, `argument ${STATUS}`),
    feature: rule(name, `if-feature* ${STATUS}`),
    'fraction-digits': rule(syntax('[1-9]|1[0-8]', 'a number from 1 to 18')),
    grouping: rule(name, `${STATUS} ${SCOPE} ${MEMBERS}`),
    identity: rule(name, `if-feature*^ base* ${STATUS}`),
    'if-feature': rule(text),
    import: rule(name, 'prefix! revision-date description^ reference^'),
    include: rule(name, 'revision-date description^ reference^'),
    input: parameters,
    key: rule(syntax(spaced(PREFIXED_IDENTIFIER), 'leaf names with spaces between them')),
    leaf: rule(name, `${CONDITIONAL} type! units must* default config mandatory`),
    'leaf-list': rule(name, `${CONDITIONAL} type! units must* default*^ config ${COUNTS} ordered-by`),
    length: rule(text, ERRORS),
    list: rule(name, `${CONDITIONAL} must* key unique* config ${COUNTS} ordered-by ${SCOPE} ${MEMBERS}`),
    mandatory: rule(boolean),
    'max-elements': rule(syntax('unbounded|[1-9]\\d*', 'a positive integer or unbounded')),
    'min-elements': rule(natural),
    modifier: rule(oneOf('invert-match')),
    module: rule(name, `namespace! prefix! ${BODY}`),
    must: rule(text, ERRORS),
    namespace: rule(syntax('\\S+', 'a URI')),
    notification: rule(name, `if-feature* must*^ ${STATUS} ${SCOPE} ${DATA}`),
    'ordered-by': rule(oneOf('user', 'system')),
    organization: rule(text),
    output: parameters,
    path: rule(text),
    pattern: rule(text, `modifier^ ${ERRORS}`),
    position: rule(natural),
    prefix: rule(name),
    presence: rule(text),
    range: rule(text, ERRORS),
    reference: rule(text),
    refine: rule(descendantPath, `if-feature*^ must* presence default* config mandatory ${COUNTS} ${DOCS}`),
    'require-instance': rule(boolean),
    revision: rule(date, DOCS),
    'revision-date': rule(date),
    rpc: operation,
    status: rule(oneOf('current', 'deprecated', 'obsolete')),
    submodule: rule(name, `belongs-to! ${BODY}`),
    type: rule(reference, 'base* bit* enum* fraction-digits length path pattern* range require-instance type*'),
    typedef: rule(name, `type! units default ${STATUS}`),
    unique: rule(syntax(spaced(DESCENDANT), 'descendant schema node identifiers with spaces between them')),
    units: rule(text),
    uses: rule(reference, `${CONDITIONAL} refine* augment*`),
    value: rule(syntax('-?(?:0|[1-9]\\d*)', 'an integer')),
    when: rule(text, DOCS),
    'yang-version': rule(oneOf('1', '1.1')),
    'yin-element': rule(boolean),
  }),
);

/** RFC 7952 §3. */
export const ANNOTATION_RULE: Rule = rule(name, `type! units if-feature* ${STATUS}`);

/** A module's statements come in these groups, in this order. All other keywords form the body, which is last. */
export const HEADER_GROUPS: readonly (readonly string[])[] = [
  ['yang-version', 'namespace', 'prefix', 'belongs-to'],
  ['import', 'include'],
  ['organization', 'contact', 'description', 'reference'],
  ['revision'],
];
