export const POP = 0x50
export const JUMP = 0x56
export const JUMPI = 0x57
export const JUMPDEST = 0x5b
export const REVERT = 0xfd

export const isPushOrDup = (opcode: number): boolean => opcode >= 0x5f && opcode <= 0x8f
export const isSwap = (opcode: number): boolean => opcode >= 0x90 && opcode <= 0x9f
export const isLog = (opcode: number): boolean => opcode >= 0xa0 && opcode <= 0xa4

/** CREATE, CALL, CALLCODE, DELEGATECALL, CREATE2, STATICCALL and SELFDESTRUCT: each opens a frame. */
const OPENERS = [0xf0, 0xf1, 0xf2, 0xf4, 0xf5, 0xfa, 0xff]
export const opensFrame = (opcode: number): boolean => opcode >= 0xf0 && OPENERS.includes(opcode)
