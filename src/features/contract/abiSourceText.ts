import type { ContractAbi } from '@/abi/model'
import { presetWithText } from '@/abi/presets'
import { serializeAbi } from '@/abi/serializeAbi'
import type { OwnAbi } from './useOwnAbi'

export function abiSourceText(abi: ContractAbi, source: OwnAbi['source']): string {
  if (source === 'preset') return `${presetWithText(serializeAbi(abi))?.label ?? 'A'} preset`
  if (source === 'link') return 'From a link'
  return source === 'project' ? 'From the project' : 'Pasted'
}
