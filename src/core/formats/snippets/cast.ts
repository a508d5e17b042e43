import { isReadOnly } from '../../abi/mutability'
import { typeName } from '../../abi/typeName'
import { isListType } from '../../abi/types'
import { argumentsOf, everyScalar, isPortable, type Member, membersOf, type Snippet } from './snippet'

/** cast trims and unquotes strings, and has no escapes inside lists; only text like this reaches the contract unchanged. */
const PLAIN_TEXT = /^[A-Za-z0-9]([\w .:/@#%+=?!&*-]*[A-Za-z0-9.?!/])?$/

function shellWord(text: string): string {
  return /^[\w.-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`
}

function castValue(member: Member, isNested: boolean): string {
  if (!isListType(member.type))
    return isNested && member.type.kind === 'string' ? `"${member.value}"` : String(member.value)
  const items = membersOf(member).map((item) => castValue(item, true))
  return member.type.kind === 'array' ? `[${items.join(',')}]` : `(${items.join(',')})`
}

/** A command for a POSIX shell. The RPC comes from the environment, since its URL may hold a key. */
export function castSnippet(snippet: Snippet): string {
  const { call, block, fn } = snippet
  const args = argumentsOf(snippet)
  const isRead = isReadOnly(fn)
  const isSpelledOut =
    isPortable(snippet) &&
    everyScalar(args, ({ type, value }) => type.kind !== 'string' || PLAIN_TEXT.test(String(value)))
  const returns = isRead && fn.outputs.length > 0 ? `(${fn.outputs.map(({ type }) => typeName(type)).join(',')})` : ''
  const words = isSpelledOut ? [`${fn.signature}${returns}`, ...args.map((arg) => castValue(arg, false))] : [call.data]
  const options = [
    '--rpc-url "$ETH_RPC_URL"',
    `--chain ${call.chainId}`,
    isRead && call.from && `--from ${call.from}`,
    isRead && block !== 'latest' && `--block ${block}`,
    call.value > 0n && `--value ${call.value}`,
    !isRead && '--interactive',
  ]
  // After `--`, a negative number is not taken for an option.
  return `cast ${isRead ? 'call' : 'send'} ${options.filter(Boolean).join(' ')} -- \\\n  ${[call.to, ...words].map(shellWord).join(' ')}\n`
}
