import { bytesToHex, createAddressFromString, hexToBytes } from '@ethereumjs/util'
import { concat, zeroAddress } from 'viem'
import { DELEGATION_PREFIX } from '../../chain/bytecode'
import { isAtLeast, type Rules } from '../../chain/families/family'
import type { Transaction } from './job'
import type { JournaledState } from './journaledState'
import type { TracingEvm } from './tracingEvm'

const EXISTING_AUTHORITY_REFUND = 12_500n

/** What valid authorizations give back, or under Amsterdam cost on top: in execution gas, and in state gas. */
interface AuthorizationGas {
  refund: bigint
  execution: bigint
  state: bigint
}

/** Applies EIP-7702 authorizations, skipping the invalid ones as a node does. */
export async function authorize(
  { journal, common }: TracingEvm,
  state: JournaledState,
  { from, to, value, authorizations = [] }: Transaction,
  rules: Rules,
): Promise<AuthorizationGas> {
  const gas = { refund: 0n, execution: 0n, state: 0n }
  const written = new Set([from, value > 0n ? to : undefined].map((address) => address?.toLowerCase()))
  const delegated = new Set<string>()
  for (const { authority, delegate, nonce } of authorizations) {
    if (!authority) continue
    const key = authority.toLowerCase()
    journal.addAlwaysWarmAddress(key)
    const address = createAddressFromString(authority)
    const account = await state.getAccount(address)
    const code = bytesToHex(await state.getCode(address))
    if (account.nonce !== nonce || (code !== '0x' && !code.startsWith(DELEGATION_PREFIX))) continue
    const isClearing = delegate === zeroAddress
    if (code !== '0x') delegated.add(key)
    if (isAtLeast(rules, 'amsterdam')) {
      const accountBytes = account.isEmpty() ? common.param('stateBytesPerNewAccount') : 0n
      const codeBytes = isClearing || delegated.has(key) ? 0n : common.param('stateBytesPerAuthBase')
      gas.state += (accountBytes + codeBytes) * common.param('costPerStateByte')
      if (!written.has(key)) gas.execution += common.param('accountWriteGas')
    } else if (!account.isEmpty()) gas.refund += EXISTING_AUTHORITY_REFUND
    written.add(key)
    if (!isClearing) delegated.add(key)
    await state.putCode(address, hexToBytes(isClearing ? '0x' : concat([DELEGATION_PREFIX, delegate])))
    await state.modifyAccountFields(address, { nonce: nonce + 1n })
  }
  return gas
}
