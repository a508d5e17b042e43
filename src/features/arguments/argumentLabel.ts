import type { Param } from '@/core/abi/model'
import { visibleText } from '@/core/lib/visibleText'
/** A field's accessible name, which is public: see docs/architecture.md. */
export const argumentLabel = ({ name }: Param, index: number): string => visibleText(name) || `argument ${index + 1}`
