import { type Address, zeroAddress } from 'viem'
import { SELECTORS } from '../../abi/known/selectors'
import { readPermit } from '../../abi/typedData/permits'
import { askAll, callTo, wordIn } from '../../chain/inspect/stateReads'
import { amountAllowed } from '../../evm/effects/approvals'
import { gainsAndLosses } from '../../evm/effects/gainsAndLosses'
import { ownApprovals } from '../../evm/effects/hazards'
import { addressSpan } from '../../explain/phrase'
import type { Facts } from '../facts/facts'
import { firstFew, type Rule } from './rule'
import { danger, unchecked } from './warning'

interface LimitedApproval {
  token: Address
  spender: Address
  owner?: Address
  amount: bigint
  index?: number
}

const MAX_TOKENS = 100

function limitedApprovals({ request, runs }: Facts): LimitedApproval[] {
  const permit = request?.kind === 'typedData' ? readPermit(request.typedData) : undefined
  const signed = (permit?.grants ?? []).flatMap(({ token, amount }) =>
    permit && amountAllowed(amount).kind === 'amount'
      ? { token, amount, spender: permit.spender, owner: permit.owner }
      : [],
  )
  const made = runs.flatMap(({ previewed, index }) =>
    ownApprovals(previewed.trace.root).flatMap(({ token, spender, owner, allowance, id }) =>
      allowance.kind === 'amount' && id === undefined ? { token, spender, owner, amount: allowance.amount, index } : [],
    ),
  )
  return [...signed, ...made]
}

/** What the runs mint of each token, as when a batch wraps currency and then approves it. */
function mintedBy({ runs }: Facts, tokens: readonly Address[]): Map<Address, bigint> {
  const minted = new Map<Address, bigint>()
  const holders = runs.flatMap(({ previewed }) => gainsAndLosses(previewed.trace, tokens).holders)
  for (const { asset, amount } of holders.flatMap(({ holder, changes }) => (holder === zeroAddress ? [] : changes))) {
    if (asset.kind === 'erc20') minted.set(asset.token, (minted.get(asset.token) ?? 0n) + amount)
  }
  return minted
}

/** An allowance that looks limited, but covers every token that exists. */
export const approvalBeyondSupply: Rule<Record<Address, `0x${string}`>> = {
  gather: {
    subject: 'whether an approval exceeds its token’s supply',
    async run(facts, { network }) {
      const tokens = [...new Set(limitedApprovals(facts).map(({ token }) => token))].slice(0, MAX_TOKENS)
      const reads = tokens.map((token) => [token, callTo(token, SELECTORS.totalSupply)])
      return tokens.length > 0 ? askAll(network.rpc, Object.fromEntries(reads), facts.options.signal) : undefined
    },
  },

  judge(facts, _, supplies) {
    if (!supplies) return []
    const minted = mintedBy(facts, Object.keys(supplies) as Address[])
    const warnings = limitedApprovals(facts).flatMap(({ index, ...approval }) => {
      const { token, spender, amount } = approval
      const supply = wordIn(supplies[token] ?? '0x')
      // A call's run has shown what its token is. A permit has only these answers to go by.
      if (supply === undefined && facts.request?.kind === 'typedData')
        return unchecked('supply', 'whether this amount exceeds the token’s supply', 'The token does not state one.')
      // A token that has none yet, such as fresh wrapped ether, gives no measure.
      if (!supply || amount < supply + (minted.get(token) ?? 0n)) return []
      const warning = danger(
        'unlimitedApproval',
        approval,
        ...['Unlimited approval: ', addressSpan(spender, true), ' may take '],
        { kind: 'tokenAmount', token, amount },
        `, which is ${amount > supply ? 'more than ' : ''}the token’s whole supply.`,
      )
      return { ...warning, index }
    })
    return firstFew(warnings)
  },
}
