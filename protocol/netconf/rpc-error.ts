import type { QualifiedText, XmlElement } from '../xml/element.ts';
import { XML_NAMESPACE } from '../xml/write.ts';
import { nc } from './names.ts';

/** RFC 6241 Appendix A, less the obsolete partial-operation. */
export type ErrorTag =
  | 'in-use'
  | 'invalid-value'
  | 'too-big'
  | 'missing-attribute'
  | 'bad-attribute'
  | 'unknown-attribute'
  | 'missing-element'
  | 'bad-element'
  | 'unknown-element'
  | 'unknown-namespace'
  | 'access-denied'
  | 'lock-denied'
  | 'resource-denied'
  | 'rollback-failed'
  | 'data-exists'
  | 'data-missing'
  | 'operation-not-supported'
  | 'operation-failed'
  | 'malformed-message';

export interface RpcErrorDetails {
  /** Default: application. */
  readonly type?: 'transport' | 'rpc' | 'protocol' | 'application';
  readonly appTag?: string | undefined;
  readonly path?: QualifiedText | undefined;
  /** The children of error-info. */
  readonly info?: readonly XmlElement[];
}

/** A refusal, in the terms that NETCONF and RESTCONF share. */
export class RpcError extends Error {
  override readonly name = 'RpcError';

  constructor(
    readonly tag: ErrorTag,
    message: string,
    readonly details: RpcErrorDetails = {},
  ) {
    super(message);
  }

  toXml(): XmlElement {
    const { type = 'application', appTag, path, info } = this.details;
    return nc('rpc-error', [
      nc('error-type', type),
      nc('error-tag', this.tag),
      nc('error-severity', 'error'),
      appTag === undefined ? undefined : nc('error-app-tag', appTag),
      path && nc('error-path', path),
      nc('error-message', this.message, [{ ns: XML_NAMESPACE, name: 'lang', value: 'en' }]),
      info && nc('error-info', info),
    ]);
  }
}
