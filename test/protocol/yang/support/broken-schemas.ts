import { type BrokenSamples, LEAF, typed, withOther } from './sample-parts.ts';

export const TYPES: BrokenSamples = {
  'a range beyond the type': [/within -128\.\.127/, typed('int8 { range "0..128"; }')],
  'a range that widens': [
    /within 1\.\.4 \| 10\.\.20/,
    `typedef t { type int32 { range "1..4 | 10..20"; } }\n${typed('t { range "11..100"; }')}`,
  ],
  'a descending range': [/ascending/, typed('int8 { range "5..9 | 1..3"; }')],
  'overlapping parts': [/disjoint/, typed('int8 { range "1..5 | 5..9"; }')],
  'a fraction in an integer range': [/not an integer/, typed('int8 { range "1.5..3"; }')],
  'a negative length': [/within 0\.\./, typed('string { length "-1..3"; }')],
  'a range on a string': [/does not apply/, typed('string { range "1..3"; }')],
  'a bad pattern': [/pattern:/, typed('string { pattern "(a"; }')],
  'decimal64 without fraction-digits': [/"fraction-digits"/, typed('decimal64;')],
  '19 fraction digits': [/1 to 18/, typed('decimal64 { fraction-digits 19; }')],
  'changed fraction-digits': [
    /cannot be changed/,
    `typedef t { type decimal64 { fraction-digits 2; } }\n${typed('t { fraction-digits 1; }')}`,
  ],
  'an enumeration without enums': [/"enum"/, typed('enumeration;')],
  'an enum named twice': [/twice/, typed('enumeration { enum a; enum a; }')],
  'an enum value used twice': [/already has the value 0/, typed('enumeration { enum a; enum b { value 0; } }')],
  'no value left for an enum': [/outside/, typed('enumeration { enum a { value 2147483647; } enum b; }')],
  'an enum added by restriction': [
    /no enum "b"/,
    `typedef t { type enumeration { enum a; } }\n${typed('t { enum b; }')}`,
  ],
  'a bit moved by restriction': [
    /keep the position 0/,
    `typedef t { type bits { bit a; } }\n${typed('t { bit a { position 2; } }')}`,
  ],
  'an identityref without a base': [/"base"/, typed('identityref;')],
  'a union without members': [/"type"/, typed('union;')],
  'a default outside the range': [/outside the range 0\.\.255/, 'leaf a { type uint8;\n default 256; //!\n}'],
  'a default that is not octal': [/not an integer/, 'leaf a { type uint8; default 09; } //!'],
  'a default for empty': [/empty/, 'leaf a { type empty; default ""; } //!'],
  'a default that is the base itself': [
    /not derived/,
    'identity i;\nleaf a { type identityref { base i; } default i; } //!',
  ],
  'an inherited default that no longer fits': [
    /default from m.yang:2/,
    'typedef t { type int8; default 9; }\nleaf a { type t { range "1..5"; } } //!',
  ],
  'a bad default in an unused typedef': [/invalid default/, 'typedef t { type int8; default x; } //!'],
  'a default given twice': [/twice/, 'leaf-list a { type int8; default 1;\n default 1; //!\n}'],
  'a leafref to nothing': [/no node "b"/, typed('leafref { path "../b"; }')],
  'a leafref to a container': [/leads to a container/, `container c;\n${typed('leafref { path "/c"; }')}`],
  'a leafref above the root': [/above the root/, typed('leafref { path "../../a"; }')],
  'a leafref that is general XPath': [/expected/, typed('leafref { path "//a"; }')],
  'a leafref from configuration to state': [
    /cannot refer to state/,
    `leaf s { type int8; config false; }\n${typed('leafref { path "/s"; }')}`,
  ],
  'a leafref predicate on no key': [
    /not a key/,
    withOther(typed('leafref { path "/o:top/o:entry[o:value = current()/../a]/o:id"; }')),
  ],
  'circular leafrefs': [
    /a -> b -> a/,
    'leaf a { type leafref { path "/b"; } }\nleaf b { type leafref { path "/a"; } } //!',
  ],
};

export const TREE: BrokenSamples = {
  'two siblings of one name': [/already taken at m.yang:2/, `${LEAF}\ncontainer a; //!`],
  'one name in two cases': [/already taken/, `choice c { case x { ${LEAF} }\n case y { ${LEAF} } //!\n}`],
  'two cases of one name': [/already taken/, `choice c { case x { ${LEAF} }\n container x; //!\n}`],
  'an rpc named like a container': [/already taken/, 'container a;\nrpc a; //!'],
  'a grouping used twice in one place': [/already taken/, `grouping g { ${LEAF} }\nuses g;\nuses g; //!`],
  'configuration below state': [/below a node/, 'container c { config false;\n container d { config true; } //!\n}'],
  'a configuration list without a key': [/needs a "key"/, `list l { ${LEAF} } //!`],
  'a key that does not exist': [/no node "b"/, `list l { key b; ${LEAF} } //!`],
  'a key that is no leaf': [/not a leaf/, 'list l { key a; leaf-list a { type string; } } //!'],
  'a key named twice': [/twice/, `list l { key "a a"; ${LEAF} } //!`],
  'a state key in a configuration list': [
    /must be configuration/,
    'list l { key a;\n leaf a { type string; config false; } //!\n}',
  ],
  'a key with when': [/"when"/, 'list l { key a;\n leaf a { type string; when "1"; } //!\n}'],
  'unique on nothing': [/no node "b"/, `list l { key a; unique b; ${LEAF} } //!`],
  'unique on configuration and state': [
    /mix/,
    `list l { key a; unique "a b"; ${LEAF} leaf b { type int8; config false; } } //!`,
  ],
  'unique into a nested list': [/nested list/, `list l { key a; unique n/a; ${LEAF} list n { key a; ${LEAF} } } //!`],
  'mandatory with a default': [/cannot have a default/, 'leaf a { type int8; default 1; mandatory true; } //!'],
  'min-elements with a default': [/cannot have a default/, 'leaf-list a { type int8; default 1; min-elements 1; } //!'],
  'min-elements above max-elements': [/above/, 'leaf-list a { type int8; min-elements 3; max-elements 2; } //!'],
  'an unknown default case': [/no case "b"/, `choice c { default b; ${LEAF} } //!`],
  'a mandatory node in the default case': [
    /mandatory leaf "a"/,
    'choice c { default x; container x { leaf a { type int8; mandatory true; } } } //!',
  ],
  'an action at the top level': [/top level/, 'grouping g { action a; }\nuses g; //!'],
  'an action in a keyless list': [/no key/, `list l { config false; ${LEAF}\n action x; //!\n}`],
  'a notification in an rpc': [/inside rpc/, 'rpc r { input { container c {\n notification n; //!\n} } }'],
};

export const AMENDMENTS: BrokenSamples = {
  'a refine of nothing': [/no node "b"/, `grouping g { ${LEAF} }\nuses g { refine b { config false; } } //!`],
  'a refine outside the grouping': [
    /no node "b"/,
    `grouping g { ${LEAF} } container b;\nuses g { refine b { config false; } } //!`,
  ],
  'a refine that does not apply': [/does not apply/, `grouping g { ${LEAF} }\nuses g { refine a { presence p; } } //!`],
  'a refine to mandatory over a default': [
    /cannot have a default/,
    'grouping g { leaf a { type int8; default 1; } }\nuses g { refine a { mandatory true; } } //!',
  ],
  'an augment of nothing': [/no node "b" of m in container "c"/, `container c;\naugment "/c/b" { ${LEAF} } //!`],
  'an augment of a leaf': [/cannot be augmented/, `${LEAF}\naugment "/a" { container c; } //!`],
  'a case outside a choice': [/cannot stand/, `container c;\naugment "/c" { case x { ${LEAF} } } //!`],
  'a mandatory augment': [
    /needs a "when"/,
    withOther('augment "/o:top" { leaf a { type int8; mandatory true; } } //!'),
  ],
  'a deviation of nothing': [/no node "gone"/, withOther('deviation "/o:top/o:gone" { deviate not-supported; } //!')],
  'adding a second default': [/already has/, withOther('deviation "/o:top/o:name" { deviate add { default y; } } //!')],
  'replacing what is not there': [
    /to replace/,
    withOther('deviation "/o:top/o:name" { deviate replace { units s; } } //!'),
  ],
  'deleting another default': [
    /to delete/,
    withOther('deviation "/o:top/o:name" { deviate delete { default y; } } //!'),
  ],
  'adding a type': [/not allowed/, withOther('deviation "/o:top/o:name" { deviate add { type int8; } } //!')],
  'not-supported beside another deviate': [
    /combined/,
    withOther('deviation "/o:top/o:name" { deviate not-supported; deviate add { units s; } } //!'),
  ],
};
