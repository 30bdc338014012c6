import { ietfModuleNamespace } from '../../../../protocol/netconf/names.ts';
import { type Instance, instancesOf } from './instance.ts';

const ethernet = (content = ''): string =>
  `<interface><name>eth0</name><type xmlns:ift="${ietfModuleNamespace('iana-if-type')}">ift:ethernetCsmacd</type>${content}</interface>`;
const ip = (family: string, content: string): string =>
  ethernet(`<${family} xmlns="${ietfModuleNamespace('ietf-ip')}">${content}</${family}>`);
const address = (text: string, rest = '<prefix-length>24</prefix-length>'): string =>
  `<address><ip>${text}</ip>${rest}</address>`;

const ACL = ietfModuleNamespace('ietf-access-control-list');
const acl = (type: string, matches: string, actions = '<forwarding>accept</forwarding>'): string =>
  `<acl><name>A</name><type>${type}-acl-type</type><aces><ace><name>1</name><matches>${matches}</matches><actions>${actions}</actions></ace></aces></acl>`;
const ports = (lower: number, upper: number): string =>
  `<tcp><source-port><lower-port>${lower}</lower-port><upper-port>${upper}</upper-port></source-port></tcp>`;
const attachment = (name: string): string =>
  `<attachment-points><interface><interface-id>eth0</interface-id><ingress><acl-sets><acl-set><name>${name}</name></acl-set></acl-sets></ingress></interface></attachment-points>`;
const INTERFACES = `<interfaces xmlns="${ietfModuleNamespace('ietf-interfaces')}">${ethernet()}</interfaces>`;

const rule = (content: string): string =>
  `<rule-list><name>L</name><group>*</group><rule><name>R</name>${content}</rule></rule-list>`;
const PERMIT = '<action>permit</action>';

export const PUBLISHED_INSTANCES: readonly Instance[] = [
  ...instancesOf('interfaces', ietfModuleNamespace('ietf-interfaces'), [
    [ethernet('<enabled>false</enabled>'), 'valid'],
    ['<interface><name>eth0</name></interface>', 'data-missing'],
    ['<interface><name>eth0</name><type>interface-type</type></interface>', 'invalid-value'],
    [ethernet() + ethernet(), 'bad-element'],
    [ethernet('<oper-status>up</oper-status>'), 'unknown-element'],
    [ip('ipv4', address('192.0.2.1')), 'valid'],
    [ip('ipv4', address('192.0.2.1', '<netmask>255.255.255.0</netmask>')), 'valid'],
    [ip('ipv4', address('192.0.2.256')), 'invalid-value'],
    [ip('ipv4', address('192.0.2.1%eth0')), 'invalid-value'],
    [ip('ipv4', address('192.0.2.1', '')), 'missing-choice'],
    [ip('ipv4', address('192.0.2.1', '<prefix-length>8</prefix-length><netmask>255.0.0.0</netmask>')), 'bad-element'],
    [ip('ipv4', '<mtu>67</mtu>'), 'invalid-value'],
    [ip('ipv4', '<neighbor><ip>192.0.2.2</ip></neighbor>'), 'data-missing'],
    [ip('ipv6', address('2001:DB8:0:0:0:0:0:1')), 'valid'],
    [ip('ipv6', address('2001:db8::1') + address('2001:DB8:0::1')), 'bad-element'],
    [ip('ipv6', address('2001:db8::1', '')), 'data-missing'],
    [ip('ipv6', address('2001:db8::1::2')), 'invalid-value'],
  ]),
  ...instancesOf('acls', ACL, [
    [acl('ipv4', '<ipv4><source-ipv4-network>192.0.2.77/24</source-ipv4-network></ipv4>'), 'valid'],
    [acl('ipv6', '<ipv6><source-ipv6-network>2001:DB8::1/32</source-ipv6-network></ipv6>'), 'valid'],
    [acl('ipv4', '<ipv6><dscp>1</dscp></ipv6>'), 'unknown-element'],
    [acl('mixed-eth-ipv4', '<eth><ethertype>arp</ethertype></eth><ipv4><dscp>1</dscp></ipv4>'), 'valid'],
    [acl('mixed-eth-ipv4-ipv6', '<ipv4><dscp>1</dscp></ipv4><ipv6><dscp>1</dscp></ipv6>'), 'bad-element'],
    [acl('ipv4', '<ipv4><dscp>64</dscp></ipv4>'), 'invalid-value'],
    [acl('ipv4', '<ipv4><flags>more reserved</flags></ipv4>'), 'valid'],
    [acl('ipv4', ports(80, 443)), 'valid'],
    [acl('ipv4', ports(443, 80)), 'must-violation'],
    [acl('ipv4', '<tcp><source-port><lower-port>1</lower-port></source-port></tcp>'), 'data-missing'],
    [acl('ipv4', '', ''), 'data-missing'],
    [acl('ipv4', '<ingress-interface>eth0</ingress-interface>'), 'instance-required'],
  ]),
  { xml: `${INTERFACES}<acls xmlns="${ACL}">${acl('ipv4', '')}${attachment('A')}</acls>`, expected: 'valid' },
  {
    xml: `${INTERFACES}<acls xmlns="${ACL}">${acl('ipv4', '')}${attachment('B')}</acls>`,
    expected: 'instance-required',
  },
  ...instancesOf('nacm', ietfModuleNamespace('ietf-netconf-acm'), [
    ['<groups><group><name>admin</name><user-name>ann</user-name></group></groups>', 'valid'],
    ['<groups><group><name>*admin</name></group></groups>', 'invalid-value'],
    [rule(`<access-operations>exec create</access-operations>${PERMIT}`), 'valid'],
    [rule(`<access-operations>*</access-operations><rpc-name>get</rpc-name>${PERMIT}`), 'valid'],
    [rule(`<access-operations>write</access-operations>${PERMIT}`), 'invalid-value'],
    [rule(`<path xmlns:a="${ACL}">/a:acls/a:acl</path>${PERMIT}`), 'valid'],
    [rule(`<rpc-name>get</rpc-name><notification-name>*</notification-name>${PERMIT}`), 'bad-element'],
    [rule(''), 'data-missing'],
    ['<denied-operations>1</denied-operations>', 'unknown-element'],
  ]),
];
