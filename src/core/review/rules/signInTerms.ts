import { asDate } from '../../abi/codec/readings'
import { nowInSeconds } from '../../lib/time'
import { visibleText } from '../../lib/visibleText'
import { quoted } from '../../lib/words'
import { readSignIn } from '../intents/signIn'
import type { Rule } from './rule'
import { caution, danger, type Warning } from './warning'

/** Clocks differ a little, and a site may date a message to the very moment that it asks. */
const CLOCK_SKEW = 300n

function seconds(text: string | undefined): bigint | undefined {
  const time = Date.parse(text ?? '')
  return Number.isNaN(time) ? undefined : BigInt(Math.floor(time / 1000))
}

function hostOf(text: string): string | undefined {
  const url = text.includes('://') ? text : `https://${text}`
  return URL.canParse(url) ? new URL(url).host : undefined
}

/** An ERC-4361 sign-in that is out of date, or that is for another site or chain than it seems. */
export const signInTerms: Rule = {
  judge({ request }, { network }) {
    const signIn = request?.kind === 'message' ? readSignIn(request.bytes) : undefined
    if (!signIn) return []
    const { site, uri = '', chainId = '' } = signIn
    const [expiry, start] = [signIn.expiresAt, signIn.notBefore].map(seconds)
    const found: Warning[] = []
    if (/^https?:/i.test(uri) && hostOf(uri) !== hostOf(site)) {
      const text = `Another site: this signs you in at ${quoted(site)}, but its URI is at ${quoted(hostOf(uri) ?? uri)}.`
      found.push(danger('domain', { site }, text))
    }
    if (/^\d{1,15}$/.test(chainId) && Number(chainId) !== network.chainId) {
      const text = `Another chain: this signs you in on chain ${chainId}, not ${visibleText(network.name)} (${network.chainId}).`
      found.push(caution('chain', { chainId: Number(chainId) }, text))
    }
    if (expiry !== undefined && expiry < nowInSeconds())
      found.push(
        caution(
          'expired',
          { deadline: expiry },
          `Expired: this sign-in ended on ${asDate(expiry) ?? signIn.expiresAt}.`,
        ),
      )
    if (start !== undefined && start > nowInSeconds() + CLOCK_SKEW) {
      const text = `Not valid yet: whoever keeps this signature can sign in with it from ${asDate(start) ?? signIn.notBefore}.`
      found.push(caution('notYetValid', { from: start }, text))
    }
    return found
  },
}
