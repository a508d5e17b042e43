import type { BlockTimes } from '@/core/chain/logs/blockTimes'
import type { OpenContract } from '@/hooks/openContract'
import type { Decode } from './filter/useEventFilter'

/** What it takes to show a log of the open contract. */
export interface LogView {
  contract: OpenContract
  decode: Decode
  times: BlockTimes
}
