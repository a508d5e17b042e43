import { presetWithText } from '@/core/abi/known/presets'
import type { ContractAbi } from '@/core/abi/model'
import { serializeAbi } from '@/core/abi/serialization/serializeAbi'
import type { OwnAbi } from './useOwnAbi'

export function abiSourceText(abi: ContractAbi, source: OwnAbi['source']): string {
  if (source === 'preset') return `${presetWithText(serializeAbi(abi))?.label ?? 'A'} preset`
  if (source === 'link') return 'From a link'
  return source === 'project' ? 'From its artifact' : 'Pasted'
}
