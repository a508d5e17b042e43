import { type Address, type DecodeAbiParametersReturnType, type Hex, toFunctionSelector } from 'viem'
import { asDuration } from '../../abi/codec/readings'
import { type Action, tryParameters } from '../../chain/governance/encoding'
import { addressSpan, type Phrase } from '../../explain/phrase'
import { callsFrom, type Envelope, type EnvelopeContext, type InnerCall, type Later } from './envelope'

export type DelayedCall = InnerCall & { to: Address }

/** One function of a governor or a timelock. */
export interface DelayedFunction {
  selector: Hex
  open(call: DelayedCall, context: EnvelopeContext): Promise<Envelope | undefined>
}

/**
 * Declares the functions of one kind of contract. `find` confirms the contract by its answers. `params` are the
 * leading arguments, in the widest types, so that whatever the contract accepts is read.
 */
export const functionsOf =
  <Contract>(find: (address: Address, context: EnvelopeContext) => Promise<Contract | undefined>) =>
  <const Params extends readonly { type: string }[]>(
    signature: string,
    params: Params,
    open: (
      args: DecodeAbiParametersReturnType<Params>,
      contract: Contract,
      call: DelayedCall,
      context: EnvelopeContext,
    ) => Promise<Envelope | undefined> | Envelope | undefined,
  ): DelayedFunction => ({
    selector: toFunctionSelector(signature),
    async open(call, context) {
      const contract = await find(call.to, context)
      if (!contract) return undefined
      const args = tryParameters(params, `0x${call.data.slice(10)}`)
      if (!args) throw new Error(`The arguments of ${signature.split('(')[0]} could not be read.`)
      return open(args, contract, call, context)
    },
  })

export const laterEnvelope = (title: string, later: Later): Envelope => ({
  title,
  calls: [],
  later,
  details: undefined,
})

/** A call that makes the waiting calls now. `what` follows "executes". */
export function executing(
  { from }: InnerCall,
  what: Phrase,
  executor: Address,
  actions: readonly (Action & Pick<InnerCall, 'isDelegateCall'>)[],
): Envelope {
  const sender = from ? addressSpan(from, true) : 'The sender'
  return {
    title: 'Execution',
    calls: callsFrom(executor, actions),
    summarize: (action) => [
      sender,
      ' executes ',
      ...what,
      ', in which ',
      addressSpan(executor, true),
      ' ',
      ...action,
      '.',
    ],
    details: undefined,
  }
}

export const afterDelay = (delay: bigint): string =>
  delay > 0n ? `, with a delay of ${asDuration(delay)}` : ', with no delay'

/** What every later run takes for granted. */
export function usualAssumptions(actions: readonly Action[]): Phrase[] {
  const pays = actions.some(({ value }) => value > 0n)
  return [
    ['Balances, contracts and the block number are as they are now.'],
    ...(pays ? [['Whoever executes it adds no currency of their own.']] : []),
  ]
}
