import { size } from 'viem'
import { nameCall } from '../../abi/codec/nameCall'
import type { ContractAbi } from '../../abi/model'
import { parseSignatures } from '../../abi/serialization/signature'
import { create2Deployment } from '../../chain/create2Deployer'
import { describeValues } from '../../explain/describeValues'
import type { DecodeContext } from '../../explain/displayNames'
import { addressSpan, type Phrase, styled } from '../../explain/phrase'
import { counted } from '../../lib/words'
import type { InnerCall } from '../envelopes/envelope'
import type { Intent } from './intent'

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

function describeData({ to, data, isDelegateCall }: InnerCall, { known }: DecodeContext): Phrase {
  const call = nameCall([...known.forAddress(to), safeFunctions], data)
  if (!call) return ['an unknown function ', styled('data', data.slice(0, 10)), ` (${counted(size(data), 'byte')})`]
  const entry = isDelegateCall ? undefined : { name: call.fn.name, address: to }
  const args = describeValues(call.fn.inputs, call.values, { known, entry, full: true })
  return [styled('data', styled('name', call.fn.name), '(', ...args, ')'), call.fn.isGuessed ? { kind: 'guess' } : '']
}

function describeCall(call: InnerCall, context: DecodeContext): Phrase {
  const { to, value, data, isDelegateCall, library } = call
  const amount = { kind: 'native', amount: value } as const
  const salted = isDelegateCall ? undefined : create2Deployment(call)
  if (!to || salted) {
    const address = salted?.address ?? call.creates
    const contract = address ? ['the contract ', addressSpan(address, true)] : ['a contract']
    const code = ` from ${counted(size(salted?.initCode ?? data), 'byte')} of code${salted ? ', through the CREATE2 deployer' : ''}`
    const paying = value > 0n ? [', sending it ', amount] : []
    return ['deploys ', ...contract, code, ...paying]
  }
  const target = addressSpan(to, true)
  if (isDelegateCall) {
    const whose = library ? [`Safe’s ${library} at `, target] : ['the code of ', target]
    const naming = data === '0x' ? [] : [', with data that reads as ', ...describeData(call, context)]
    return ['runs ', ...whose, ' as its own (a delegatecall)', ...naming]
  }
  if (data === '0x') return ['sends ', amount, ' to ', target]
  return ['calls ', ...describeData(call, context), ' on ', target, ...(value > 0n ? [', sending ', amount] : [])]
}

/** What can be said of a call that no intent knows: its function and arguments. */
export const decodedCall = (call: InnerCall, context: DecodeContext): Intent => ({
  summary: describeCall(call, context),
})
