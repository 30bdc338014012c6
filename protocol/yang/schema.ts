import type { XPath } from '../xpath/index.ts';
import type { Type, Value } from './types.ts';

export interface SourceLocation {
  readonly file: string;
  readonly line: number;
}

/** A set of modules compiled together. Whatever a feature or deviation switches off is absent. */
export interface Schema {
  readonly root: RootSchema;
  /** By name. */
  readonly modules: ReadonlyMap<string, Module>;
  /** Revisions that are only imported, of modules that `modules` holds in another revision. */
  readonly otherRevisions: readonly Module[];
  moduleByNamespace(ns: string): Module | undefined;
}

export interface Module {
  readonly name: string;
  readonly ns: string;
  readonly prefix: string;
  readonly revision: string | undefined;
  readonly yangVersion: '1' | '1.1';
  /** False if it is only imported: then it adds no nodes to the tree. */
  readonly implemented: boolean;
  readonly source: string;
  readonly submodules: readonly Submodule[];
  /** The enabled ones. */
  readonly features: ReadonlySet<string>;
  /** Names of the modules that deviate this one. */
  readonly deviatedBy: readonly string[];
  readonly identities: ReadonlyMap<string, Identity>;
  readonly annotations: ReadonlyMap<string, Annotation>;
}

export interface Submodule {
  readonly name: string;
  readonly revision: string | undefined;
  readonly source: string;
}

export interface Identity {
  readonly module: Module;
  readonly name: string;
  readonly bases: readonly Identity[];
}

/** RFC 7952. */
export interface Annotation {
  readonly module: Module;
  readonly name: string;
  readonly type: Type;
}

/** A use of an extension statement, such as nacm:default-deny-all. */
export interface ExtensionUse {
  readonly module: string;
  readonly name: string;
  readonly argument: string | undefined;
}

export interface Must {
  readonly condition: XPath;
  readonly errorMessage: string | undefined;
  readonly errorAppTag: string | undefined;
}

export interface When {
  readonly condition: XPath;
  /** `parent` where it stands on an augment, uses, choice or case: the nearest data node above (RFC 7950 §7.21.5). */
  readonly context: 'self' | 'parent';
}

interface NodeBase {
  readonly name: string;
  readonly module: Module;
  readonly location: SourceLocation;
  /** The nearest ancestor that has instances; choices and cases are passed over. */
  readonly parent: ParentSchema;
  /** The innermost case between this node and `parent`. */
  readonly case: CaseSchema | undefined;
  /** All must hold: its own, and those of the augments, uses, choices and cases between it and `parent`. */
  readonly whens: readonly When[];
  readonly extensions: readonly ExtensionUse[];
}

interface DataBase extends NodeBase {
  /** False for state, and inside operations and notifications. */
  readonly config: boolean;
  readonly musts: readonly Must[];
  /** Position in `parent.children`. */
  readonly index: number;
}

interface Parent {
  /** Data nodes in schema order, list keys first, with choices flattened. */
  readonly children: readonly DataSchema[];
  /** The choices directly below; nested ones hang on their cases. */
  readonly choices: readonly ChoiceSchema[];
  /** Rpcs on the root, actions elsewhere. */
  readonly operations: readonly OperationSchema[];
  readonly notifications: readonly NotificationSchema[];
  /** Finds one of `children` in constant time. */
  child(ns: string, name: string): DataSchema | undefined;
}

interface Collection {
  readonly orderedByUser: boolean;
  readonly minElements: number;
  /** Infinity if unbounded. */
  readonly maxElements: number;
}

export interface RootSchema extends Parent {
  readonly kind: 'root';
  readonly schema: Schema;
}

export interface ContainerSchema extends DataBase, Parent {
  readonly kind: 'container';
  readonly presence: boolean;
}

export interface ListSchema extends DataBase, Parent, Collection {
  readonly kind: 'list';
  readonly keys: readonly LeafSchema[];
  readonly uniques: readonly (readonly LeafSchema[])[];
}

export interface LeafSchema extends DataBase {
  readonly kind: 'leaf';
  readonly type: Type;
  readonly isKey: boolean;
  readonly mandatory: boolean;
  /** Its own or its type's; none for keys and mandatory leaves. */
  readonly default: Value | undefined;
}

export interface LeafListSchema extends DataBase, Collection {
  readonly kind: 'leaf-list';
  readonly type: Type;
  readonly defaults: readonly Value[];
}

export interface AnySchema extends DataBase {
  readonly kind: 'anydata' | 'anyxml';
  readonly mandatory: boolean;
}

export interface ChoiceSchema extends NodeBase {
  readonly kind: 'choice';
  readonly config: boolean;
  readonly mandatory: boolean;
  readonly cases: readonly CaseSchema[];
  readonly defaultCase: CaseSchema | undefined;
}

export interface CaseSchema {
  readonly kind: 'case';
  readonly name: string;
  readonly module: Module;
  readonly choice: ChoiceSchema;
  /** Every data node of the case, those of nested choices too. */
  readonly members: readonly DataSchema[];
  readonly choices: readonly ChoiceSchema[];
}

export interface OperationSchema extends NodeBase {
  readonly kind: 'rpc' | 'action';
  readonly input: ParametersSchema;
  readonly output: ParametersSchema;
}

/** Always present, if empty. In instance data it stands for the operation's own element. */
export interface ParametersSchema extends Parent {
  readonly kind: 'input' | 'output';
  readonly operation: OperationSchema;
  readonly musts: readonly Must[];
}

export interface NotificationSchema extends NodeBase, Parent {
  readonly kind: 'notification';
  readonly musts: readonly Must[];
}

export type DataSchema = ContainerSchema | ListSchema | LeafSchema | LeafListSchema | AnySchema;
export type ParentSchema = RootSchema | ContainerSchema | ListSchema | ParametersSchema | NotificationSchema;

/** In instance data an operation's own element holds its parameters, so input and output are no step. */
export function parentOf(schema: DataSchema | ParentSchema): ParentSchema | undefined {
  if (schema.kind === 'root') return undefined;
  return 'operation' in schema ? schema.operation.parent : schema.parent;
}
