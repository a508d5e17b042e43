import { type Reading, tryReading } from '@/core/abi/abiError'
import type { FunctionEntry, Param } from '@/core/abi/model'
import { parseFunction, parseParams } from '@/core/abi/serialization/signature'

/** What bytes are made of: values, behind a selector if there is a function. */
export interface Shape {
  params: readonly Param[]
  fn?: FunctionEntry
}

/** `address to, uint256`, or a whole signature. Blank text has no shape. */
export function readShape(text: string): Reading<Shape | undefined> {
  return tryReading(() => {
    if (!text.trim()) return undefined
    if (!/^\s*(function\s+)?(?!tuple\b|function\b)[\w$]+\s*\(/.test(text)) return { params: parseParams(text) }
    const fn = parseFunction(text)
    return { params: fn.inputs, fn }
  })
}
