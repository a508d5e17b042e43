import { type Address, type Hex, toFunctionSelector } from 'viem'
import { mentions } from '../../../chain/bytecode'
import { heldBy } from '../reading/controller'
import { asAddress } from '../reading/reader'
import { distinct, type Pattern } from './pattern'

export const PROXY_ADMIN = 'proxyAdmin'
export const BEACON = 'beacon'

const UPGRADE_AND_CALL = toFunctionSelector('upgradeAndCall(address,address,bytes)')
const UPGRADE_TO = toFunctionSelector('upgradeTo(address)')
const MAX_IMMUTABLES = 4

/** An immutable address is a PUSH32 of twelve zero bytes and the address. */
function immutablesIn(code: Hex): Address[] {
  const pushes = [...code.matchAll(/7f0{24}(?!f{40}|0{16})([0-9a-f]{40})/g)].filter(({ index }) => index % 2 === 0)
  return distinct(pushes.map(([, digits]) => asAddress(`0x${digits}`))).slice(0, MAX_IMMUTABLES)
}

/** The admin or the beacon of a proxy. OpenZeppelin 5's proxies obey an immutable, whatever their slot says. */
export const proxy: Pattern = async ({ layers }) => {
  const all = await layers
  const found = (role: 'admin' | 'beacon'): Address[] =>
    distinct(
      all.flatMap(({ link }, index) =>
        link?.[role] ? [link[role], ...immutablesIn(all[index - 1]?.code ?? '0x')] : [],
      ),
    )
  // Whoever has cleared the slot is still obeyed.
  const hidden = all[1]?.link?.kind === 'eip1967' ? immutablesIn(all[0]?.code ?? '0x') : []
  const powers = [
    { id: PROXY_ADMIN, name: 'Proxy admin', holders: heldBy(...found('admin'), ...hidden) },
    { id: BEACON, name: 'Beacon', holders: heldBy(...found('beacon')) },
  ]
  return { powers: powers.filter(({ holders }) => holders.length > 0) }
}

/** OpenZeppelin's ProxyAdmin and UpgradeableBeacon, which act only for their owner. */
export const upgradeHelper: Pattern = async ({ address, reader, layers }) => {
  const [[own, behind], owner, implementation] = await Promise.all([
    layers,
    reader.word(address, 'owner()'),
    reader.address(address, 'implementation()'),
  ])
  if (!own || behind || owner === undefined) return undefined
  if (mentions(own.code, UPGRADE_AND_CALL)) return { kind: 'proxyAdmin' }
  if (!implementation || !mentions(own.code, UPGRADE_TO)) return undefined
  return { kind: 'beacon', related: [{ name: 'Implementation', address: implementation }] }
}
