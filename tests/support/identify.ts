import { createRequire } from 'node:module'
import { encodeFunctionData, keccak256, toFunctionSelector, toHex } from 'viem'
import { alice, contracts } from './chain'

const require = createRequire(import.meta.url)

export const fixtures = contracts('tests/contracts/Identify.sol')

/** One of OpenZeppelin's own builds. */
const openZeppelin = (name) => require(`@openzeppelin/contracts/build/contracts/${name}.json`)

export const slotNamed = (label, less = 0n) => toHex(BigInt(keccak256(toHex(label))) - less, { size: 32 })
export const IMPLEMENTATION_SLOT = slotNamed('eip1967.proxy.implementation', 1n)

/** One token behind each of OpenZeppelin's three proxies, with 7 coins minted to alice through each. */
export async function deployProxies(chain) {
  const coin = await chain.deploy(fixtures.Coin)
  const mint = encodeFunctionData({ abi: coin.abi, functionName: 'mint', args: [alice, 7n * 10n ** 18n] })
  const beacon = await chain.deploy(openZeppelin('UpgradeableBeacon'), [coin.address, alice])
  return {
    coin,
    beacon,
    uups: await chain.deploy(openZeppelin('ERC1967Proxy'), [coin.address, mint]),
    transparent: await chain.deploy(openZeppelin('TransparentUpgradeableProxy'), [coin.address, alice, mint]),
    beaconProxy: await chain.deploy(openZeppelin('BeaconProxy'), [beacon.address, mint]),
  }
}

/** A diamond with Kennel's `bark` but not its `licence`, and Furnace's `version` alone. */
export async function deployDiamond(chain) {
  const diamond = await chain.deploy(fixtures.Diamond)
  const kennel = await chain.deploy(fixtures.Kennel, [1n])
  const furnace = await chain.deploy(fixtures.Furnace)
  await diamond.write('cut', [kennel.address, [toFunctionSelector('bark(uint8)')]])
  await diamond.write('cut', [furnace.address, [toFunctionSelector('version()')]])
  return { diamond, kennel, furnace }
}
