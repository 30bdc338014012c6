import { type Instance, instancesOf, type Row, withState } from './instance.ts';

const NS = 'urn:example:types';
const PREFIX = ` xmlns:t="${NS}"`;

/** For each leaf: texts that are values of its type, and texts that are not (RFC 7950 §9). */
const VALUES: Readonly<Record<string, readonly [valid: readonly string[], invalid: readonly string[]]>> = {
  i8: [
    ['-128', '+127', '007', '-0'],
    ['128', '-129', '', '1.0', '0x10'],
  ],
  i16: [['-32768', '32767'], ['32768']],
  i32: [['-2147483648', '2147483647'], ['-2147483649']],
  i64: [['-9223372036854775808', '9223372036854775807'], ['9223372036854775808']],
  u8: [
    ['0', '255'],
    ['256', '-1'],
  ],
  u16: [['65535'], ['65536']],
  u32: [['4294967295'], ['4294967296', '1e3']],
  u64: [['18446744073709551615'], ['18446744073709551616']],
  ranged: [['0', '50', '100'], []],
  price: [
    ['1', '+01.50', '-10.00', '1000.5', '-0.0'],
    ['1000.51', '1.234', '1,5'],
  ],
  fine: [['9.223372036854775807', '-9.223372036854775808'], ['9.223372036854775808']],
  text: [['', ' padded ', '&lt;&amp;&gt;'], []],
  short: [
    ['abc', '😀é😀'],
    ['', 'abcd'],
  ],
  word: [['abc'], ['abc1', 'xyz']],
  flag: [
    ['true', 'false'],
    ['1', 'True'],
  ],
  mark: [[''], ['x']],
  colour: [
    ['red', 'deep blue'],
    ['green', '7'],
  ],
  rights: [
    ['', 'run  write read'],
    ['fly', 'read,write'],
  ],
  blob: [
    ['AQ==', 'AQIDBA=='],
    ['AQIDBAU=', 'A', '!!!!'],
  ],
  beast: [
    ['dog', 't:puppy'],
    ['t:animal', 't:pet', 't:cat', 'q:dog'],
  ],
  companion: [['t:dog'], ['t:wolf']],
  limit: [
    ['+05', 'none', '12345'],
    ['200', 'some'],
  ],
  same: [['+3'], ['300']],
  pointer: [
    ['/t:values/t:i8', "/t:shapes/t:pair[t:second='+1'][t:first='a']/t:size", "/t:shapes/t:number[.='01']"],
    ['t:values', '/values', '/t:values/t:nothing', "/t:shapes/t:pair[t:first='a']", '//t:i8'],
  ],
};

const valueRows = Object.entries(VALUES).flatMap(([leaf, [valid, invalid]]) => [
  ...valid.map((text): Row => [`<${leaf}>${text}</${leaf}>`, 'valid']),
  ...invalid.map((text): Row => [`<${leaf}>${text}</${leaf}>`, 'invalid-value']),
]);

const pair = (second: string, first: string): string =>
  `<pair><second>${second}</second><first>${first}</first></pair>`;

export const TYPE_INSTANCES: readonly Instance[] = [
  ...instancesOf('values', NS, [...valueRows, ['<ranged>11</ranged>', 'off-scale']], PREFIX),
  ...instancesOf(
    'shapes',
    NS,
    [
      ['', 'valid'],
      [pair('1', 'a') + pair('1', 'b'), 'valid'],
      [pair('1', 'a') + pair('+01', 'a'), 'bad-element'],
      ['<pair><second>1</second></pair>', 'missing-element'],
      ['<kennel><breed>dog</breed></kennel><kennel><breed>t:dog</breed></kennel>', 'bad-element'],
      ['<number>2</number><switch/><number>1</number>', 'valid'],
      ['<number>1</number><number>01</number>', 'bad-element'],
      ['<switch/><switch/>', 'bad-element'],
      ['<outer><inner><deep>a</deep><deep>a</deep></inner></outer>', 'bad-element'],
      ['<outer>text</outer>', 'bad-element'],
      ['<outer><inner><deep><deeper/></deep></inner></outer>', 'unknown-element'],
      ['<nothing/>', 'unknown-element'],
      ['<switch xmlns="urn:example:other"/>', 'unknown-namespace'],
      ['<data><any xmlns="urn:example:other"><thing>1</thing></any></data>', 'valid'],
      ['<markup><p xmlns="urn:example:other">text</p></markup>', 'valid'],
      ['<status><level>1</level></status>', 'unknown-element'],
      ['<switch t:note="hello" t:kind="t:wolf" t:weight="+1"/>', 'valid'],
      ['<switch t:weight="256"/>', 'bad-attribute'],
      ['<switch t:height="1"/>', 'unknown-attribute'],
      ['<switch note="hello"/>', 'unknown-attribute'],
    ],
    PREFIX,
  ),
  ...withState(
    instancesOf('shapes', NS, [
      ['<status><level>1</level><sample>1</sample><sample>1</sample></status>', 'valid'],
      ['<status><level>1</level><event><what>a</what></event><event><what>a</what></event></status>', 'valid'],
    ]),
  ),
];
