import type { Address } from 'viem'
import type { ParseContext } from '../abi/arguments/context'
import type { Draft } from '../abi/arguments/draft'
import { parseArgument } from '../abi/arguments/parseArgument'
import type { AbiValue, Param } from '../abi/model'
import { resolveNames } from '../chain/ens'
import type { Network } from '../chain/network'
import { withoutChainPrefix } from '../chain/networks/chainPrefix'
import { CallboardError } from '../lib/callboardError'

/** Something is wrong with what the caller gave. The message names the cause. */
export class InputError extends CallboardError {
  override name = 'InputError'
}

/** Reads text as a form's field would, looking up any ENS names. `param.name` names the field in an `InputError`. */
export async function readInput(
  network: Network,
  param: Param,
  text: Draft,
  given: Pick<ParseContext, 'me' | 'token'> = {},
): Promise<AbiValue> {
  const withoutPrefix = (address: string) => withoutChainPrefix(address, network.chainId)
  const context = { withoutPrefix, addressFormat: network.addressFormat, currency: network.currency, ...given }
  let parsed = parseArgument(param, text, context)
  const names = parsed.ok ? [] : parsed.problems.flatMap(({ unresolvedName }) => unresolvedName ?? [])
  if (names.length > 0) {
    parsed = parseArgument(param, text, {
      ...context,
      names: new Map(await resolveNames(network, [...new Set(names)])),
    })
  }
  if (parsed.ok) return parsed.value
  const cause = parsed.problems[0]?.message.replace('Connect a wallet', 'Give a sender')
  throw new InputError(`${param.name}: ${cause}`)
}

export async function readAddress(network: Network, name: string, text: string): Promise<Address> {
  return (await readInput(network, { name, type: { kind: 'address' } }, text)) as Address
}
