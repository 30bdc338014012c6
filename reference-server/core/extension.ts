import type { Cursor } from '../../protocol/data/cursor.ts';
import type { InnerNode } from '../../protocol/data/node.ts';
import type { QualifiedText, XmlElement } from '../../protocol/xml/element.ts';
import type { OperationSchema } from '../../protocol/yang/schema.ts';
import type { DatastoreName, Write } from '../datastores/write.ts';
import type { EditAttribute } from '../edit/apply-edit.ts';
import type { Session } from '../netconf/session.ts';
import type { ReadPlan } from '../read/read.ts';
import type { Actor } from './actor.ts';
import type { Parameters } from './parameters.ts';
import type { Server } from './server.ts';

/** One request, decoded and checked against its operation's schema. */
export interface Call {
  readonly server: Server;
  readonly session: Session;
  readonly operation: OperationSchema;
  readonly parameters: Parameters;
  /** The operation's element as it arrived, for the namespace declarations that a string parameter depends on. */
  readonly request: XmlElement;
}

/** Returns the children of the reply; none means <ok/>. Refuses by throwing an RpcError, or a Refusals. */
export type Operation = (call: Call) => readonly XmlElement[];

export interface Rights {
  mayRead(node: Cursor): boolean;
  mayChange(node: Cursor): boolean;
}

export interface ConsoleRequest {
  readonly path: QualifiedText;
  readonly value: string | undefined;
}

/** The points at which an extension takes part. A guard refuses by throwing an RpcError. */
export interface Plugin {
  readonly capabilities?: readonly string[];
  /** By `module:name`. */
  readonly operations?: Readonly<Record<string, Operation>>;
  readonly consoleCommands?: Readonly<Record<string, (actor: Actor, request: ConsoleRequest) => void>>;
  readonly editAttributes?: readonly EditAttribute[];
  /** Undefined if the actor may do anything. */
  rightsOf?(actor: Actor): Rights | undefined;
  guardOperation?(actor: Actor, operation: OperationSchema, request: XmlElement): void;
  /** Runs before any lock is looked at, so that a user without rights learns nothing of other sessions. */
  guardAccess?(write: Write): void;
  guardWrite?(write: Write): void;
  guardGlobalLock?(actor: Actor, datastore: DatastoreName): void;
  afterWrite?(write: Write): void;
  /** Adapts a read to the parameters that the extension adds to get, get-config and get-data. */
  shapeRead?(plan: ReadPlan, parameters: Parameters): ReadPlan;
  /** Its part of the state data, as a tree from the root. */
  state?(): InnerNode;
  /** The actor is gone: give up whatever it holds. */
  release?(actor: Actor): void;
}

export interface Extension {
  /** The modules of vectors/yang that it implements. */
  readonly modules: readonly string[];
  install(server: Server): Plugin;
}
