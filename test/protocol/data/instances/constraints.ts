import { type Instance, instancesOf, withState } from './instance.ts';

const NS = 'urn:example:constraints';

const ID = '<nested><id>1</id></nested>';
const slots = (...ids: number[]): string => ids.map((id) => `<slot><id>${id}</id></slot>`).join('');
const port = (name: string, content = ''): string => `<port><name>${name}</name>${content}</port>`;
const route = (id: number, content = ''): string => `<route><id>${id}</id>${content}</route>`;
const UNIT = '<unit><id>1</id></unit>';
const RACK = '<place><rack>1</rack></place>';

export const CONSTRAINT_INSTANCES: readonly Instance[] = [
  // RFC 7950 §7.6.5
  ...instancesOf('required', NS, [
    [`<name>a</name>${ID}`, 'valid'],
    [ID, 'data-missing'],
    ['<name>a</name>', 'data-missing'],
    [`<name>a</name>${ID}<optional/>`, 'data-missing'],
    [`<name>locked</name>${ID}`, 'data-missing'],
    [`<name>locked</name>${ID}<secret>s</secret>`, 'valid'],
    [`<name>long</name>${ID}`, 'data-missing'],
    [`<name>long</name>${ID}<extra><body/></extra>`, 'valid'],
  ]),
  // §7.7.5, §7.7.6
  ...instancesOf('counted', NS, [
    ['<tag>1</tag>', 'valid'],
    ['', 'too-few-elements'],
    ['<tag>1</tag><tag>3</tag><tag>4</tag>', 'too-many-elements'],
    ['<tag>2</tag>', 'too-few-elements'],
    [`<tag>2</tag>${slots(1)}`, 'too-few-elements'],
    [`<tag>2</tag>${slots(1, 2, 3)}`, 'valid'],
    [`<tag>2</tag>${slots(1, 2, 3, 4)}`, 'too-many-elements'],
    [`<tag>1</tag>${slots(1, 2)}`, 'unknown-element'],
  ]),
  // §7.9
  ...instancesOf('transport', NS, [
    ['<loopback/>', 'valid'],
    ['', 'missing-choice'],
    ['<port>1</port><loopback/>', 'bad-element'],
    ['<window>1</window>', 'data-missing'],
    ['<plain/>', 'data-missing'],
    ['<port>1</port><tls><version>1</version></tls>', 'valid'],
    ['<port>1</port><plain/><tls><version>1</version></tls>', 'bad-element'],
    ['<speed>1</speed><odd/>', 'valid'],
    ['<speed>1</speed>', 'missing-choice'],
    ['<line>1</line><odd/>', 'too-few-elements'],
    ['<speed>1</speed><odd/><remote>true</remote>', 'unknown-element'],
    ['<port>1</port><buffer>1</buffer>', 'valid'],
    ['<loopback/><buffer>1</buffer>', 'must-violation'],
  ]),
  // §7.6.1, §7.9.3
  ...instancesOf('timer', NS, [
    ['<timeout>1</timeout><jitter>3</jitter>', 'valid'],
    ['<timeout>2</timeout>', 'must-violation'],
    ['<daily/><timeout>1</timeout>', 'must-violation'],
    ['<daily/><jitter>1</jitter>', 'valid'],
    ['<daily/><jitter>3</jitter>', 'must-violation'],
    ['<at><hour>2</hour></at><jitter>1</jitter>', 'unknown-element'],
    ['<period-copy>2</period-copy>', 'valid'],
    ['<daily/><period-copy>2</period-copy>', 'instance-required'],
  ]),
  // §7.5.3, §7.7.2, §10
  ...instancesOf('bounds', NS, [
    ['<low>9</low><high>10</high>', 'valid'],
    ['<low>3</low>', 'inverted'],
    ['<low>0</low><high>0</high>', 'must-violation'],
    ['<low>0</low><high>0</high><level>1</level>', 'valid'],
    ['<current>2</current>', 'valid'],
    ['<level>1</level><current>2</current>', 'instance-required'],
    ['<mode>fast</mode><options>b</options>', 'valid'],
    ['<mode>slow</mode>', 'must-violation'],
    ['<options>a</options>', 'valid'],
    ['<options>a b</options>', 'must-violation'],
    ['<code>12</code>', 'valid'],
    ['<code>123</code>', 'must-violation'],
  ]),
  // §7.21.5
  ...instancesOf('chain', NS, [
    ['<first>1</first><second>1</second><third>1</third><gain>1</gain><added>1</added>', 'valid'],
    ['<first>2</first><second>1</second>', 'unknown-element'],
    ['<third>1</third>', 'unknown-element'],
    ['<first>2</first><follower>1</follower>', 'valid'],
    ['<first>1</first><follower>1</follower>', 'unknown-element'],
    ['<box><item>1</item></box>', 'unknown-element'],
    ['<pitch>1</pitch>', 'unknown-element'],
  ]),
  {
    xml: `<bounds xmlns="${NS}"><high>3</high></bounds><chain xmlns="${NS}"><added>1</added></chain>`,
    expected: 'unknown-element',
  },
  ...instancesOf(
    'network',
    NS,
    [
      // §7.8.3
      [port('a') + port('b'), 'valid'],
      [port('a', '<address>1</address>') + port('b', '<address>2</address>'), 'valid'],
      [port('a', '<address>1</address>') + port('b', '<address>01</address>'), 'data-not-unique'],
      [port('a', RACK) + port('b', RACK), 'data-not-unique'],
      [port('a', RACK) + port('b', '<place><rack>1</rack><row>1</row></place>'), 'data-not-unique'],
      [port('a', RACK) + port('b', '<place><rack>1</rack><row>2</row></place>'), 'valid'],
      // §9.10.3, §10.4
      [port('a', '<medium>x:single-mode</medium><wavelength>1</wavelength>'), 'valid'],
      [port('a', '<medium>x:copper</medium><wavelength>1</wavelength>'), 'unknown-element'],
      [port('a', '<medium>x:copper</medium><shielded/>'), 'valid'],
      [port('a', '<medium>single-mode</medium>') + route(1, '<port>a</port><optical/>'), 'valid'],
      [port('a', '<medium>fibre</medium>') + route(1, '<port>a</port><optical/>'), 'unknown-element'],
      // §9.9
      [port('a') + route(1, '<port>a</port><backup>a</backup>'), 'valid'],
      [port('a') + route(1, '<port>b</port>'), 'instance-required'],
      [port('a') + route(1, '<backup>a</backup><backup>b</backup>'), 'instance-required'],
      [port('a', UNIT) + route(1, '<port>a</port><unit>1</unit>'), 'valid'],
      [port('a', UNIT) + port('b') + route(1, '<port>b</port><unit>1</unit>'), 'instance-required'],
      [port('a', UNIT) + route(1, '<unit>1</unit>'), 'instance-required'],
      [port('a', '<address>7</address>') + route(1, '<gateway>07</gateway>'), 'valid'],
      [port('a', '<address>7</address>') + route(1, '<gateway>8</gateway>'), 'instance-required'],
      // §10.3.1, and axes
      [port('a') + route(1, '<port>a</port><live/>'), 'valid'],
      [port('a', '<enabled>false</enabled>') + port('b') + route(1, '<port>a</port><live/>'), 'must-violation'],
      [route(2) + route(1, '<last/>'), 'valid'],
      [route(1, '<last/>') + route(2), 'must-violation'],
      [`${port('a', UNIT)}${port('b', UNIT)}<capacity>2</capacity>`, 'valid'],
      [`${port('a', UNIT)}${port('b', UNIT)}<capacity>1</capacity>`, 'must-violation'],
      // §9.12
      [`${port('a')}<uplink>a</uplink>`, 'valid'],
      ['<uplink>auto</uplink>', 'valid'],
      ['<uplink>a</uplink>', 'instance-required'],
      ['<alarm>1</alarm>', 'valid'],
      ['<alarm>/x:bounds/x:low</alarm>', 'valid'],
      ['<alarm>/x:bounds/x:code</alarm>', 'instance-required'],
      // §9.13
      [`${port('a', UNIT)}<watched>/x:network/x:port[x:name='a']/x:unit[x:id='01']</watched>`, 'valid'],
      [`${port('a')}<watched>/x:network/x:port[x:name='b']</watched>`, 'instance-required'],
      [`${port('a')}<watched>/x:network/x:port[x:name='a']/x:enabled</watched>`, 'valid'],
      ["<watched>/x:bounds/x:level[.='2']</watched>", 'valid'],
      ["<watched>/x:bounds/x:level[.='3']</watched>", 'instance-required'],
      ['<watched>/x:timer/x:at/x:hour</watched>', 'instance-required'],
    ],
    ` xmlns:x="${NS}"`,
  ),
  // §8.1: constraints on state hold in a tree with state, and only there.
  ...instancesOf('report', NS, [['<wanted>1</wanted>', 'valid']]),
  ...withState(
    instancesOf('report', NS, [
      ['<wanted>1</wanted><actual>1</actual>', 'valid'],
      ['<wanted>1</wanted>', 'data-missing'],
      ['<wanted>1</wanted><actual>2</actual>', 'must-violation'],
      ['<wanted>1</wanted><actual>1</actual><seen>a</seen>', 'instance-required'],
    ]),
  ),
];
