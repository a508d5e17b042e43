import type { Path } from '../evm/trace'
import { opensFrame } from './opcodes'

export function stepsWith({ pcs, code }: Path, test: (opcode: number) => boolean): number[] {
  const steps: number[] = []
  for (let step = 0; step < pcs.length; step++) if (test(code[pcs[step] ?? 0] ?? 0)) steps.push(step)
  return steps
}

const callStepsByPath = new WeakMap<Path, readonly number[]>()

/** The step at which each inner call was made. */
export function callSteps(path: Path): readonly number[] {
  const steps = callStepsByPath.get(path) ?? stepsWith(path, opensFrame)
  callStepsByPath.set(path, steps)
  return steps
}
