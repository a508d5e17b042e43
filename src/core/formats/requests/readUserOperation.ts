import { concat, type Hex, numberToHex, size } from 'viem'
import { plainValue } from '../../abi/typedData/field'
import {
  fieldError,
  isAbsent,
  jsonAddress,
  jsonBytes,
  jsonChainId,
  jsonInteger,
  optional,
} from '../../abi/typedData/jsonValues'
import { DOMAIN_TYPE, encodeType, type TypedData } from '../../abi/typedData/typedData'
import {
  EIP7702_MARKER,
  entryPointAt,
  entryPoints,
  PAYMASTER_SIGNATURE_MAGIC,
  type PackedUserOperation,
  packHalves,
  SIGNED_MEMBERS,
  type UserOperation,
  unpack,
} from '../../chain/smart-accounts/userOperation'
import type { JsonObject } from '../../lib/json'
import { quoted } from '../../lib/words'
import { checksumDoubts, withFindings } from './findings'
import { readAuthorization } from './readWalletTransaction'
import type { SigningRequest, UserOperationDraft } from './request'

const FACTORY = ['factory', 'factoryData']
const PAYMASTER_LIMITS = ['paymasterVerificationGasLimit', 'paymasterPostOpGasLimit'] as const
const PAYMASTER = ['paymaster', ...PAYMASTER_LIMITS, 'paymasterData', 'paymasterSignature']
const HALVED = ['callGasLimit', 'verificationGasLimit', 'maxFeePerGas', 'maxPriorityFeePerGas']
const PACKED = ['accountGasLimits', 'gasFees']
const JOINED = ['initCode', 'paymasterAndData']
/** A bundler takes `eip7702Auth`, which viem's own objects call `authorization`. */
const AUTHORIZATION = ['eip7702Auth', 'authorization']
const COMMON = ['sender', 'nonce', 'callData', 'preVerificationGas', 'signature', 'entryPoint', 'chainId']
const READ = [...COMMON, ...FACTORY, ...PAYMASTER, ...HALVED, ...PACKED, ...JOINED, ...AUTHORIZATION]

/** Every EntryPoint refuses a gas limit or a price from here on. */
const GAS_BOUND = 2n ** 120n

const firstSet = (json: JsonObject, keys: readonly string[]): string | undefined =>
  keys.find((key) => !isAbsent(json[key]) && json[key] !== '0x')

const bytesAt = (json: JsonObject, key: string): Hex => optional(json, key, jsonBytes) ?? '0x'

function gasValue(json: unknown, key: string): bigint {
  const value = jsonInteger(json, key)
  if (value >= GAS_BOUND) throw fieldError(key, 'is larger than any EntryPoint takes.')
  return value
}

function assertOneSpelling(json: JsonObject): void {
  const rivals = [
    [JOINED, [...FACTORY, ...PAYMASTER]],
    [PACKED, [...HALVED, ...FACTORY, ...PAYMASTER]],
    AUTHORIZATION.map((key) => [key]),
  ]
  for (const [first, second] of rivals.map((pair) => pair.map((keys) => firstSet(json, keys)))) {
    if (first && second)
      throw fieldError(
        first,
        `and ${quoted(second)} do not belong in one user operation, so it can be read in two ways.`,
      )
  }
}

function readInitCode(json: JsonObject): Hex {
  if (!firstSet(json, FACTORY)) return bytesAt(json, 'initCode')
  const factory = json.factory === '0x7702' ? EIP7702_MARKER : jsonAddress(json.factory, 'factory')
  return concat([factory.toLowerCase() as Hex, bytesAt(json, 'factoryData')])
}

function readPaymaster(json: JsonObject): Hex {
  // Bundlers' estimates give an operation without a paymaster these limits too, and nothing signs them.
  if (!firstSet(json, ['paymaster', 'paymasterData', 'paymasterSignature'])) return bytesAt(json, 'paymasterAndData')
  const paymaster = jsonAddress(json.paymaster, 'paymaster').toLowerCase() as Hex
  const [verification = 0n, postOp = 0n] = PAYMASTER_LIMITS.map((key) => optional(json, key, gasValue))
  const signature = bytesAt(json, 'paymasterSignature')
  if (size(signature) > 0xffff) throw fieldError('paymasterSignature', 'is longer than any EntryPoint takes.')
  const signed: Hex[] =
    signature === '0x' ? [] : [signature, numberToHex(size(signature), { size: 2 }), PAYMASTER_SIGNATURE_MAGIC]
  return concat([paymaster, packHalves(verification, postOp), bytesAt(json, 'paymasterData'), ...signed])
}

function readOperation(json: JsonObject): UserOperation {
  const gas = (key: string): bigint => gasValue(json[key], key)
  const common = {
    sender: jsonAddress(json.sender, 'sender'),
    nonce: jsonInteger(json.nonce, 'nonce'),
    initCode: readInitCode(json),
    callData: jsonBytes(json.callData, 'callData'),
    preVerificationGas: gas('preVerificationGas'),
    paymasterAndData: readPaymaster(json),
    signature: bytesAt(json, 'signature'),
  }
  if (firstSet(json, PACKED)) {
    const word = (key: string): Hex => jsonBytes(json[key], key, 32)
    return unpack({ ...common, accountGasLimits: word('accountGasLimits'), gasFees: word('gasFees') })
  }
  return {
    ...common,
    callGasLimit: gas('callGasLimit'),
    verificationGasLimit: gas('verificationGasLimit'),
    maxFeePerGas: gas('maxFeePerGas'),
    maxPriorityFeePerGas: gas('maxPriorityFeePerGas'),
  }
}

/** The EntryPoints that take these fields: the one that is named, or else all that fit. */
function entryPointsFor(json: JsonObject, given: unknown): UserOperationDraft['entryPoints'] {
  const newer = firstSet(json, [...PACKED, ...FACTORY, 'paymaster'])
  const older = newer ? undefined : firstSet(json, JOINED)
  const fitting = entryPoints.filter(({ version }) => (version === 6 ? !newer : !older))
  const [address, other] = new Set(
    [given, json.entryPoint].flatMap((each) => (isAbsent(each) ? [] : jsonAddress(each, 'entryPoint'))),
  )
  if (other) throw fieldError('entryPoint', `is ${address} beside the operation and ${other} inside it.`)
  if (!address) return fitting
  const named = entryPointAt(address)
  if (!named)
    throw fieldError('entryPoint', `is ${address}, which is none of ERC-4337’s EntryPoints 0.6 to 0.9. Do not sign it.`)
  if (!fitting.includes(named))
    throw fieldError(newer ?? older ?? '', `is no field of a user operation for EntryPoint 0.${named.version}.`)
  return [named]
}

/** A user operation as a bundler takes it, as viem holds it, or packed. `entryPoint` is the request's second parameter. */
export async function readUserOperation(json: JsonObject, entryPoint?: unknown): Promise<SigningRequest> {
  assertOneSpelling(json)
  const key = firstSet(json, AUTHORIZATION)
  const paths = Object.keys(json).filter((each) => !isAbsent(json[each]) && !READ.includes(each))
  return withFindings(
    {
      kind: 'userOperation',
      chainId: optional(json, 'chainId', jsonChainId),
      operation: readOperation(json),
      entryPoints: entryPointsFor(json, entryPoint),
      namesEntryPoint: !isAbsent(entryPoint ?? json.entryPoint),
      authorizations: key ? [await readAuthorization(json[key], key)] : [],
    },
    { doubts: paths.length > 0 ? [{ kind: 'unknownFields', paths }] : [] },
    { doubts: checksumDoubts(json) },
  )
}

/** Typed data is a user operation only where its types and its domain are exactly those of an EntryPoint. */
export function userOperationOfTypedData(typedData: TypedData): UserOperationDraft | undefined {
  const { types, domain, message } = typedData
  const isExact =
    encodeType(types, message.type) === `PackedUserOperation(${SIGNED_MEMBERS})` &&
    encodeType(types, DOMAIN_TYPE) ===
      'EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)'
  if (!isExact) return undefined
  const { name, version, chainId, verifyingContract } = plainValue(domain) as JsonObject
  const entryPoint = entryPointAt(verifyingContract as Hex)
  if (name !== 'ERC4337' || version !== '1' || !entryPoint || entryPoint.version < 8) return undefined
  return {
    kind: 'userOperation',
    chainId: jsonChainId(chainId, 'domain.chainId'),
    operation: unpack({ ...(plainValue(message) as PackedUserOperation), signature: '0x' }),
    entryPoints: [entryPoint],
    namesEntryPoint: true,
    authorizations: [],
    typedData,
  }
}
