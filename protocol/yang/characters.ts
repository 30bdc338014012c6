/** RFC 7950 §6 and §9.4: modules and strings hold no C0 controls but the three of XML, no surrogates, no noncharacters. */
export const FORBIDDEN_CHARACTER = /[^\t\n\r -\u{10ffff}]|\p{Surrogate}|\p{Noncharacter_Code_Point}/u;

export function describeForbiddenCharacter(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}
