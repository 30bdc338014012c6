import {
  type ArithmeticOperator,
  AXES,
  type Axis,
  type Chain,
  type ComparisonOperator,
  type Expression,
  type NodeTest,
  type Step,
  type XPath,
  type XPathScope,
} from './ast.ts';
import { errorAt, excerpt, type XPathErrorReason } from './error.ts';
import { namespaceOf, splitName } from './names.ts';
import { isFunctionName, SIGNATURES, type Signature, typeOf } from './signatures.ts';
import { type Token, tokenize } from './tokens.ts';

/** Everything that reads the tree recurses, and only nesting makes the tree deep. */
export const MAX_NESTING = 64;

const NODE_TYPES = ['node', 'text', 'comment', 'processing-instruction'] as const;

function abbreviation(axis: Axis): Step {
  return { axis, test: { kind: 'node' }, predicates: [], abbreviated: true };
}

/** Parses an expression, resolves its names and checks its types, or throws XPathError. */
export function compileXPath(text: string, scope: XPathScope): XPath {
  const { prefixes, defaultNamespace, identityNamespace } = scope;
  return { text, ast: new Parser(text, scope).parse(), prefixes, defaultNamespace, identityNamespace };
}

class Parser {
  readonly #text: string;
  readonly #scope: XPathScope;
  readonly #tokens: readonly Token[];
  #next = 0;
  #nesting = 0;

  constructor(text: string, scope: XPathScope) {
    this.#text = text;
    this.#scope = scope;
    this.#tokens = tokenize(text);
  }

  parse(): Expression {
    const expression = this.#or();
    if (this.#peek().kind !== 'end') this.#unexpected('an operator or the end');
    return expression;
  }

  #nested(parse: () => Expression = () => this.#or()): Expression {
    if (++this.#nesting > MAX_NESTING) this.#fail('budget', `nested more than ${MAX_NESTING} deep`, this.#peek());
    const expression = parse();
    this.#nesting--;
    return expression;
  }

  #or(): Expression {
    return this.#logical('or', () => this.#logical('and', () => this.#equality()));
  }

  #logical(kind: 'or' | 'and', operand: () => Expression): Expression {
    const first = operand();
    const operands = [first];
    while (this.#accept(kind)) operands.push(operand());
    return operands.length === 1 ? first : { kind, operands };
  }

  #equality(): Expression {
    const product = (): Expression => this.#chain('arithmetic', ['*', 'div', 'mod'], () => this.#unary());
    const sum = (): Expression => this.#chain('arithmetic', ['+', '-'], product);
    const relation = (): Expression => this.#chain('comparison', ['<', '<=', '>', '>='], sum);
    return this.#chain('comparison', ['=', '!='], relation);
  }

  #chain<Kind, Operator extends ComparisonOperator | ArithmeticOperator>(
    kind: Kind,
    operators: readonly Operator[],
    operand: () => Expression,
  ): Expression | Chain<Kind, Operator> {
    const first = operand();
    const rest: { operator: Operator; operand: Expression }[] = [];
    for (;;) {
      const operator = operators.find((candidate) => this.#accept(candidate));
      if (operator === undefined) return rest.length === 0 ? first : { kind, first, rest };
      rest.push({ operator, operand: operand() });
    }
  }

  #unary(): Expression {
    return this.#accept('-') ? { kind: 'negation', operand: this.#nested(() => this.#unary()) } : this.#union();
  }

  #union(): Expression {
    const start = this.#peek();
    const first = this.#path();
    if (this.#peek().text !== '|') return first;
    const operands = [this.#nodeSet(first, '"|"', start)];
    while (this.#accept('|')) {
      const next = this.#peek();
      operands.push(this.#nodeSet(this.#path(), '"|"', next));
    }
    return { kind: 'union', operands };
  }

  #path(): Expression {
    const token = this.#peek();
    if (this.#atStep()) return { kind: 'path', start: 'context', steps: this.#furtherSteps([this.#step()]) };
    if (this.#accept('/')) {
      return { kind: 'path', start: 'root', steps: this.#atStep() ? this.#furtherSteps([this.#step()]) : [] };
    }
    if (token.text === '//') return { kind: 'path', start: 'root', steps: this.#furtherSteps([]) };

    const primary = this.#primary();
    const predicates = this.#predicates();
    const start: Expression =
      predicates.length === 0
        ? primary
        : { kind: 'filter', primary: this.#nodeSet(primary, 'a predicate', token), predicates };
    const steps = this.#furtherSteps([]);
    return steps.length === 0 ? start : { kind: 'path', start: this.#nodeSet(start, '"/"', token), steps };
  }

  #atStep(): boolean {
    const { kind, text } = this.#peek();
    if (kind !== 'name') return text === '.' || text === '..' || text === '@';
    return this.#peek(1).text !== '(' || NODE_TYPES.some((type) => type === text);
  }

  #furtherSteps(steps: Step[]): Step[] {
    for (;;) {
      if (this.#accept('//')) steps.push(abbreviation('descendant-or-self'));
      else if (!this.#accept('/')) return steps;
      steps.push(this.#step());
    }
  }

  #step(): Step {
    if (this.#accept('.')) return abbreviation('self');
    if (this.#accept('..')) return abbreviation('parent');
    const abbreviated = this.#peek(1).text !== '::';
    const axis = abbreviated ? (this.#accept('@') ? 'attribute' : 'child') : this.#axis();
    return { axis, test: this.#nodeTest(axis), predicates: this.#predicates(), abbreviated };
  }

  #axis(): Axis {
    const axis = AXES.find((name) => name === this.#peek().text) ?? this.#unexpected('an axis');
    this.#next += 2;
    return axis;
  }

  #nodeTest(axis: Axis): NodeTest {
    if (this.#peek().kind !== 'name') this.#unexpected('a name or node test');
    if (this.#peek(1).text === '(') return this.#nodeTypeTest();
    const token = this.#take();
    const { prefix, name } = splitName(token.text);
    let ns: string | undefined;
    if (prefix !== '') {
      ns = namespaceOf(this.#scope.prefixes, prefix);
      if (ns === undefined) this.#fail('prefix', `the prefix ${excerpt(prefix)} is not bound`, token);
    }
    if (name === '*') return { kind: 'wildcard', ns };
    if (axis !== 'attribute' && axis !== 'namespace') ns ??= this.#scope.defaultNamespace;
    return { kind: 'name', ns: ns ?? '', name, prefix };
  }

  #nodeTypeTest(): NodeTest {
    const kind = NODE_TYPES.find((type) => type === this.#peek().text) ?? this.#unexpected('a node type');
    this.#next += 2;
    const test: NodeTest =
      kind === 'processing-instruction'
        ? { kind, target: this.#peek().kind === 'literal' ? this.#take().text.slice(1, -1) : undefined }
        : { kind };
    this.#expect(')');
    return test;
  }

  #predicates(): Expression[] {
    const predicates: Expression[] = [];
    while (this.#accept('[')) {
      predicates.push(this.#nested());
      this.#expect(']');
    }
    return predicates;
  }

  #primary(): Expression {
    const token = this.#peek();
    if (token.kind === 'literal') return { kind: 'literal', value: this.#take().text.slice(1, -1) };
    if (token.kind === 'number') return { kind: 'number', value: Number(this.#take().text) };
    if (token.kind === 'variable') this.#fail('variable', `the variable ${excerpt(token.text)} is not bound`, token);
    if (token.kind === 'name') return this.#call();
    if (!this.#accept('(')) this.#unexpected('an expression');
    const inner = this.#nested();
    this.#expect(')');
    return { kind: 'group', inner };
  }

  #call(): Expression {
    const token = this.#take();
    const name = token.text;
    if (!isFunctionName(name)) this.#fail('function', `unknown function ${excerpt(name)}`, token);
    this.#expect('(');
    const args: Expression[] = [];
    if (!this.#accept(')')) {
      do args.push(this.#nested());
      while (this.#accept(','));
      this.#expect(')');
    }
    const signature = SIGNATURES[name];
    if (args.length < signature.minArgs || args.length > signature.maxArgs) {
      this.#fail('function', `${name}() takes ${describeArity(signature)} but has ${args.length}`, token);
    }
    if (signature.takesNodeSet && args[0]) this.#nodeSet(args[0], `${name}()`, token);
    return { kind: 'call', name, args };
  }

  #nodeSet(expression: Expression, user: string, token: Token): Expression {
    const type = typeOf(expression);
    if (type !== 'node-set') this.#fail('type', `${user} needs a node-set but has a ${type}`, token);
    return expression;
  }

  #peek(ahead = 0): Token {
    return this.#tokens[this.#next + ahead] ?? { kind: 'end', text: '', offset: this.#text.length };
  }

  #take(): Token {
    const token = this.#peek();
    this.#next++;
    return token;
  }

  /** Takes an operator or punctuation mark if it comes next. */
  #accept(symbol: string): boolean {
    const { kind, text } = this.#peek();
    if (text !== symbol || kind === 'name') return false;
    this.#next++;
    return true;
  }

  #expect(symbol: string): void {
    if (!this.#accept(symbol)) this.#unexpected(`"${symbol}"`);
  }

  #unexpected(wanted: string): never {
    const token = this.#peek();
    this.#fail(
      'syntax',
      `expected ${wanted} but found ${token.kind === 'end' ? 'the end' : excerpt(token.text)}`,
      token,
    );
  }

  #fail(reason: XPathErrorReason, problem: string, token: Token): never {
    throw errorAt(reason, problem, this.#text, token.offset);
  }
}

function describeArity({ minArgs, maxArgs }: Signature): string {
  if (maxArgs === Infinity) return `${minArgs} or more arguments`;
  if (minArgs !== maxArgs) return `${minArgs} or ${maxArgs} arguments`;
  return minArgs === 1 ? '1 argument' : `${minArgs} arguments`;
}
