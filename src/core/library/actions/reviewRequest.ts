import { UINT256 } from '../../abi/types'
import type { Network } from '../../chain/network'
import { readAddress, readInput } from '../../contract/readInput'
import { openRequest } from '../../formats/requests/openRequest'
import { describedContracts, type GivenContract } from '../describedContracts'
import { explainReview } from '../explainReview'
import { type Sender, senderOf } from '../parameters'
import type { RequestReview } from '../requestReview'
import { requestText, type WalletRequest } from '../requestText'
import { toDraft } from '../toDraft'

/** `account` is who would sign or send. */
export interface ReviewOptions extends Sender {
  /** For a Safe transaction whose text lacks them. */
  safe?: string
  nonce?: bigint | number
  /** Their ABIs and names decode the request. */
  contracts?: readonly GivenContract[]
  /** Addresses that the user has dealt with, to catch imitations of them. */
  knownAddresses?: readonly string[]
  /** Allows Sourcify, Safe's service and, with a key, Etherscan. */
  lookups?: boolean
  etherscanKey?: string
  signal?: AbortSignal
}

export type ReviewParameters = ReviewOptions & (WalletRequest | { request: string | WalletRequest })

const NONCE = { name: 'nonce', type: UINT256 }

export function reviewRequest(network: Network, parameters: ReviewParameters): Promise<RequestReview>
export function reviewRequest(
  network: Network,
  request: string | WalletRequest,
  options?: ReviewOptions,
): Promise<RequestReview>
export async function reviewRequest(
  network: Network,
  first: string | ReviewParameters,
  options?: ReviewOptions,
): Promise<RequestReview> {
  const parameters = { ...options, ...(typeof first === 'string' ? { request: first } : first) }
  const given = 'request' in parameters ? parameters.request : parameters
  const { safe, nonce, contracts, knownAddresses = [], lookups, etherscanKey, signal } = parameters
  const account = senderOf(parameters)
  const request = await openRequest(typeof given === 'string' ? given : requestText(given), { lookups, signal })
  const { explained } = await explainReview(network, request, {
    ...{ lookups, etherscanKey, signal },
    account: account === undefined ? undefined : await readAddress(network, 'account', account),
    safe: safe === undefined ? undefined : await readAddress(network, 'safe', safe),
    nonce: nonce === undefined ? undefined : ((await readInput(network, NONCE, toDraft(NONCE, nonce))) as bigint),
    contracts: await describedContracts(network, contracts),
    knownAddresses: await Promise.all(knownAddresses.map((each) => readAddress(network, 'knownAddresses', each))),
  })
  return explained
}
