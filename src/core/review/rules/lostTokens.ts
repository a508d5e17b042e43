import { type Address, isAddressEqual, size, zeroAddress } from 'viem'
import { SELECTORS } from '../../abi/known/selectors'
import { wordToAddress } from '../../abi/word'
import { addressSpan } from '../../explain/phrase'
import { type Action, actionsOf } from '../facts/facts'
import { atIndex, type Rule } from './rule'
import { caution, danger } from './warning'

/** Which argument of each standard transfer is its recipient. */
const RECIPIENT_AT = new Map<string, number>([
  [SELECTORS.transfer, 0],
  [SELECTORS.transferById, 0],
  [SELECTORS.transferFrom, 1],
  [SELECTORS.transferFromById, 1],
  [SELECTORS.safeTransferItem, 1],
  [SELECTORS.safeTransferItemWithData, 1],
  [SELECTORS.safeTransferCopies, 1],
])

function recipientOf({ data, isDelegateCall }: Action): Address | undefined {
  const at = RECIPIENT_AT.get(data.slice(0, 10))
  if (at === undefined || isDelegateCall || size(data) < 36 + at * 32) return undefined
  return wordToAddress(`0x${data.slice(10 + at * 64, 74 + at * 64)}`)
}

/** A transfer to an address that nobody can take tokens out of. */
export const lostTokens: Rule = {
  judge: (facts) =>
    actionsOf(facts).flatMap((action) => {
      const { to: token, index } = action
      const recipient = recipientOf(action)
      if (!token || !recipient) return []
      const data = { token, recipient }
      if (recipient === zeroAddress)
        return atIndex(index, [
          caution('lostTokens', data, 'Burns tokens: the recipient is the zero address, where they are lost.'),
        ])
      const phrase = ['Sent to the token itself: the recipient is the token’s own address, ', addressSpan(token, true)]
      const warning = danger('lostTokens', data, ...phrase, ', where tokens are usually lost for good.')
      return isAddressEqual(recipient, token) ? atIndex(index, [warning]) : []
    }),
}
