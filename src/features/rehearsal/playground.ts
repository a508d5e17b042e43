import artifacts from 'virtual:demo-artifacts'
import { parseEther } from 'viem'
import { hexAddressFormat } from '@/core/abi/addressFormat'
import { Fork } from '@/core/evm/fork/fork'
import { inPageSender } from '@/store/account'
import { inPageNetworks } from '@/store/inPageNetworks'
import { listContracts } from '@/store/loadListedContracts'
import { deployDemo } from '../../../demo/deploy'
import { PLAYGROUND_CHAIN_ID } from './inPageNetwork'
import { install, madeUpAccounts } from './rehearsal'

let starting: Promise<void> | undefined

async function create(): Promise<void> {
  const fork = await Fork.start({ chainId: PLAYGROUND_CHAIN_ID, accounts: madeUpAccounts })
  for (const account of madeUpAccounts) await fork.fund(account, parseEther('10000'))
  const listing = await deployDemo(fork, artifacts)
  fork.settle()
  await listContracts(listing)
  inPageSender.set(undefined)
  install({
    chainId: PLAYGROUND_CHAIN_ID,
    name: 'Playground',
    currency: { symbol: 'ETH', decimals: 18, baseUnit: 'wei' },
    blockTime: 1,
    testnet: true,
    rpc: fork,
    addressFormat: hexAddressFormat,
    unavailable: {},
  })
}

/** An empty chain in the page with the demo contracts, always at the same addresses. Does nothing if it is running. */
export async function startPlayground(): Promise<void> {
  if (inPageNetworks.get().has(PLAYGROUND_CHAIN_ID)) return
  starting ??= create().finally(() => {
    starting = undefined
  })
  await starting
}
