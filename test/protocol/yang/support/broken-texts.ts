import { module, submodule } from './modules.ts';
import { type BrokenSamples, IMPORT, LEAF, OTHER, raw, typed, yang1 } from './sample-parts.ts';

export const SYNTAX: BrokenSamples = {
  'no module': [/expected "module"/, raw('container c; //!')],
  'a missing brace': [/lacks its closing/, raw('module m { //!\n namespace "urn:m"; prefix m;')],
  'a brace too many': [/text follows/, raw('module m { namespace "urn:m"; prefix m; }\n} //!')],
  'a missing semicolon': [/expected ";"/, 'leaf a {\n type string //!\n mandatory true; }'],
  'an open string': [/string is never closed/, "description 'text; //!"],
  'an open comment': [/comment is never closed/, '/* text //!'],
  'an unknown escape': [/no escape/, 'description "one\n two \\d"; //!'],
  'a quote in an unquoted string': [/holds a quote/, "description it's; //!"],
  'an unquoted string after a plus': [/after "\+"/, 'description "a" + b; //!'],
  'a control character': [/U\+0001/, 'description "a\u0001"; //!'],
  'an unknown keyword': [/unknown statement "lief"/, 'lief a; //!'],
  'a misplaced keyword': [/"key" is not allowed/, 'container c {\n key a; //!\n}'],
  'a repeated substatement': [/more than one "type"/, 'leaf a { type string;\n type int8; //!\n}'],
  'a leaf without a type': [/needs a "type"/, 'leaf a; //!'],
  'no namespace': [/needs a "namespace"/, raw('module m { //!\n prefix m; }')],
  'a missing argument': [/needs an argument/, 'container; //!'],
  'an argument to input': [/takes no argument/, `rpc r {\n input x { ${LEAF} } //!\n}`],
  'a bad identifier': [/expected an identifier/, 'container 1st; //!'],
  'a bad boolean': [/true or false/, 'container c { config yes; } //!'],
  'a bad date': [/YYYY-MM-DD/, 'revision 2020-13-01; //!'],
  'an unknown version': [/1 or 1\.1/, raw('module m { yang-version 2; //!\n namespace "urn:m"; prefix m; }')],
  'max-elements 0': [/positive/, 'leaf-list a { type string; max-elements 0; } //!'],
  'a revision after the body': [/must come before/, 'container c;\nrevision 2020-01-01; //!'],
  'a relative top-level augment': [/absolute/, `container c;\naugment c { ${LEAF} } //!`],
  'bad XPath': [/must:/, 'container c { must "a = "; } //!'],
  'an unknown XPath function': [/when:/, 'container c { when "nope()"; } //!'],
  'an unknown XPath prefix': [/must:/, 'container c { must "x:a"; } //!'],
  'an unknown extension': [/no extension "e"/, 'container c { m:e; } //!'],
  'an extension without its argument': [/needs an argument/, 'extension e { argument a; }\nm:e; //!'],
};

export const VERSIONS: BrokenSamples = {
  'anydata in YANG 1': [/yang-version 1.1/, yang1('anydata a; //!')],
  'an action in YANG 1': [/yang-version 1.1/, yang1('container c { action a; } //!')],
  'a feature expression in YANG 1': [/yang-version 1.1/, yang1('feature f;\ncontainer c { if-feature "not f"; } //!')],
  'two bases in YANG 1': [/yang-version 1.1/, yang1('identity a; identity b;\nidentity c { base a; base b; } //!')],
  'an empty union member in YANG 1': [/yang-version 1.1/, yang1(typed('union { type empty; type int8; }'))],
  'an empty key in YANG 1': [/yang-version 1.1/, yang1('list l { key a;\n leaf a { type empty; } //!\n}')],
  'a submodule of another version': [/cannot include/, [module('m', 'include s; //!'), submodule('s', 'm', '', '1')]],
};

export const LINKAGE: BrokenSamples = {
  'a missing import': [/cannot find the module "o"/, `${IMPORT} //!`],
  'a missing revision': [
    /revision 2020-01-01 of "o", only 2021-01-01/,
    [module('m', 'import o { prefix o; revision-date 2020-01-01; } //!'), module('o', 'revision 2021-01-01;')],
  ],
  'circular imports': [/m -> o -> m/, [module('m', IMPORT), module('o', 'import m { prefix m; } //!')]],
  'a prefix used twice': [/already stands for/, [module('m', 'import o { prefix m; } //!'), OTHER]],
  'an imported submodule': [/not a module/, [module('m', 'import s { prefix s; } //!'), submodule('s', 'o', '')]],
  'a foreign submodule': [/belongs to "o"/, [module('m', 'include s; //!'), submodule('s', 'o', '')]],
  'a submodule that its module leaves out': [
    /must include "t"/,
    [module('m', 'include s;'), submodule('s', 'm', 'include t; //!'), submodule('t', 'm', '')],
  ],
  'circular includes in YANG 1': [
    /circular includes/,
    [
      module('m', 'include s;', '1'),
      submodule('s', 'm', 'include t;', '1'),
      submodule('t', 'm', 'include s; //!', '1'),
    ],
  ],
  'a defect in an import': [
    /no typedef "t"/,
    [module('m', `${IMPORT} leaf a { type o:u; }`), module('o', 'typedef u { type t; } //!')],
  ],
  'a name in both module and submodule': [
    /already defined at m.yang:2/,
    [module('m', 'include s; feature f;'), submodule('s', 'm', 'feature f; //!')],
  ],
};

export const DEFINITIONS: BrokenSamples = {
  'an unknown typedef': [/no typedef "t"/, typed('t;')],
  'an unknown prefix': [/prefix "x"/, typed('x:t;')],
  'an unknown grouping': [/no grouping "g"/, 'uses g; //!'],
  'an unknown feature': [/no feature "g"/, 'feature f;\ncontainer c { if-feature "f or g"; } //!'],
  'an unknown base': [/no identity "b"/, 'identity a { base b; } //!'],
  'a typedef out of scope': [/no typedef "t"/, `container c { typedef t { type int8; } }\n${typed('t;')}`],
  'a typedef that hides another': [
    /already defined/,
    'typedef t { type int8; }\ncontainer c { typedef t { type int8; } } //!',
  ],
  'a typedef named string': [/built-in/, 'typedef string { type int8; } //!'],
  'two identities of one name': [/already defined/, 'identity a;\nidentity a; //!'],
  'circular typedefs': [
    /circular typedefs: t -> u -> t/,
    'typedef t { type u; }\ntypedef u { type t; } //!\nleaf a { type t; }',
  ],
  'a union that holds itself': [/circular/, 'typedef t { type union { type int8; type t; } } //!\nleaf a { type t; }'],
  'circular groupings': [/g -> h -> g/, 'grouping g { uses h; }\ngrouping h { container c { uses g; } } //!'],
  'circular identities': [/a -> b -> a/, 'identity a { base b; }\nidentity b { base a; } //!'],
  'circular features': [/f -> g -> f/, 'feature f { if-feature g; }\nfeature g { if-feature f; } //!'],
  'a broken feature expression': [/expected "\)"/, 'feature f;\ncontainer c { if-feature "(f or f"; } //!'],
  'a deprecated typedef in use': [/deprecated typedef/, `typedef t { type int8; status deprecated; }\n${typed('t;')}`],
  'a defect in an unused grouping': [/already taken/, `grouping g { ${LEAF}\n ${LEAF} //!\n}`],
};
