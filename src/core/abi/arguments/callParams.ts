import { visibleText } from '../../lib/visibleText'
import type { Param } from '../model'
import { UINT256 } from '../types'

/** The payable value has a field of its own, apart from the arguments. */
export const valueParams: readonly [Param] = [{ name: 'Value to send', type: UINT256 }]

export const senderParams: readonly Param[] = [{ name: 'Sender', type: { kind: 'address' } }]

/** A field's accessible name, which is public: see docs/architecture.md. */
export const argumentLabel = ({ name }: Param, index: number): string => visibleText(name) || `argument ${index + 1}`
