import { type Address, encodeFunctionData, type Hex, pad, parseAbi } from 'viem'
import type { Getter } from './findSlot'

const abi = parseAbi([
  'function balanceOf(address)',
  'function allowance(address, address)',
  'function hasRole(bytes32, address)',
])

const SOMEBODY = pad('0xca11b0a2d', { size: 20 })

function getter(chainId: number, to: Address, holder: Address, dataAbout: (holder: Address) => Hex): Getter {
  const about = (subject: Address): Getter['call'] => ({ chainId, to, data: dataAbout(subject), value: 0n })
  return { call: about(holder), aboutOther: about(SOMEBODY) }
}

export function balanceGetter(chainId: number, token: Address, holder: Address): Getter {
  return getter(chainId, token, holder, (each) => encodeFunctionData({ abi, functionName: 'balanceOf', args: [each] }))
}

export function allowanceGetter(chainId: number, token: Address, holder: Address, spender: Address): Getter {
  return getter(chainId, token, holder, (each) =>
    encodeFunctionData({ abi, functionName: 'allowance', args: [each, spender] }),
  )
}

export function roleGetter(chainId: number, contract: Address, role: Hex, holder: Address): Getter {
  return getter(chainId, contract, holder, (each) =>
    encodeFunctionData({ abi, functionName: 'hasRole', args: [role, each] }),
  )
}
