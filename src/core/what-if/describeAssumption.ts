import { type Address, maxUint256, size } from 'viem'
import { inUnits } from '../abi/codec/formatValue'
import type { Unit } from '../abi/units'
import type { Assumption } from '../chain/assumptions'
import { isoSeconds } from '../lib/time'
import { counted, grouped } from '../lib/words'

/** Words and addresses, for the page to show as chips and the terminal as text. */
export type Clause = readonly (string | { address: Address })[]

const shortWord = (word: string): string => (BigInt(word) < 10n ** 30n ? BigInt(word).toString() : word)

/** `token` is the unit of the assumption's token, where it has one. */
export function describeAssumption(assumption: Assumption, currency: Unit, token?: Unit): Clause {
  switch (assumption.kind) {
    case 'native':
      return [{ address: assumption.holder }, `: balance of ${inUnits(assumption.amount, currency)}`]
    case 'token':
    case 'allowance': {
      const { amount, holder } = assumption
      const worth =
        amount === maxUint256 ? 'any amount' : token ? inUnits(amount, token) : `${grouped(amount)} base units`
      // A symbol is the token's own claim, so its address stands beside it.
      const tokens = [`${worth} in `, { address: assumption.token }]
      return assumption.kind === 'token'
        ? [{ address: holder }, ': balance of ', ...tokens]
        : [{ address: holder }, ': allowance of ', ...tokens, ' for ', { address: assumption.spender }]
    }
    case 'storage':
      return [
        { address: assumption.address },
        `: slot ${shortWord(assumption.slot)} holds ${shortWord(assumption.value)}`,
      ]
    case 'code':
      return [{ address: assumption.address }, `: other code, of ${counted(size(assumption.code), 'byte')}`]
    case 'time':
      return [`The time is ${isoSeconds(assumption.timestamp)}`]
  }
}
