export type TextKind = 'blank' | 'hex' | 'data' | 'solc' | 'solidity' | 'module' | 'signatures' | 'markup' | 'vyper'

// biome-ignore lint/suspicious/noControlCharactersInRegex: a terminal's colour codes start with one
const COLOUR_CODES = /\u001b\[[\d;]*m/g

/** Takes off what files, web pages, terminals and Markdown add to code. Lines keep their numbers. */
export function unwrap(text: string): string {
  const plain = text
    .replace(/^\ufeff/, '')
    .replace(/\r\n?/g, '\n')
    .replaceAll('\u00a0', ' ')
    .replace(COLOUR_CODES, '')
  if (!/^```/m.test(plain) || /^\s*(\/[/*]|pragma )/.test(plain)) return plain
  const parts = plain.split(/^```[\w-]*|```[ \t]*$/m)
  return parts.map((part, index) => (index % 2 ? part : part.replace(/[^\n]+/g, ''))).join('')
}

export function kindOf(text: string): TextKind {
  const code = text.replace(/^(?:\s+|(?:\/\/|#).*|\/\*[\s\S]*?\*\/){0,9999}/, '')
  if (code === '') return 'blank'
  if (/^[[{"'“]/.test(code)) return 'data'
  if (code.startsWith('<')) return 'markup'
  // A library's placeholder may hold its path, and solc follows unlinked code with comments.
  if (/^(0x)?[0-9a-f]{8}[\w$\s]*$/i.test(code.replace(/^\/\/.*|__.{36}__/gm, ''))) return 'hex'
  if (/^={7} .+ ={7}/m.test(code)) return 'solc'
  if (/^(pragma solidity|(abstract )?contract [\w$]+\s+(is\b|\{)|type [\w$]+ is \w+;)/m.test(code)) return 'solidity'
  if (/^@(external|deploy)\b/m.test(code)) return 'vyper'
  if (
    /^[ \t]{0,8}(export |const |let |var |module\.exports)|^[\w$]{1,200} ?(: ?[\w[\]]+ ?)?=|^[\w.]+\(\s*[['"`]/m.test(
      code,
    )
  )
    return 'module'
  return /\{/.test(code.replace(/\/\/.*|\/\*[\s\S]*?(\*\/|$)/g, '')) ? 'solidity' : 'signatures'
}
