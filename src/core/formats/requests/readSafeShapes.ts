import { stringToHex } from 'viem'
import { fieldError, jsonAddress, jsonBytes, jsonObject, jsonString, optional } from '../../abi/typedData/jsonValues'
import { contractSignature } from '../../chain/safe/confirmations'
import { isObject, type JsonObject, valueAt } from '../../lib/json'
import { safeDraftOfJson } from './readSafeDraft'
import { readTypedRequest } from './readTypedRequest'
import type { SigningRequest } from './request'

/** Safe's gateway writes an address as `{ value, name, logoUri }`. */
const addressIn = (json: unknown): unknown => (isObject(json) ? json.value : json)

/** A transaction's details from Safe's client gateway, which is what Safe's app itself loads. */
export function readGatewayDetails(json: JsonObject): SigningRequest {
  const { to, value, hexData, operation } = jsonObject(json.txData, 'txData')
  const execution = jsonObject(json.detailedExecutionInfo, 'detailedExecutionInfo')
  if (execution.type === 'MODULE')
    throw fieldError('detailedExecutionInfo', 'is of a module’s transaction, which no owner signs.')
  const { nonce, safeTxGas, baseGas, gasPrice, gasToken, refundReceiver, safeTxHash, confirmations } = execution
  return safeDraftOfJson({
    ...{ safeAddress: json.safeAddress, chainId: json.chainId, nonce, safeTxHash, confirmations },
    ...{ to: addressIn(to), value: value ?? 0n, data: hexData, operation },
    ...{ safeTxGas, baseGas, gasPrice, gasToken: addressIn(gasToken), refundReceiver: addressIn(refundReceiver) },
  })
}

function kitSignature(json: unknown): string {
  const data = jsonBytes(valueAt(json, 'data'), 'signatures.data')
  const isFromContract = valueAt(json, 'isContractSignature') === true
  return isFromContract ? contractSignature(jsonAddress(valueAt(json, 'signer'), 'signatures.signer'), data) : data
}

/** protocol-kit's `{ data, signatures }`, or the `{ safeTransactionData, … }` that api-kit proposes. */
export function readKitObject(json: JsonObject, key: string): SigningRequest {
  const { [key]: transaction, signatures, senderSignature, ...rest } = json
  const fields = jsonObject(transaction, key)
  const twice = Object.keys(rest).find((name) => name in fields)
  if (twice)
    throw fieldError(twice, 'is given both inside and outside the transaction, so this can be read in two ways.')
  const signed = Object.values(jsonObject(signatures ?? {}, 'signatures')).map(kitSignature)
  const confirmations = [...signed, senderSignature].map((signature) => ({ signature }))
  return safeDraftOfJson({ ...rest, confirmations, ...fields })
}

/** A message that a Safe is asked to sign, from Safe's service or gateway. Safe hashes any string as text, even hex. */
export function readSafeMessage(json: JsonObject): SigningRequest {
  const request: SigningRequest = isObject(json.message)
    ? readTypedRequest(json.message, false)
    : { kind: 'message', bytes: stringToHex(jsonString(json.message, 'message')) }
  if (request.kind === 'safe') {
    throw fieldError(
      'message',
      'is itself a Safe transaction, which this Safe would approve as an owner. Paste that transaction alone to check it.',
    )
  }
  return {
    ...request,
    safe: optional(json, 'safe', jsonAddress),
    safeMessageHash: jsonBytes(json.messageHash, 'messageHash', 32),
  }
}
