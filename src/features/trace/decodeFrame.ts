import { type DecodedCall, decodeCall } from '@/core/abi/codec/decode'
import { readReturnData } from '@/core/abi/codec/returnData'
import type { AbiValue, Param } from '@/core/abi/model'
import { isOneBool } from '@/core/abi/types'
import { isCreation } from '@/core/evm/frames'
import type { Frame } from '@/core/evm/trace'
import type { KnownAbis } from '@/features/contract/useKnownAbis'

export interface DecodedFrame {
  call?: DecodedCall
  returned?: { params: readonly Param[]; values: AbiValue[] }
}

/** What the known ABIs make of a frame's bytes. A result that only partly fits its type stays bytes. */
export function decodeFrame(frame: Frame, known: KnownAbis): DecodedFrame {
  if (isCreation(frame.kind) || frame.runs === 'precompile') return {}
  const call = decodeCall(known.forAddress(frame.codeAddress), frame.input)
  if (!call || frame.error) return { call }
  const data = readReturnData(call.fn.outputs, frame.output)
  const fits = data.status === 'values' && !data.note
  return { call, returned: fits ? { params: call.fn.outputs, values: data.values } : undefined }
}

export function returnsBool(frame: Frame, known: KnownAbis): boolean {
  return isOneBool(decodeFrame(frame, known).returned?.params)
}
