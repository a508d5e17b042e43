import { isAddress } from 'viem'
import * as entryPoints from 'viem/account-abstraction'
import { packageFiles } from './packages'

/** Without `chainIds`, the address follows from the code by CREATE2, so it holds that code or none on any chain. */
type Deployment = [address: string, name: string, chainIds?: number[]]

const TOKENS = /^(USDC(\.e)?|USDbC|USDT0?|DAI|USDS|PYUSD|EURC|WETH|WBTC|cbBTC|WBNB|WMATIC|WAVAX|LINK|UNI|AAVE)$/

const fileOf = (spec: string, pattern: RegExp): string => packageFiles(spec, pattern).join('\n')
const groups = (text: string, pattern: RegExp): string[][] => [...text.matchAll(pattern)].map((match) => match.slice(1))

function tokens(): Deployment[] {
  const list: { tokens: { chainId: number; address: string; symbol: string }[] } = JSON.parse(
    fileOf('@uniswap/default-token-list@22.21.0', /^build\/.*\.json$/),
  )
  return list.tokens
    .filter(({ symbol, address }) => TOKENS.test(symbol) && address.startsWith('0x'))
    .map(({ address, symbol, chainId }) => [address, symbol, [chainId]])
}

const UNISWAP: Record<string, string> = {
  V2_FACTORY_ADDRESSES: 'Uniswap V2 Factory',
  V2_ROUTER_ADDRESSES: 'Uniswap V2 Router',
  v3CoreFactoryAddress: 'Uniswap V3 Factory',
  nonfungiblePositionManagerAddress: 'Uniswap V3 Positions',
  swapRouter02Address: 'Uniswap SwapRouter02',
  v4PoolManagerAddress: 'Uniswap V4 PoolManager',
  v4PositionManagerAddress: 'Uniswap V4 Positions',
}

function uniswap(): Deployment[] {
  const text = fileOf('@uniswap/sdk-core@7.19.4', /^dist\/esm\/src\/(addresses|chains)\.js$/)
  const ids = new Map(groups(text, /ChainId\["(\w+)"\] = (\d+)/g).map(([name, id]) => [name, Number(id)]))
  const block = (name: string): string => new RegExp(`const ${name} = \\{([^}]*)\\}`).exec(text)?.[1] ?? ''
  const fields = (name: string): string[][] => [
    ...groups(block(name), /\.\.\.(\w+)/g).flatMap(([spread = '']) => fields(spread)),
    ...groups(block(name), /(\w+)\]?: '?(\w+)/g),
  ]
  const v2 = ['V2_FACTORY_ADDRESSES', 'V2_ROUTER_ADDRESSES'].flatMap((key) =>
    fields(key).map(([chain, address]) => [chain, key, address]),
  )
  const later = fields('CHAIN_TO_ADDRESSES_MAP').flatMap(([chain, name = '']) =>
    Object.entries(Object.fromEntries(fields(name))).map(([key, address]) => [chain, key, String(address)]),
  )
  return [...v2, ...later].flatMap(([chain, key = '', address = '']): Deployment[] => {
    const [name, id] = [UNISWAP[key], ids.get(chain)]
    return name && id ? [[address, name, [id]]] : []
  })
}

function aave(): Deployment[] {
  const markets = /^dist\/AaveV3(Ethereum|Base|Arbitrum|Optimism|Polygon|BNB|Avalanche|Gnosis|Sepolia)\.mjs$/
  const names = { POOL: 'Aave V3 Pool', ORACLE: 'Aave V3 Oracle', WETH_GATEWAY: 'Aave V3 Gateway' }
  return packageFiles('@aave-dao/aave-address-book@4.68.1', markets).flatMap((text) => {
    const values = Object.fromEntries(groups(text, /^var (\w+) = "?(\w+)/gm))
    return Object.entries(names).flatMap(([key, name]): Deployment[] =>
      values[key] ? [[values[key], name, [Number(values.CHAIN_ID)]]] : [],
    )
  })
}

function safe(): Deployment[] {
  return packageFiles('@safe-global/safe-deployments@1.37.63', /^src\/assets\/v1\.[3-9].*\.json$/).flatMap((text) => {
    const { contractName, version, deployments } = JSON.parse(text)
    const name = `Safe ${contractName.replace(/^(Gnosis)?Safe/, '')} ${version}`.replace('  ', ' ')
    return ['canonical', 'eip155'].flatMap((kind): Deployment[] =>
      deployments[kind] ? [[deployments[kind].address, name]] : [],
    )
  })
}

function ens(): Deployment[] {
  const text = fileOf('@ensdomains/ensjs@4.3.1', /^dist\/contracts\/consts\.js$/)
  const onEthereum = text.slice(text.indexOf('[mainnet.id]: {'), text.indexOf('[sepolia.id]: {'))
  return groups(onEthereum, /ens(\w+): \{\s*address: '(\w+)'/g).map(([name = '', address = '']) => [
    address,
    `ENS ${name.replace('Implementation', '')}`,
    [1],
  ])
}

function seaport(): Deployment[] {
  const text = fileOf('@opensea/seaport-js@4.3.0', /^src\/constants\.ts$/)
  return groups(text, /CROSS_CHAIN_SEAPORT_V1_(\d)_ADDRESS =\s*"(\w+)"/g).map(([minor, address = '']) => [
    address,
    `Seaport 1.${minor}`,
  ])
}

function optimism(): Deployment[] {
  const text = fileOf('@eth-optimism/contracts-ts@0.17.2', /^dist\/constants\.js$/)
  const pattern = /var (?:l1|optimism)(StandardBridge|CrossDomainMessenger|Portal)Address = \{\s*1: "(\w+)"/g
  return groups(text, pattern).map(([name, address = '']) => [address, `OP Mainnet ${name}`, [1]])
}

const singletons = (): Deployment[] => [
  [entryPoints.entryPoint06Address, 'EntryPoint 0.6'],
  [entryPoints.entryPoint07Address, 'EntryPoint 0.7'],
  [entryPoints.entryPoint08Address, 'EntryPoint 0.8'],
  [entryPoints.entryPoint09Address, 'EntryPoint 0.9'],
  ['0x000000000022D473030F116dDEE9F6B43aC78BA3', 'Permit2'],
]

/** Names by chain id, or under `any`, and then by lower-case address. */
export function collectDeployments(): Record<string, Record<string, string>> {
  const byChain: Record<string, Record<string, string>> = {}
  for (const source of [tokens, uniswap, aave, safe, ens, seaport, optimism, singletons]) {
    const found = source()
    if (found.length === 0) throw new Error(`No deployment was found by ${source.name}.`)
    for (const [address, name, chainIds = ['any']] of found) {
      if (!isAddress(address, { strict: false })) throw new Error(`${name} has no address: ${address}`)
      if (BigInt(address) === 0n) continue
      for (const id of chainIds) byChain[id] = { [address.toLowerCase()]: name, ...byChain[id] }
    }
  }
  return byChain
}
