import { parseAbi, toFunctionSelector } from 'viem'
import { tryDecode } from '../../chain/smart-accounts/accountCalls'
import { amountAllowed } from '../../evm/effects/approvals'
import { actionsOf, type Facts, type Place, runAt } from '../facts/facts'
import { firstFew, type Rule } from './rule'
import { unlimitedApproval } from './traceHazards'

const abi = parseAbi([
  'function approve(address, uint256)',
  'function increaseAllowance(address, uint256)',
  'function setApprovalForAll(address, bool)',
])

const SELECTORS = new Set<string>(abi.map(toFunctionSelector))

const showsEvents = (facts: Facts, place: Place): boolean =>
  (runAt(facts, place)?.previewed.trace.extent ?? 'outcome') !== 'outcome'

/** Where no run shows what a call approves, its calldata is the only sign. */
export const untracedApprovals: Rule = {
  judge: (facts) =>
    firstFew(
      actionsOf(facts).flatMap((action) => {
        const { from: owner, to: token, data, isDelegateCall, index } = action
        const [spender, amount] = (SELECTORS.has(data.slice(0, 10)) ? tryDecode(abi, data)?.args : undefined) ?? []
        const isUnlimited = typeof amount === 'bigint' ? amountAllowed(amount).kind === 'unlimited' : amount
        if (!token || !spender || !isUnlimited || isDelegateCall || showsEvents(facts, action)) return []
        return { ...unlimitedApproval({ token, spender, owner }, amount === true ? 'every item of' : undefined), index }
      }),
    ),
}
