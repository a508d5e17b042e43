import type { Address } from 'viem'
import { RequestError } from '../abi/typedData/jsonValues'
import { DAI_PERMIT_TYPE, PERMIT_TYPE } from '../abi/typedData/permits'
import { flatTypedData } from '../abi/typedData/readTypedData'
import type { TypedData } from '../abi/typedData/typedData'
import { fetchHead } from '../chain/head'
import { fetchPermitNonce, fetchSigningDomain, hashDomain } from '../chain/inspect/signingDomain'
import { fetchToken } from '../chain/inspect/token'
import type { Network } from '../chain/network'
import { larger } from '../lib/bigint'
import type { JsonObject } from '../lib/json'
import { nowInSeconds } from '../lib/time'

export interface PermitTerms {
  owner: Address
  spender: Address
  /** An amount, or for DAI's permit, all or nothing. */
  allowance: bigint | boolean
  /** Without one, an hour from now. */
  deadline?: bigint
}

const HOUR = 3600n

/** The token's own domain: as it states it, or else the usual shape that hashes to its separator. Never a guess. */
async function findDomain(network: Network, token: Address): Promise<JsonObject> {
  const [{ hash, values }, { name }] = await Promise.all([
    fetchSigningDomain(network.rpc, token),
    fetchToken(network, token),
  ])
  if (values) return values
  const place = { chainId: BigInt(network.chainId), verifyingContract: token }
  const shapes = [...['1', '2', undefined].map((version) => ({ name, version, ...place })), place]
  const found = shapes.find((shape) => hashDomain(shape) === hash)
  if (found) return found
  throw new RequestError(
    'The token’s signing domain cannot be worked out from eip712Domain() or DOMAIN_SEPARATOR(). Paste the permit’s typed data into Check instead.',
  )
}

/** The typed data that a token's `permit` function wants signed, with the token's next nonce. */
export async function preparePermit(
  network: Network,
  token: Address,
  { owner, spender, allowance, deadline: given }: PermitTerms,
): Promise<{ typedData: TypedData; nonce: bigint; deadline: bigint }> {
  const [domain, nonce, head] = await Promise.all([
    findDomain(network, token),
    fetchPermitNonce(network.rpc, token, owner),
    fetchHead(network.rpc),
  ])
  if (nonce === undefined)
    throw new RequestError('The token does not answer nonces(owner), which a permit has to sign.')
  // A development chain's last block can be old, and its clock can also be ahead.
  const deadline = given ?? larger(head.timestamp, nowInSeconds()) + HOUR
  const typedData =
    typeof allowance === 'boolean'
      ? flatTypedData(DAI_PERMIT_TYPE, domain, { holder: owner, spender, nonce, expiry: deadline, allowed: allowance })
      : flatTypedData(PERMIT_TYPE, domain, { owner, spender, value: allowance, nonce, deadline })
  return { typedData, nonce, deadline }
}
