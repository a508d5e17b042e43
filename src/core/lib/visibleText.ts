/** Controls, format and direction marks, fillers, lone surrogates, and spaces that pass for the plain one. */
export const HIDDEN_CHARACTERS = /(?![\n\t ])[\p{Cc}\p{Cf}\p{Cs}\p{Z}\p{Default_Ignorable_Code_Point}\u2800]/gu

/** Replaces each character that could hide or reorder text with its code: `⟨U+202E⟩`. */
export function visibleText(text: string): string {
  return text.replace(HIDDEN_CHARACTERS, (character) => {
    const code = character.codePointAt(0) ?? 0
    return `⟨U+${code.toString(16).toUpperCase().padStart(4, '0')}⟩`
  })
}
