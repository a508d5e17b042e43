import * as v from 'valibot'
import { type Address, type Hex, sha256, stringToHex } from 'viem'
import { CallboardError } from '../../lib/callboardError'
import { valueAt } from '../../lib/json'
import { toApiAddress } from './address'
import { encodeMessage } from './protobuf'

/** All that a transaction may say, besides when it is valid. Amounts are in sun. */
export interface TronCall {
  from: Address
  to: Address
  data: Hex
  value: number
  feeLimit: number
}

const hexDigits = (count: number): v.GenericSchema<string> =>
  v.pipe(v.string(), v.regex(new RegExp(`^[0-9a-f]{${count}}$`)))
const timeSchema = v.pipe(v.number(), v.safeInteger(), v.minValue(0))

/** The only fields that the node chooses. */
const validitySchema = v.object({
  ref_block_bytes: hexDigits(4),
  ref_block_hash: hexDigits(16),
  expiration: timeSchema,
  timestamp: v.optional(timeSchema),
})

export type Validity = v.InferOutput<typeof validitySchema>

export interface TronTransaction {
  visible: false
  txID: string
  raw_data: Validity & { contract: readonly object[]; fee_limit: number }
  raw_data_hex: string
}

/** Its message names the field, as in "another contract". */
export class TransactionMismatch extends CallboardError {
  override name = 'TransactionMismatch'
}

const TYPE = 'TriggerSmartContract'
const TYPE_NUMBER = 31
const TYPE_URL = `type.googleapis.com/protocol.${TYPE}`

/** A call's fields as the HTTP API names them. */
export function triggerFields({ from, to, data, value }: TronCall): Record<string, string | number> {
  return {
    owner_address: toApiAddress(from),
    contract_address: toApiAddress(to),
    ...(value > 0 && { call_value: value }),
    ...(data !== '0x' && { data: data.slice(2).toLowerCase() }),
  }
}

function encodeRawData({ from, to, data, value, feeLimit }: TronCall, validity: Validity): Hex {
  const trigger = encodeMessage([1, `0x${toApiAddress(from)}`], [2, `0x${toApiAddress(to)}`], [3, value], [4, data])
  const parameter = encodeMessage([1, stringToHex(TYPE_URL)], [2, trigger])
  return encodeMessage(
    [1, `0x${validity.ref_block_bytes}`],
    [4, `0x${validity.ref_block_hash}`],
    [8, validity.expiration],
    [11, encodeMessage([1, TYPE_NUMBER], [2, parameter])],
    [14, validity.timestamp ?? 0],
    [18, feeLimit],
  )
}

export function toTransaction(call: TronCall, validity: Validity): TronTransaction {
  const bytes = encodeRawData(call, validity)
  const contract = { parameter: { value: triggerFields(call), type_url: TYPE_URL }, type: TYPE }
  return {
    visible: false,
    txID: sha256(bytes).slice(2),
    raw_data: { contract: [contract], ...validity, fee_limit: call.feeLimit },
    raw_data_hex: bytes.slice(2).toLowerCase(),
  }
}

const lowerCase = (value: unknown): unknown => (typeof value === 'string' ? value.toLowerCase() : value)

/** Each thing that a transaction's JSON states, by the words for a difference in it. */
function statements(transaction: unknown): Record<string, unknown> {
  const contracts = valueAt(transaction, 'raw_data', 'contract')
  const [contract, ...others]: unknown[] = Array.isArray(contracts) ? contracts : []
  const field = (name: string): unknown => valueAt(contract, 'parameter', 'value', name)
  return {
    'another kind of operation': valueAt(contract, 'type'),
    'a second operation': others.length,
    'another sender': field('owner_address'),
    'another contract': field('contract_address'),
    'other calldata': field('data'),
    'another amount of TRX': field('call_value'),
    'a TRC-10 payment': field('call_token_value') || field('token_id'),
    'another fee limit': valueAt(transaction, 'raw_data', 'fee_limit'),
    'another permission': valueAt(contract, 'Permission_id'),
    'a memo': valueAt(transaction, 'raw_data', 'data'),
    'bytes (raw_data_hex) that are not this call’s': valueAt(transaction, 'raw_data_hex'),
    'an id (txID) that is not the hash of its bytes': valueAt(transaction, 'txID'),
  }
}

/**
 * Encodes the call here, and requires the given transaction to agree in its JSON, which a wallet shows, in every one
 * of its bytes, and in its id, which a wallet signs. The result is the local copy, so nothing unchecked is passed on.
 */
export function checkTransaction(given: unknown, call: TronCall): TronTransaction {
  const validity = v.safeParse(validitySchema, valueAt(given, 'raw_data'))
  if (!validity.success) throw new TransactionMismatch('no readable expiry or reference block')
  const expected = toTransaction(call, validity.output)
  const actual = statements(given)
  for (const [difference, value] of Object.entries(statements(expected))) {
    if (lowerCase(actual[difference] || undefined) !== lowerCase(value || undefined)) {
      throw new TransactionMismatch(difference)
    }
  }
  return expected
}
