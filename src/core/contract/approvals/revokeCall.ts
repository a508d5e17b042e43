import { type Address, zeroAddress } from 'viem'
import { encodeCall } from '../../abi/codec/encode'
import type { AbiValue } from '../../abi/model'
import { parseFunction } from '../../abi/serialization/signature'
import type { NewCall } from '../../formats/callFile'
import type { Grant } from './leads'

/** The call by which `owner` ends an approval. From anyone else it may succeed, and change nothing for the owner. */
export function revokeCall(owner: Address, grant: Grant): NewCall {
  function call(to: Address, signature: string, values: readonly AbiValue[]): NewCall {
    const fn = parseFunction(signature)
    return { call: { from: owner, to, data: encodeCall(fn, values), value: 0n }, fn }
  }
  const { token, spender } = grant
  switch (grant.kind) {
    case 'erc20':
      return call(token, 'approve(address spender, uint256 value)', [spender, 0n])
    case 'item':
      return call(token, 'approve(address to, uint256 tokenId)', [zeroAddress, grant.id])
    case 'operator':
      return call(token, 'setApprovalForAll(address operator, bool approved)', [spender, false])
    case 'permit2':
      return call(grant.via, 'lockdown((address token, address spender)[] approvals)', [[[token, spender]]])
  }
}
