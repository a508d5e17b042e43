import { type Address, formatUnits } from 'viem'
import { type Lot, NO_LIMIT, SOME_WRAPPED } from '../../../chain/uniswap/followFunds'
import type { RouterCall } from '../../../chain/uniswap/readRouterCall'
import { isAccount, NATIVE, type Party } from '../../../chain/uniswap/step'
import { addressSpan, type Phrase } from '../../../explain/phrase'

/** How one router call names its tokens, amounts and parties. */
export interface SwapWords {
  wrapped: Address
  token(token: Address): Phrase
  amount(token: Address, amount: bigint): Phrase
  /** What is paid is said by its upper bound, and what is received by its lower one. */
  paid(token: Address, lot: Lot): Phrase
  received(token: Address, lot: Lot): Phrase
  party(party: Party): Phrase
}

const PARTIES = { router: 'the router', pools: 'the V4 pools', pair: 'the next swap’s V2 pair' }

export function swapWords({ router, sender }: RouterCall, symbol: string): SwapWords {
  const wrapped = router.wrapped ?? SOME_WRAPPED
  function token(address: Address): Phrase {
    return [address === NATIVE ? symbol : address === wrapped ? `wrapped ${symbol}` : addressSpan(address)]
  }
  function amount(address: Address, amount: bigint): Phrase {
    if (address === SOME_WRAPPED) return [{ kind: 'native', amount }, ' (wrapped)']
    return [address === NATIVE ? { kind: 'native', amount } : { kind: 'tokenAmount', token: address, amount }]
  }
  return {
    wrapped,
    token,
    amount,
    paid(address, { least, most }) {
      if (least === most) return amount(address, most)
      return most >= NO_LIMIT ? ['any amount of ', ...token(address)] : ['at most ', ...amount(address, most)]
    },
    received: (address, { least, most }) => [least === most ? '' : 'at least ', ...amount(address, least)],
    party(party) {
      if (party === 'sender') return [sender ? addressSpan(sender) : 'the sender']
      return [isAccount(party) ? addressSpan(party, true) : PARTIES[party]]
    },
  }
}

export const percent = (portion: bigint): string => `${formatUnits(portion, 16)}%`

export const joined = (phrases: readonly Phrase[]): Phrase =>
  phrases.flatMap((phrase, at) => (at === 0 ? phrase : [' and ', ...phrase]))
