import { size } from 'viem'
import { nameCall } from '../abi/codec/nameCall'
import type { ContractAbi } from '../abi/model'
import { parseSignatures } from '../abi/serialization/signature'
import type { SafeStep } from '../chain/safe/libraries'
import { findNames } from '../contract/names/findNames'
import { knownWith } from '../contract/names/names'
import { callTargets } from '../contract/names/nameTargets'
import { describeValues } from '../explain/describeValues'
import { type DecodeContext, fullAddressName } from '../explain/displayNames'
import { addressSpan, type Phrase, styled } from '../explain/phrase'
import type { SigningWarning } from '../formats/requests/request'
import { within } from '../lib/within'
import { counted } from '../lib/words'
import type { ReviewOptions } from './review'

const safeFunctions: ContractAbi = parseSignatures([
  'function addOwnerWithThreshold(address owner, uint256 threshold)',
  'function removeOwner(address prevOwner, address owner, uint256 threshold)',
  'function swapOwner(address prevOwner, address oldOwner, address newOwner)',
  'function changeThreshold(uint256 threshold)',
  'function enableModule(address module)',
  'function disableModule(address prevModule, address module)',
  'function setGuard(address guard)',
  'function setModuleGuard(address moduleGuard)',
  'function setFallbackHandler(address handler)',
  'function changeMasterCopy(address singleton)',
  'function approveHash(bytes32 hash)',
  'function signMessage(bytes message)',
])

const APPROVE_HASH = '0xd4d9bdcd'

/** A slow lookup must not hold the warnings back. */
const NAMES_WAIT_MS = 4000

/** `context`, with whatever ABIs can be found for these calls. */
export async function withAbisOf(
  steps: readonly SafeStep[],
  context: DecodeContext,
  { lookups, etherscanKey, signal }: ReviewOptions,
): Promise<DecodeContext> {
  const { network, known } = context
  const subject = callTargets(steps)
  const names = await within(NAMES_WAIT_MS, findNames(network, subject, { known, lookups, etherscanKey, signal }))
  return names ? { ...context, known: knownWith(known, subject, names) } : context
}

function describeData({ to, data, isDelegateCall }: SafeStep, { known }: DecodeContext): Phrase {
  const call = nameCall([...known.forAddress(to), safeFunctions], data)
  if (!call) return ['an unknown function ', styled('data', data.slice(0, 10)), ` (${counted(size(data), 'byte')})`]
  const entry = isDelegateCall ? undefined : { name: call.fn.name, address: to }
  const args = describeValues(call.fn.inputs, call.values, { known, entry, full: true })
  return [styled('data', styled('name', call.fn.name), '(', ...args, ')'), call.fn.isGuessed ? { kind: 'guess' } : '']
}

/** What follows a subject: "calls transfer(…) on Token". */
export function describeStep(step: SafeStep, context: DecodeContext): Phrase {
  const { to, value, data, isDelegateCall, library } = step
  const target = addressSpan(to, true)
  if (isDelegateCall) {
    const whose = library ? [`Safe’s ${library} at `, target] : ['the code of ', target]
    const naming = data === '0x' ? [] : [', with data that reads as ', ...describeData(step, context)]
    return ['runs ', ...whose, ' as its own (a delegatecall)', ...naming]
  }
  const amount = { kind: 'native', amount: value } as const
  if (data === '0x') return ['sends ', amount, ' to ', target]
  return ['calls ', ...describeData(step, context), ' on ', target, ...(value > 0n ? [', sending ', amount] : [])]
}

export function hashApprovalWarnings(steps: readonly SafeStep[], context: DecodeContext): SigningWarning[] {
  return steps
    .filter(({ data }) => data.startsWith(APPROVE_HASH) && size(data) >= 36)
    .map(({ to, data }) => ({
      kind: 'blindHash',
      text: `Approves a hash: this confirms whichever transaction of the Safe ${fullAddressName(to, context)} has the hash 0x${data.slice(10, 74)}. Check that transaction too, and compare its hash.`,
    }))
}
