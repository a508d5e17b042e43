import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { domainSeparator } from 'viem'

export const PERMIT2 = '0x000000000022D473030F116dDEE9F6B43aC78BA3'
const require = createRequire(import.meta.url)
export const {
  abi,
} = require('@uniswap/v4-periphery/foundry-out/IAllowanceTransfer.sol/IAllowanceTransfer.default.json')
/** Uniswap's own tests put this runtime code at Permit2's address. */
const helper = readFileSync(require.resolve('@uniswap/v4-periphery/lib/permit2/test/utils/DeployPermit2.sol'), 'utf8')
export const bytecode = `0x${/hex"(\w+)"/.exec(helper)[1]}`

export const domain = { name: 'Permit2', chainId: 31337, verifyingContract: PERMIT2 }

/** The code holds the domain of the address at which it was built. This puts in what its constructor would have. */
export async function placePermit2(chain) {
  await chain.client.setCode({ address: PERMIT2, bytecode })
  const built = await chain.at(PERMIT2, abi).read('DOMAIN_SEPARATOR')
  const placed = bytecode.replaceAll(built.slice(2), domainSeparator({ domain }).slice(2))
  await chain.client.setCode({ address: PERMIT2, bytecode: placed })
}
