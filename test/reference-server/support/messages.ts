import { NETCONF_NS } from '../../../protocol/netconf/names.ts';

export const SHOP = 'urn:example:shop';
export const IETF = 'urn:ietf:params:xml:ns:yang:ietf-';

const PREFIXES = Object.entries({
  nc: NETCONF_NS,
  s: SHOP,
  yang: 'urn:ietf:params:xml:ns:yang:1',
  wd: 'urn:ietf:params:xml:ns:netconf:default:1.0',
  ds: `${IETF}datastores`,
  or: `${IETF}origin`,
  ncm: `${IETF}netconf-monitoring`,
  nacm: `${IETF}netconf-acm`,
  lib: `${IETF}yang-library`,
})
  .map(([prefix, ns]) => `xmlns:${prefix}="${ns}"`)
  .join(' ');

export const tag = (name, content = '') => `<${name}>${content}</${name.split(' ')[0]}>`;
export const leaves = (values) =>
  Object.entries(values)
    .map(([name, value]) => tag(name, value))
    .join('');

export const hello = (capabilities, more = '') =>
  tag(
    `hello xmlns="${NETCONF_NS}"`,
    tag('capabilities', capabilities.map((uri) => tag('capability', uri)).join('')) + more,
  );
export const rpc = (operation, id = 1) => tag(`rpc xmlns="${NETCONF_NS}" ${PREFIXES} message-id="${id}"`, operation);

export const shop = (content) => tag(`shop xmlns="${SHOP}"`, content);
export const item = (name, values = {}, attributes = '') => tag(`item ${attributes}`, leaves({ name, ...values }));
export const motto = (text) => shop(tag('motto', text));

const store = (role, name) => tag(role, name.startsWith('<') ? name : tag(name));
export const edit = (config, { target = 'running', ...options } = {}) =>
  tag('edit-config', store('target', target) + leaves({ ...options, config }));
export const getConfig = (source = 'running', more = '') => tag('get-config', store('source', source) + more);
export const get = (parameters = '') => tag('get', parameters);
export const xpath = (select) => `<filter type="xpath" select="${select}"/>`;
export const copy = (source, target) => tag('copy-config', store('target', target) + store('source', source));
export const validate = (source) => tag('validate', store('source', source));
export const lock = (target) => tag('lock', store('target', target));
export const unlock = (target) => tag('unlock', store('target', target));
export const commit = (parameters = {}) => tag('commit', leaves(parameters));
export const kill = (id) => tag('kill-session', tag('session-id', id));
export const deleteConfig = (target) => tag('delete-config', store('target', target));
export const partialLock = (select) =>
  tag('partial-lock xmlns="urn:ietf:params:xml:ns:netconf:partial-lock:1.0"', tag('select', select));
export const getSchema = (parameters) => tag(`get-schema xmlns="${IETF}netconf-monitoring"`, leaves(parameters));
export const getData = (datastore, parameters = '') =>
  tag(`get-data xmlns="${IETF}netconf-nmda"`, tag('datastore', `ds:${datastore}`) + parameters);

export function find(element, name) {
  return element.children.flatMap((child) => [...(child.name === name ? [child] : []), ...find(child, name)]);
}

export const textsOf = (element, name) => find(element, name).map(({ text }) => text);
export const textOf = (element, name) => textsOf(element, name)[0];

const unprefixed = (text) => text.replace(/^[\w-]+:(?=[\w-]+$)/, '');

/** Siblings are sorted by name, so only the order within a list shows. Identities lose their prefixes. */
function outlineOf({ children }) {
  return children
    .toSorted((a, b) => a.name.localeCompare(b.name))
    .map((child) => {
      const attributes = child.attributes.map(({ name, value }) => `@${name}:${unprefixed(value)}`).join('');
      const content = child.children.length > 0 ? `(${outlineOf(child)})` : child.text && `=${unprefixed(child.text)}`;
      return child.name + attributes + content;
    })
    .join(' ');
}

/** A reply in one line: `ok`, its error tags, or its data as `shop(item(name=a) motto=hi)`. */
export function outline(reply) {
  const [first] = reply.children;
  if (first.name === 'rpc-error') return textsOf(reply, 'error-tag').join(' ');
  return outlineOf(first.name === 'data' ? first : reply);
}
