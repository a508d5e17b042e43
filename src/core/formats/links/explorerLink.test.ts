import { expect, test } from 'vitest'
import { builtInNetworks } from '../../chain/networks/builtIn'
import { readExplorerLink } from './explorerLink'

const A = `0x${'a'.repeat(40)}`
const B = `0x${'b'.repeat(40)}`

test.each([
  [`https://etherscan.io/address/${A}#writeContract`, 1],
  [` sepolia.etherscan.io/token/${A}?a=${B}`, 11155111],
  [`https://www.bscscan.com/address/${A}/`, 56],
  [`https://base.blockscout.com/address/${A}?tab=contract`, 8453],
  [`https://repo.sourcify.dev/10/${A}`, 10],
  [`http://localhost:5173/#/137/${A}?abi=erc20`, 137],
  [`https://etherscan.io.example.com/address/${A}`, undefined],
])('%s', (url, chainId) => expect(readExplorerLink(url, builtInNetworks)).toEqual({ address: A, chainId }))

test.each([A, `https://etherscan.io/tx/${A}${'a'.repeat(24)}`, `https://etherscan.io/address/${A}a`])(
  '%s is not a link to an address',
  (text) => expect(readExplorerLink(text, builtInNetworks)).toBeUndefined(),
)
