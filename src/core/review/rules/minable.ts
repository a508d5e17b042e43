import { nativeSpan, type Phrase } from '../../explain/phrase'
import { smaller } from '../../lib/bigint'
import { counted, grouped } from '../../lib/words'
import { maxFee } from '../envelopes/senderState'
import { type Run, runAt } from '../facts/facts'
import type { Rule } from './rule'
import { caution, danger, type Failure, type Warning } from './warning'

type Obstacle = Omit<Extract<Failure, { reason: 'unminable' }>, 'reason'>

const cannotBeMined = (obstacle: Obstacle, ...cause: Phrase): Warning =>
  danger('fails', { reason: 'unminable', ...obstacle }, 'Cannot be mined: ', ...cause)

/** Such a transaction stops before any code runs, and so uses no gas. */
export function lacksIntrinsicGas(run: Run | undefined): boolean {
  const { extent, root } = run?.previewed.trace ?? {}
  return extent === 'calls' && root?.error === 'out of gas' && root.gasUsed === 0n
}

/** A transaction whose own nonce, gas or fees keep a node from taking it now. */
export const minable: Rule = {
  judge(facts, { network: { currency } }) {
    const { transaction, sender } = facts
    if (!transaction || !sender) return []
    const { to, value, nonce, gas, gasPrice, maxFeePerGas = gasPrice, maxPriorityFeePerGas: tip } = transaction
    const { nonce: next, balance, baseFee, minedIn } = sender
    if (minedIn !== undefined)
      return [
        cannotBeMined({ term: 'nonce' }, `this very transaction was mined already, in block ${grouped(minedIn)}.`),
      ]

    const found: Warning[] = []
    if (nonce !== undefined && next !== undefined && nonce < next) {
      const cause = `its nonce, ${nonce}, is used. The sender’s next one is ${next}.`
      found.push(cannotBeMined({ term: 'nonce', given: nonce, limit: next }, cause))
    } else if (nonce !== undefined && next !== undefined && nonce > next) {
      const text = `Future nonce: it waits until the sender has sent ${counted(nonce - next, 'other transaction')}, and can then run at any time. The preview shows only what it would do now.`
      found.push(caution('nonce', { nonce, expected: next }, text))
    }
    const gasCap = smaller(runAt(facts, {})?.previewed.gasCap ?? sender.blockGasLimit, sender.blockGasLimit)
    if (gas !== undefined && gasCap > 0n && gas > gasCap) {
      const cause = `it asks for ${grouped(gas)} gas, and a transaction may have ${grouped(gasCap)}.`
      found.push(cannotBeMined({ term: 'gas', given: gas, limit: gasCap }, cause))
    }
    if (gas !== undefined && lacksIntrinsicGas(runAt(facts, {})))
      found.push(
        cannotBeMined({ term: 'gas', given: gas }, `its ${grouped(gas)} gas do not pay for the transaction itself.`),
      )
    const price = (amount: bigint): string => `${grouped(amount)} ${currency.baseUnit}`
    // The base fee can fall by an eighth from one block to the next.
    if (maxFeePerGas !== undefined && maxFeePerGas * 8n < baseFee * 7n) {
      const cause = `it pays at most ${price(maxFeePerGas)} for gas, and the base fee is ${price(baseFee)}. It can still run later, if fees fall.`
      found.push(cannotBeMined({ term: 'fee', given: maxFeePerGas, limit: baseFee }, cause))
    }
    if (maxFeePerGas !== undefined && tip !== undefined && tip > maxFeePerGas)
      found.push(cannotBeMined({ term: 'fee', given: tip, limit: maxFeePerGas }, 'its tip is above its own fee cap.'))
    const most = maxFee(transaction)
    if (most !== undefined && balance !== undefined && value <= balance && most + value > balance) {
      const cause = [
        'the sender holds ',
        nativeSpan(balance),
        ', and must hold ',
        nativeSpan(most + value),
        ' to cover its fee.',
      ]
      found.push(cannotBeMined({ term: 'fee', given: most + value, limit: balance }, ...cause))
    }
    if (!to && (transaction.authorizations.length > 0 || transaction.blobHashes?.length))
      found.push(cannotBeMined({ term: 'to' }, 'a transaction with authorisations or blobs cannot deploy a contract.'))
    return found
  },
}
