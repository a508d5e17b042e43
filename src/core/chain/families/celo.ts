import { getAddress, type Hex, size, slice, zeroAddress } from 'viem'
import { TRANSFER_TOPIC } from '../../abi/known/topics'
import { wordToAddress } from '../../abi/word'
import type { RpcReceipt, RpcTransaction } from '../transactions'
import type { Family, Payment, ReceiptLog } from './family'

/** CELO as an ERC-20, at the same address on Celo and Celo Sepolia. Only it may call the transfer precompile. */
const CELO_TOKEN = '0x471EcE3750Da237f93B8E339c536989b8978a438'
const TRANSFER_PRECOMPILE = '0x00000000000000000000000000000000000000fd'
const TRANSFER_GAS = 9_000n
/** The tip, the base fee, and on older blocks a gateway's fee. */
const MAX_FEE_PAYMENTS = 3

function paymentIn(log: ReceiptLog | undefined, token: string | undefined): Payment | undefined {
  if (!log || log.address !== token || size(log.data) !== 32) return undefined
  const [topic, from, to] = log.topics
  return topic === TRANSFER_TOPIC && from && to
    ? { from: wordToAddress(from), to: wordToAddress(to), amount: BigInt(log.data) }
    : undefined
}

const total = (logs: readonly ReceiptLog[]): bigint => logs.reduce((sum, { data }) => sum + BigInt(data), 0n)

const gasCost = ({ gasPrice }: RpcTransaction, { gasUsed, effectiveGasPrice }: RpcReceipt): bigint =>
  BigInt(gasUsed) * BigInt(effectiveGasPrice ?? gasPrice ?? 0)

/** Prices have 18 decimals. An adapter rounds each payment to a token that has fewer. */
function isAbout(paid: bigint, cost: bigint): boolean {
  for (let scaled = cost; scaled > 0n; scaled /= 10n) if ((scaled - paid) ** 2n <= 4n) return true
  return false
}

/** The sender's last transfers pay the fee. Which of them is settled by their sum, where that fits. */
function feePayments(tx: RpcTransaction, receipt: RpcReceipt): ReceiptLog[][] {
  const { logs } = receipt
  const token = logs.at(-1)?.address
  const tails = [2, 1, MAX_FEE_PAYMENTS]
    .filter((count) => count <= logs.length)
    .map((count) => logs.slice(-count))
    .filter((tail) => tail.every((log) => paymentIn(log, token)?.from === getAddress(tx.from)))
  const fitting = tails.filter((tail) => isAbout(total(tail), gasCost(tx, receipt)))
  return fitting.length > 0 ? fitting : tails
}

/** Some tokens also log the reserve: taken before the call, and given back just before the fee is paid. */
function withReserve(payments: readonly ReceiptLog[], { logs }: RpcReceipt): ReceiptLog[] {
  const [first, last] = [logs[0], logs.at(-payments.length - 1)]
  const [taken, returned] = [first, last].map((log) => paymentIn(log, payments[0]?.address))
  const isReserve = taken?.to === zeroAddress && returned?.from === zeroAddress && taken.amount === returned.amount
  return isReserve && first && last ? [first, last, ...payments] : [...payments]
}

export const celo: Family = {
  isCurrencyToken: (token) => token === CELO_TOKEN,
  precompilePayment({ caller, target, input }) {
    if (target.toLowerCase() !== TRANSFER_PRECOMPILE || caller !== CELO_TOKEN || size(input) !== 96) return undefined
    const word = (index: number): Hex => slice(input, index * 32, index * 32 + 32)
    return { from: wordToAddress(word(0)), to: wordToAddress(word(1)), amount: BigInt(word(2)), gas: TRANSFER_GAS }
  },
  replayTerms: ({ feeCurrency }) => (feeCurrency ? { gasPrice: 0n } : undefined),
  feeLogs: (tx, receipt) =>
    tx.feeCurrency ? feePayments(tx, receipt).map((payments) => withReserve(payments, receipt)) : undefined,
  tokenFee(tx, receipt) {
    if (!tx.feeCurrency) return undefined
    const cost = gasCost(tx, receipt)
    const [payments = []] = feePayments(tx, receipt)
    const [log] = payments
    // `feeCurrency` may be an adapter, which has no symbol. The logs name the token behind it.
    return log && isAbout(total(payments), cost)
      ? { token: getAddress(log.address), amount: total(payments) }
      : { token: getAddress(tx.feeCurrency), amount: cost }
  },
}
