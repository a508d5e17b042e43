import { concat, type Hex, keccak256, padHex } from 'viem'
import { isHashed } from '../../abi/codec/decodeLog'
import { encodePacked, encodeParams } from '../../abi/codec/encode'
import type { AbiType, AbiValue, Param } from '../../abi/model'
import { isDynamic, isList, isListType } from '../../abi/types'

/** Solidity's encoding inside an indexed array or struct: members in place, each padded, with no lengths or offsets. */
function inPlace(type: AbiType, value: AbiValue): Hex {
  if (isListType(type) && isList(value)) {
    const typeAt = (index: number): AbiType => (type.kind === 'array' ? type.item : (type.fields[index] as Param).type)
    return concat(['0x', ...value.map((member, index) => inPlace(typeAt(index), member))])
  }
  const params = [{ name: '', type }]
  if (!isDynamic(type)) return encodeParams(params, [value])
  const bytes = encodePacked(params, [value])
  return padHex(bytes, { dir: 'right', size: Math.ceil((bytes.length - 2) / 64) * 32 })
}

/** The topic that an indexed argument with this value is logged as. */
export function topicOf(param: Param, value: AbiValue): Hex {
  if (!isHashed(param)) return encodeParams([param], [value])
  return keccak256(isListType(param.type) ? inPlace(param.type, value) : encodePacked([param], [value]))
}
