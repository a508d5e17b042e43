import type { FunctionEntry } from './model'

export function isReadOnly({ mutability }: FunctionEntry): boolean {
  return mutability === 'view' || mutability === 'pure'
}

export function takesValue({ mutability }: FunctionEntry): boolean {
  return mutability === 'payable' || mutability === 'unknown'
}

export function isGetter(fn: FunctionEntry): boolean {
  return isReadOnly(fn) && fn.inputs.length === 0 && fn.outputs.length > 0
}
