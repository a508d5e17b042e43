import type { Address } from 'viem'
import { decodeRevert } from '../abi/codec/revert'
import { isTokenAmount } from '../abi/units'
import { failureOrigin } from '../evm/frames'
import { REVERTED, type Trace } from '../evm/trace'
import { visibleText } from '../lib/visibleText'
import { addressName, type DecodeContext } from './displayNames'
import { type Phrase, styled } from './phrase'

/** Who and how much a custom error's raw values are. The error itself stays as the contract gave it. */
export function errorLegend({ root, extent }: Trace, context: DecodeContext): Phrase {
  const { error, output, codeAddress, storageAddress: token } = failureOrigin(root)
  const revert = error === REVERTED ? decodeRevert(output, context.known.forAddress(codeAddress)) : undefined
  if (revert?.kind !== 'custom') return []
  // Only inner calls show which token raised one of ERC-6093's errors.
  const countsToken = extent === 'calls' && revert.error.name.startsWith('ERC20')
  const entries = revert.error.inputs.flatMap((param, index): Phrase[] => {
    const value = revert.values[index]
    const subject = [styled('data', visibleText(param.name)), ' is ']
    if (!param.name) return []
    if (param.type.kind === 'address') {
      const address = value as Address
      const isNamed = context.labelOf(address) ?? context.foundName?.(address)
      return isNamed ? [[...subject, addressName(address, context)]] : []
    }
    const isAmount = countsToken && typeof value === 'bigint' && value > 0n && isTokenAmount('', param)
    return isAmount ? [[...subject, { kind: 'amount', token, amount: value }]] : []
  })
  return entries.length > 0 ? ['Here ', ...entries.flatMap((entry, at) => [at > 0 ? ', ' : '', ...entry]), '.'] : []
}
