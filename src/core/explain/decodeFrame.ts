import type { DecodedCall } from '../abi/codec/decode'
import { encodeParams } from '../abi/codec/encode'
import { nameCall } from '../abi/codec/nameCall'
import { readReturnData } from '../abi/codec/returnData'
import type { KnownAbis } from '../abi/knownAbis'
import type { AbiValue, Param } from '../abi/model'
import { isOneBool } from '../abi/types'
import { isCreation } from '../evm/frames'
import type { Frame } from '../evm/trace'

export interface DecodedFrame {
  call?: DecodedCall
  returned?: { params: readonly Param[]; values: AbiValue[] }
}

/** What the known ABIs make of a frame's bytes. A result that only partly fits its type stays bytes. */
export function decodeFrame(frame: Frame, known: KnownAbis): DecodedFrame {
  if (isCreation(frame.kind) || frame.runs === 'precompile') return {}
  const call = nameCall(known.forAddress(frame.codeAddress), frame.input)
  if (!call || frame.error) return { call }
  const data = readReturnData(call.fn.outputs, frame.output)
  const fits =
    data.status === 'values' &&
    !data.note &&
    (!call.fn.isGuessed || encodeParams(call.fn.outputs, data.values) === frame.output)
  return { call, returned: fits ? { params: call.fn.outputs, values: data.values } : undefined }
}

export function returnsBool(frame: Frame, known: KnownAbis): boolean {
  return isOneBool(decodeFrame(frame, known).returned?.params)
}
