import { type Address, getAddress, type Hex, isAddress } from 'viem'
import { decodeUtf8 } from '../../abi/codec/decode'
import { quoted } from '../../lib/words'
import type { IntentReader } from './intent'

/** An ERC-4361 message. Its fields are as the text gives them, and may be malformed. */
export interface SignIn {
  site: string
  account?: Address
  uri?: string
  chainId?: string
  expiresAt?: string
  notBefore?: string
}

const OPENING = /^(\S+) wants you to sign in with your Ethereum account:\r?\n(\S*)/

/** It takes what sites really send, which viem's parser refuses for a stray line end or a missing field. */
export function readSignIn(bytes: Hex): SignIn | undefined {
  const text = decodeUtf8(bytes)
  const [, site, account = ''] = (typeof text === 'string' && OPENING.exec(text)) || []
  if (typeof text !== 'string' || !site) return undefined
  // The statement comes before the fields, and could imitate one.
  const field = (name: string): string | undefined =>
    [...text.matchAll(new RegExp(`^${name}: (\\S+)`, 'gm'))].at(-1)?.[1]
  return {
    site,
    account: isAddress(account, { strict: false }) ? getAddress(account) : undefined,
    uri: field('URI'),
    chainId: field('Chain ID'),
    expiresAt: field('Expiration Time'),
    notBefore: field('Not Before'),
  }
}

export const signIn: IntentReader = (subject) => {
  const read = subject.kind === 'message' ? readSignIn(subject.bytes) : undefined
  return (
    read && {
      title: 'Sign-in message',
      summary: [`Signs you in at ${quoted(read.site)}. Whoever gets this signature can sign in there as you.`],
      signer: read.account,
    }
  )
}
