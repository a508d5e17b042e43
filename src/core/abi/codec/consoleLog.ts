import type { Address, Hex } from 'viem'
import { keccakOfText } from '../entries'
import type { Param } from '../model'
import { parseParams } from '../serialization/signature'
import { formatValue } from './formatValue'
import { valuesAfterSelector } from './standardErrors'

/** "console.log" in ASCII. Hardhat's and Foundry's nodes print what is sent there; on any chain it has no code. */
export const CONSOLE: Address = '0x000000000000000000636F6e736F6c652e6c6f67'

const MIXED = ['uint256', 'string', 'bool', 'address']
const SINGLE = ['int256', 'string,int256', 'bytes', ...Array.from({ length: 32 }, (_, index) => `bytes${index + 1}`)]

let typesBySelector: Map<string, string> | undefined

function listTypes(): Map<string, string> {
  const lists = ['', ...SINGLE]
  for (let level = MIXED, length = 1; length <= 4; length++) {
    lists.push(...level)
    level = level.flatMap((types) => MIXED.map((type) => `${types},${type}`))
  }
  // Older versions of both libraries hash `uint` where the ABI has `uint256`.
  const spellings = lists.flatMap((types) => [types, types.replaceAll('int256', 'int')])
  return new Map([...new Set(spellings)].map((types) => [keccakOfText(`log(${types})`).slice(0, 10), types]))
}

/** The line that these bytes print. A first string may have placeholders such as `%s`. */
export function consoleLine(data: Hex): string | undefined {
  typesBySelector ??= listTypes()
  const types = typesBySelector.get(data.slice(0, 10))
  const params = types === undefined ? undefined : parseParams(types)
  const values = params && valuesAfterSelector(params, data)
  if (!values) return undefined
  const [first = '', ...rest] = values.map((value, index) =>
    typeof value === 'string' ? value : formatValue((params[index] as Param).type, value),
  )
  const line = first.replace(/%[sdio%]/g, (mark) => (mark === '%%' ? '%' : (rest.shift() ?? mark)))
  return [line, ...rest].join(' ')
}
