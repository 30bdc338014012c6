import { module, type Sample, submodule } from './modules.ts';
import { IMPORT, LEAF, withOther, yang1 } from './sample-parts.ts';

/** Legal modules, most of them close to a rule that a broken one breaks. */
export const VALID_SAMPLES: Readonly<Record<string, Sample>> = {
  'an empty module': '',
  'comments between tokens': 'leaf /* one */ a // two\n { type "str" + \'ing\'; }',
  'a comment before a plus': 'description "a" /* b */ + "c";',
  'keywords as names': 'container container { leaf leaf { type string; } leaf input { type string; } }',
  'names that every JavaScript object has': `typedef constructor { type string; } feature toString;
    container __proto__ { if-feature toString; leaf valueOf { type constructor; } }`,
  'an extension with a body': 'extension e { argument a; } m:e x { container c { m:e y; } }',
  'a quote in an unquoted string of YANG 1': yang1("description it's;"),
  'a key with when in YANG 1': yang1('list l { key a; leaf a { type string; when "1"; } }'),
  'forward references': 'leaf a { type t; } uses g; grouping g { leaf b { type t; } } typedef t { type int8; }',
  'one typedef name in two scopes': `container c { typedef t { type int8; } leaf a { type t; } }
    container d { typedef t { type string; } leaf a { type m:t; } }`,
  'a deprecated typedef below a deprecated node': `typedef t { type int8; status deprecated; }
    container c { status deprecated; leaf a { type t; } }`,
  'narrowed ranges': `typedef t { type int32 { range "1..4 | 10..20"; } }
    leaf a { type t { range "min | 11..max"; } }
    leaf b { type decimal64 { fraction-digits 2; range "-1 .. 3.14 | 10 | 20..max"; } }`,
  'restricted enums and bits': `typedef e { type enumeration { enum a; enum b { value 7; } enum c; } }
    typedef s { type bits { bit x; bit y; } }
    leaf a { type e { enum c { value 8; } } default c; } leaf b { type s { bit y; } }`,
  'hexadecimal and octal defaults': 'leaf a { type uint8; default 0xFf; } leaf b { type int8; default -010; }',
  'a mandatory leaf whose type has a default': 'typedef t { type int8; default 1; } leaf a { type t; mandatory true; }',
  'identities with several bases': `identity a; identity b; identity c { base a; base b; }
    leaf x { type identityref { base a; base b; } default m:c; }`,
  'feature expressions':
    'feature f; feature g; container c { if-feature "not f or (f and g)"; } container d { if-feature "not g"; }',
  'a keyless state list': `list l { config false; ${LEAF} }`,
  'config true inside an rpc': 'rpc r { input { list l { config true; leaf a { type int8; } } } }',
  'keys from a grouping': `grouping g { ${LEAF} } list l { key "b a"; uses g; leaf b { type empty; } }`,
  'a key with a prefix': `list l { key "m:b a"; ${LEAF} leaf b { type int8; } }`,
  'unique through a container and a choice': `list l { key a; unique "c/h/b/b"; ${LEAF}
    container c { choice h { leaf b { type int8; } } } }`,
  'nested choices': `choice c { default d; choice d { ${LEAF} leaf b { type int8; } } case e { leaf f { type int8; } } }`,
  'refines of every kind': `feature f;
    grouping g { container c { ${LEAF} leaf-list b { type int8; default 1; } } choice h { leaf x { type int8; } } }
    uses g {
      refine c { presence p; must "a"; if-feature f; config false; }
      refine c/a { mandatory true; }
      refine c/b { default 2; default 3; max-elements 4; }
      refine h { default x; }
    }`,
  'augments in reverse order': `augment "/c/d/e" { ${LEAF} } augment "/c/d" { container e; }
    augment "/c" { container d; } container c;`,
  'an augment in a uses': `grouping g { container c { choice h; } }
    container top { uses g { augment "c/h" { ${LEAF} case b { leaf b { type int8; } } } } }`,
  'an augment of an input that is not written': `rpc r; augment "/r/input" { ${LEAF} }`,
  'actions and notifications from a grouping': `grouping g { action x { output { ${LEAF} } } notification n { ${LEAF} } }
    list l { key a; ${LEAF} uses g; }`,
  'a conditional mandatory augment': withOther(
    'augment "/o:top" { when "o:size = 1"; leaf a { type int8; mandatory true; } }',
  ),
  'a mandatory state augment': withOther('augment "/o:top" { leaf a { type int8; mandatory true; config false; } }'),
  'an augment that repeats a foreign name': withOther('augment "/o:top" { leaf name { type int8; } }'),
  'a leafref with a predicate': withOther(`${LEAF}
    leaf b { type leafref { path "/o:top/o:entry[o:id = current()/../a]/o:value"; } }`),
  'a leafref to state that need not exist': `leaf s { type int8; config false; }
    leaf a { type union { type leafref { path "/s"; require-instance false; } type string; } }`,
  'leafrefs in an action': `list l { key a; ${LEAF} action x { input {
    leaf p { type leafref { path "../../a"; } } leaf q { type leafref { path "../p"; } } } } }`,
  'every deviation': withOther(`deviation "/o:top/o:entry/o:value" { deviate not-supported; }
    deviation "/o:top/o:entry" { deviate add { max-elements 3; must "o:id"; } }
    deviation "/o:top/o:size" { deviate replace { type uint16; default 300; } }
    deviation "/o:top/o:name" { deviate delete { default x; } }`),
  'submodules that use each other': [
    module('m', 'include s; include t; typedef base { type int8; }'),
    submodule('s', 'm', 'container c { uses g; }'),
    submodule('t', 'm', 'grouping g { leaf a { type m:base; } }'),
  ],
  'a submodule reached through another in YANG 1': [
    module('m', 'include s;', '1'),
    submodule('s', 'm', 'include t; container c { uses g; }', '1'),
    submodule('t', 'm', `grouping g { ${LEAF} }`, '1'),
  ],
  'a foreign grouping with a refine inside': [
    module('m', `${IMPORT} container c { uses o:outer; }`),
    module(
      'o',
      `grouping inner { ${LEAF} } grouping outer { list l { key a; uses inner { refine a { must "."; } } } }`,
    ),
  ],
};
