import { presetWithText } from '@/abi/known/presets'
import type { ContractAbi } from '@/abi/model'
import { serializeAbi } from '@/abi/text/serializeAbi'
import type { OwnAbi } from './useOwnAbi'

export function abiSourceText(abi: ContractAbi, source: OwnAbi['source']): string {
  if (source === 'preset') return `${presetWithText(serializeAbi(abi))?.label ?? 'A'} preset`
  if (source === 'link') return 'From a link'
  return source === 'project' ? 'From its artifact' : 'Pasted'
}
