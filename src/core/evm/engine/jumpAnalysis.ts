import type { OpcodeMap } from './opcodeHooks'

type Interpreter = Parameters<OpcodeMap[number]['opHandler']>[0]['interpreter']
type Analysis = ReturnType<Interpreter['_getValidJumpDestinations']>

/** Compilers push a jump's destination with one of these. */
const PUSHES = ['PUSH1', 'PUSH2', 'PUSH3']

/**
 * Has one EVM's frames share the analysis of a contract's code. The library repeats it at each frame's first jump,
 * which for a large contract costs far more than a short call does. An opcode's handler is the only way to a frame's
 * interpreter, so the push before that jump hands it the cache.
 */
export function shareJumpAnalysis(opcodes: OpcodeMap): OpcodeMap {
  const analyses = new WeakMap<Uint8Array, Analysis>()
  function analyse(this: Interpreter, code: Uint8Array): Analysis {
    const library: Interpreter = Object.getPrototypeOf(this)
    const analysis = analyses.get(code) ?? library._getValidJumpDestinations.call(this, code)
    analyses.set(code, analysis)
    return analysis
  }
  return opcodes.map((entry) => {
    const { opcodeInfo, opHandler } = entry
    if (!PUSHES.includes(opcodeInfo.fullName)) return entry
    return {
      ...entry,
      opHandler(run, common) {
        if (run.shouldDoJumpAnalysis) run.interpreter._getValidJumpDestinations = analyse
        return opHandler(run, common)
      },
    }
  })
}
