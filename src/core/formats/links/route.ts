import type { Hash } from 'viem'
import { parseJson } from '../../lib/json'

const plainScreens = ['tools', 'networks', 'workspace'] as const
const chainScreens = ['check', 'deploy', 'queue'] as const

export type Route =
  | { screen: 'open' }
  | { screen: (typeof plainScreens)[number] }
  | { screen: (typeof chainScreens)[number]; chainId: number }
  /** `address` is still text: how to read it depends on the network. */
  | { screen: 'contract'; chainId: number; address: string }
  | { screen: 'transaction'; chainId: number; hash: Hash }
  | { screen: 'invalid'; problem: string }

/** Link parameters; one that is `undefined` or empty is left out. */
export type LinkParams = Readonly<Record<string, string | undefined>>

export interface Link {
  route: Route
  params: LinkParams
}

function parsePath(path: string): Route {
  const [first, second, third, ...rest] = path.split('/').filter(Boolean)
  if (first === undefined) return { screen: 'open' }
  const plain = plainScreens.find((screen) => screen === first)
  if (plain && second === undefined) return { screen: plain }

  const chainId = Number(first)
  if (!/^[1-9]\d*$/.test(first) || !Number.isSafeInteger(chainId)) {
    return { screen: 'invalid', problem: 'It does not begin with a chain id, as in #/1/0x….' }
  }
  if (second === undefined) return { screen: 'invalid', problem: 'It has no address after the chain id.' }
  if (second === 'tx') {
    return third !== undefined && rest.length === 0 && /^(0x)?[0-9a-f]{64}$/i.test(third)
      ? { screen: 'transaction', chainId, hash: `0x${third.slice(-64).toLowerCase()}` }
      : { screen: 'invalid', problem: 'A transaction hash is 0x and 64 hex digits.' }
  }
  if (third !== undefined) return { screen: 'invalid', problem: 'It has more after the address than a link should.' }
  const screen = chainScreens.find((name) => name === second)
  return screen ? { screen, chainId } : { screen: 'contract', chainId, address: second }
}

export function parseLink(fragment: string): Link {
  const [path = '', ...query] = fragment.replace(/^#/, '').split('?')
  return { route: parsePath(path), params: Object.fromEntries(new URLSearchParams(query.join('?'))) }
}

/** `#/path?name=value`, safe to paste into chat and Markdown, which end a link at a parenthesis. */
export function formatLink(path: string, params: LinkParams = {}): string {
  const given = Object.entries(params).filter((entry): entry is [string, string] => Boolean(entry[1]))
  const query = new URLSearchParams(given).toString().replaceAll('+', '%20')
  return `#/${path}${query && `?${query}`}`
}

export function contractHref(chainId: number, address: string, params?: LinkParams): string {
  return formatLink(`${chainId}/${address}`, params)
}

export function transactionHref(chainId: number, hash: Hash): string {
  return formatLink(`${chainId}/tx/${hash}`)
}

/** The `args` parameter. Numbers are refused, because JSON has already rounded the large ones. */
export function parseLinkArgs(text: string): string[] | undefined {
  const args = parseJson(text)
  return Array.isArray(args) && args.every((arg) => typeof arg === 'string') ? args : undefined
}
