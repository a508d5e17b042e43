/** What a source map says of one instruction. Offsets count UTF-8 bytes. */
export interface MapEntry {
  start: number
  length: number
  /** -1, or the id of no source file, for generated code. */
  file: number
  /** Into a function, out of one, or neither. */
  jump: 'i' | 'o' | '-'
}

const PUSH1 = 0x60
const PUSH32 = 0x7f

/** Expands solc's `start:length:file:jump;…`, in which an empty or missing field repeats the one before. */
export function parseSourceMap(sourceMap: string): MapEntry[] {
  let last: MapEntry = { start: -1, length: -1, file: -1, jump: '-' }
  return sourceMap.split(';').map((text) => {
    if (text === '') return last
    const [start, length, file, jump] = text.split(':')
    last = {
      start: start ? Number(start) : last.start,
      length: length ? Number(length) : last.length,
      file: file ? Number(file) : last.file,
      jump: jump === 'i' || jump === 'o' ? jump : jump ? '-' : last.jump,
    }
    return last
  })
}

/** The map's entries by program counter. It has one for each instruction, and none for the data after them. */
export function entriesByPc(sourceMap: string, code: Uint8Array): (MapEntry | undefined)[] {
  const byPc = new Array<MapEntry | undefined>(code.length)
  let pc = 0
  for (const entry of parseSourceMap(sourceMap)) {
    const opcode = code[pc]
    if (opcode === undefined) break
    byPc[pc] = entry
    pc += opcode >= PUSH1 && opcode <= PUSH32 ? opcode - PUSH1 + 2 : 1
  }
  return byPc
}
