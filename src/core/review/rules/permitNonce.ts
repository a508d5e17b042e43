import { type Address, encodeFunctionData, type Hex, parseAbi } from 'viem'
import { plainValue } from '../../abi/typedData/field'
import { PERMIT2, type Permit } from '../../abi/typedData/permits'
import { domainOf } from '../../abi/typedData/typedData'
import { askAll, callTo, wordIn } from '../../chain/inspect/stateReads'
import type { RpcRequest } from '../../chain/rpc/rpc'
import type { Facts } from '../facts/facts'
import { permitIn } from './permitTerms'
import { firstFew, type Rule } from './rule'
import { caution, unchecked, type Warning } from './warning'

const abi = parseAbi([
  'function nonces(address) view returns (uint256)',
  'function allowance(address, address, address) view returns (uint160, uint48, uint48)',
  'function nonceBitmap(address, uint256) view returns (uint256)',
])

const MAX_GRANTS = 100

/** One nonce that a permit signs, with the read that tells its state. */
interface SignedNonce {
  nonce: bigint
  read: RpcRequest
  judge(answer: Hex): Warning | 'usable' | undefined
}

function inSequence(nonce: bigint, expected: bigint | undefined, keeper: string): ReturnType<SignedNonce['judge']> {
  if (expected === undefined) return undefined
  if (nonce === expected) return 'usable'
  const [lead, effect] =
    nonce < expected
      ? ['Used', 'can never be used']
      : ['Future', 'does nothing now, and becomes usable after other permits']
  return caution(
    'nonce',
    { nonce, expected },
    `${lead} nonce: ${keeper} expects ${expected}, so a permit with nonce ${nonce} ${effect}.`,
  )
}

function signedNonces(facts: Facts, permit: Permit, owner: Address): SignedNonce[] {
  const { request } = facts
  const [grant] = permit.grants
  if (request?.kind !== 'typedData' || !grant) return []
  if (permit.nonce !== undefined) {
    const { nonce } = permit
    const read = callTo(grant.token, encodeFunctionData({ abi, functionName: 'nonces', args: [owner] }))
    return [{ nonce, read, judge: (answer) => inSequence(nonce, wordIn(answer), 'the token') }]
  }
  if (domainOf(request.typedData).verifyingContract !== PERMIT2) return []
  const members = plainValue(request.typedData.message) as { nonce: bigint; details: { token: Address; nonce: bigint } }
  if (permit.standard === 'transfer') {
    const { nonce } = members
    const read = callTo(PERMIT2, encodeFunctionData({ abi, functionName: 'nonceBitmap', args: [owner, nonce >> 8n] }))
    const spent = caution(
      'nonce',
      { nonce },
      `Used nonce: Permit2 has spent nonce ${nonce}, so this permit can never be used.`,
    )
    function judge(answer: Hex): ReturnType<SignedNonce['judge']> {
      const bits = wordIn(answer)
      return bits === undefined ? undefined : (bits >> (nonce & 255n)) & 1n ? spent : 'usable'
    }
    return [{ nonce, read, judge }]
  }
  return [members.details]
    .flat()
    .slice(0, MAX_GRANTS)
    .map(({ token, nonce }) => ({
      nonce,
      read: callTo(
        PERMIT2,
        encodeFunctionData({ abi, functionName: 'allowance', args: [owner, token, permit.spender] }),
      ),
      judge: (answer) => inSequence(nonce, wordIn(`0x${answer.slice(130)}`), 'Permit2'),
    }))
}

const ownerOf = ({ request, options }: Facts, permit: Permit): Address | undefined =>
  permit.owner ?? request?.safe ?? options.safe ?? request?.account ?? options.account

function noncesOf(facts: Facts): SignedNonce[] {
  const permit = permitIn(facts)
  const owner = permit && ownerOf(facts, permit)
  return permit && owner ? signedNonces(facts, permit, owner) : []
}

/** A permit whose nonce is spent, or not due yet. */
export const permitNonce: Rule<Record<string, Hex>> = {
  gather: {
    subject: 'the permit’s nonce',
    async run(facts, { network }) {
      const reads = noncesOf(facts).map(({ read }, at) => [at, read])
      return reads.length > 0 ? askAll(network.rpc, Object.fromEntries(reads), facts.options.signal) : undefined
    },
  },

  judge(facts, _, answers) {
    const permit = permitIn(facts)
    if (permit && !ownerOf(facts, permit))
      return [{ note: 'Its nonce was not checked, since nothing says who would sign.' }]
    if (!answers) return []
    const verdicts = noncesOf(facts).map(({ judge }, at) => judge(answers[at] ?? '0x'))
    const silent = verdicts.includes(undefined)
      ? [unchecked('nonce', 'the permit’s nonce', 'The contract gives none.')]
      : []
    return [...firstFew(verdicts.flatMap((verdict) => (typeof verdict === 'object' ? verdict : []))), ...silent]
  },
}
