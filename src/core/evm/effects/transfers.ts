import { type Address, type Hex, zeroAddress, zeroHash } from 'viem'
import { toWord, wordToAddress } from '../../abi/word'
import { askFamilies, isChainLog, isCurrencyToken } from '../../chain/families/families'
import { borrowsCode, type EmittedLog, lastingFrames, lastingLogs } from '../frames'
import type { Asset, Frame, Log } from '../trace'
import { knownLogs } from './tokenCalls'
import { dataWords, eventMatcher, isNativeTransferLog } from './tokenLogs'

export interface Transfer {
  asset: Asset
  from: Address
  to: Address
  amount: bigint
}

const isErc20Transfer = eventMatcher('Transfer(address,address,uint256)', 2, 1)
const isErc721Transfer = eventMatcher('Transfer(address,address,uint256)', 3, 0)
/** Tokens from before the standards, CryptoKitties among them, index nothing. */
const isUnindexedTransfer = eventMatcher('Transfer(address,address,uint256)', 0, 3)
const isErc6909Transfer = eventMatcher('Transfer(address,address,address,uint256,uint256)', 3, 2)
const isSingleTransfer = eventMatcher('TransferSingle(address,address,address,uint256,uint256)', 3, 2)
const isBatchTransfer = eventMatcher('TransferBatch(address,address,address,uint256[],uint256[])', 3)
const isDeposit = eventMatcher('Deposit(address,uint256)', 1, 1)
const isWithdrawal = eventMatcher('Withdrawal(address,uint256)', 1, 1)

function arrayAt(words: readonly bigint[], offset = 0n): bigint[] {
  const start = Number(offset / 32n)
  return words.slice(start + 1, start + 1 + Number(words[start] ?? 0))
}

/** What a log says has moved. Any contract can emit such a log: it speaks for its own token only. */
export function loggedTransfers(log: Log): Transfer[] {
  if (isChainLog(log)) return []
  const token = log.address
  const [, first = zeroHash, second = zeroHash, third = zeroHash] = log.topics
  const between = (from: Hex, to: Hex, asset: Asset, amount = 0n): Transfer => ({
    asset,
    from: wordToAddress(from),
    to: wordToAddress(to),
    amount,
  })
  if (isErc20Transfer(log)) return [between(first, second, { kind: 'erc20', token }, BigInt(log.data))]
  if (isErc721Transfer(log)) return [between(first, second, { kind: 'erc721', token, id: BigInt(third) }, 1n)]
  if (isUnindexedTransfer(log)) {
    const [from = 0n, to = 0n, amount] = dataWords(log)
    return [between(toWord(from), toWord(to), { kind: 'erc20', token }, amount)]
  }
  if (isErc6909Transfer(log)) {
    return [between(first, second, { kind: 'erc6909', token, id: BigInt(third) }, dataWords(log)[1])]
  }
  if (!isSingleTransfer(log) && !isBatchTransfer(log)) return []
  const words = dataWords(log)
  const [ids, amounts] = isSingleTransfer(log)
    ? [words.slice(0, 1), words.slice(1)]
    : [arrayAt(words, words[0]), arrayAt(words, words[1])]
  return ids.map((id, index) => between(second, third, { kind: 'erc1155', token, id }, amounts[index]))
}

function paymentBy(frame: Frame): Transfer[] {
  const { kind, caller, target, value } = frame
  const payment = kind === 'call' ? askFamilies((family) => family.precompilePayment?.(frame)) : undefined
  const { from, to, amount } = payment ?? { from: caller, to: target, amount: borrowsCode(kind) ? 0n : value }
  return amount > 0n ? [{ asset: { kind: 'native' }, from, to, amount }] : []
}

export function nativeTransfers(root: Frame): Transfer[] {
  // A receipt has no inner calls, but from Amsterdam it logs every payment.
  const logged = root.calls.length === 0 ? lastingLogs(root).filter(isNativeTransferLog).filter(isErc20Transfer) : []
  if (logged.length === 0) return lastingFrames(root).flatMap(paymentBy)
  return logged.map(({ topics: [, from = zeroHash, to = zeroHash], data }) => ({
    asset: { kind: 'native' },
    from: wordToAddress(from),
    to: wordToAddress(to),
    amount: BigInt(data),
  }))
}

/** Reads an ERC-20's amount as an id, where the token is one of `collections`. */
function asItem(transfer: Transfer, collections: readonly Address[]): Transfer {
  const { asset, amount: id } = transfer
  if (asset.kind !== 'erc20' || !collections.includes(asset.token)) return transfer
  return { ...transfer, asset: { kind: 'erc721', token: asset.token, id }, amount: 1n }
}

/** WETH9 mints and burns with events of its own. Later wrappers emit a `Transfer` too, which must not count twice. */
function isWrapping(log: EmittedLog, allLogs: readonly EmittedLog[]): boolean {
  if (!isDeposit(log) && !isWithdrawal(log)) return false
  const isTwin = (other: EmittedLog): boolean =>
    other.frame === log.frame &&
    other.address === log.address &&
    isErc20Transfer(other) &&
    other.topics[isDeposit(log) ? 1 : 2] === zeroHash
  return !allLogs.some(isTwin)
}

/** Contracts that emitted WETH's events. A bank can emit the same ones, so the caller finds out which are tokens. */
export function possibleWrappers(root: Frame): Address[] {
  const logs = lastingLogs(root)
  return [...new Set(logs.filter((log) => isWrapping(log, logs)).map(({ address }) => address))]
}

/** Everything that changes hands for good, by the calls' values and the tokens' own events. */
export function transfers(root: Frame, wrappers: readonly Address[], collections: readonly Address[] = []): Transfer[] {
  // A token that stands for the currency repeats in its logs what the inner calls show.
  const logs = knownLogs(root).filter(({ address }) => root.calls.length === 0 || !isCurrencyToken(address))
  const tokenTransfers = logs.flatMap((log): Transfer[] => {
    if (!wrappers.includes(log.address) || !isWrapping(log, logs)) return loggedTransfers(log)
    const holder = wordToAddress(log.topics[1] ?? zeroHash)
    const [from, to] = isDeposit(log) ? [zeroAddress, holder] : [holder, zeroAddress]
    return [{ asset: { kind: 'erc20', token: log.address }, from, to, amount: BigInt(log.data) }]
  })
  return [...nativeTransfers(root), ...tokenTransfers.map((transfer) => asItem(transfer, collections))]
}
