import { createRequire } from 'node:module'
import { encodeFunctionData, keccak256, stringToHex, zeroAddress, zeroHash } from 'viem'
import { alice, bob, carol, contracts, dave } from './chain'
import { deployMultisig } from './safe'

const require = createRequire(import.meta.url)

/** One of OpenZeppelin's own builds, by contract name. */
export const openZeppelin = (name) => require(`@openzeppelin/contracts/build/contracts/${name}.json`)

/** Usd, Nft, GovToken, Dao, PoolV1 and PoolV2. */
export const scenario = () => contracts('tests/contracts/Scenario.sol')

export const role = (name) => (name === 'DEFAULT_ADMIN_ROLE' ? zeroHash : keccak256(stringToHex(name)))

export const TWO_DAYS = 172_800n

/** A pool behind its UUPS proxy. `admin` may upgrade it and grant its roles. */
export async function deployPool(chain, admin, pauser = dave) {
  const { PoolV1 } = scenario()
  const poolV1 = await chain.deploy(PoolV1)
  const initialize = encodeFunctionData({ abi: PoolV1.abi, functionName: 'initialize', args: [admin, pauser] })
  const proxy = await chain.deploy(openZeppelin('ERC1967Proxy'), [poolV1.address, initialize])
  return { pool: chain.at(proxy.address, PoolV1.abi), poolV1 }
}

/**
 * A timelock that administers itself and a pool, and whose operations anyone may execute. The timelock and the pool
 * each hold 1,000,000 USDC, alice has all the votes, and dave is the pool's pauser. `poolV2` is the bad implementation.
 * `proposers` names who may schedule: 'governor', and 'safe' for a Safe that needs two of alice, bob and carol.
 */
export async function deployDao(chain, { proposers = ['governor'], delay = TWO_DAYS } = {}) {
  const { Usd, GovToken, Dao, PoolV2 } = scenario()
  const usd = await chain.deploy(Usd)
  const token = await chain.deploy(GovToken)
  await token.write('delegate', [alice])
  const timelock = await chain.deploy(openZeppelin('TimelockController'), [delay, [], [zeroAddress], alice])
  const governor = await chain.deploy(Dao, [token.address, timelock.address])
  const safe = proposers.includes('safe') ? await deployMultisig(chain, [alice, bob, carol], 2) : undefined
  for (const proposer of proposers) {
    const { address } = { governor, safe }[proposer]
    await timelock.write('grantRole', [role('PROPOSER_ROLE'), address])
    await timelock.write('grantRole', [role('CANCELLER_ROLE'), address])
  }
  await timelock.write('renounceRole', [zeroHash, alice])

  const { pool, poolV1 } = await deployPool(chain, timelock.address)
  const poolV2 = await chain.deploy(PoolV2)
  for (const { address } of [timelock, pool]) await usd.write('transfer', [address, 10n ** 12n])
  return { usd, token, timelock, governor, safe, pool, poolV1, poolV2 }
}
