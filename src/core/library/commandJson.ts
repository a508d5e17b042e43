import type { Address, Hash, Hex } from 'viem'
import type { Assumption } from '../chain/assumptions'
import type { BlockRef, Call } from '../chain/call'
import type { PaidFee } from '../chain/families/fees'
import type { ApprovalsReport } from '../contract/approvals/approvalsReport'
import type { Control } from '../contract/control/findControl'
import type { ExplainedStack } from '../debugger/explainStack'
import type { TraceSource } from '../evm/mined/traceTransaction'
import type { PreviewedCall } from '../evm/preview/previewCalls'
import type { NamedValue } from '../explain/namedValues'
import type { ExplainedUpgrade } from './explainedUpgrade'
import type { Explanation } from './explainTrace'
import type { ExplainedLater, RequestReview } from './requestReview'

/** It rises only when a field is removed or changes its meaning. A new field leaves it as it is. */
export const SCHEMA_VERSION = 1

/** A value as `--json` prints it, with every integer as a decimal string. */
type Printed<Value> = Value extends bigint | number
  ? `${bigint}`
  : Value extends readonly (infer Item)[]
    ? Printed<Item>[]
    : Value extends object
      ? { [Key in keyof Value]: Printed<Value[Key]> }
      : Value

type CommandJson<Result> = Printed<Result> & { schemaVersion: `${typeof SCHEMA_VERSION}` }

export interface ReadReport extends Call {
  status: 'success' | 'reverted'
  block: BlockRef
  assumptions?: readonly Assumption[]
  signature: string
  output?: Hex
  returned?: NamedValue[]
  /** Why it reverted. */
  reason?: string
  warnings: { kind: 'returnType'; severity: 'caution'; text: string; data: { to?: Address; signature: string } }[]
  notes: string[]
}

export interface TraceReport extends Explanation {
  stackTrace?: ExplainedStack['stackTrace']
}

export interface PreviewReport extends TraceReport, Pick<PreviewedCall, 'check' | 'gasEstimate'> {
  chainId: number
  block: bigint
  assumptions?: readonly Assumption[]
  later?: ExplainedLater[]
  upgrades?: ExplainedUpgrade[]
}

export interface TxReport extends TraceReport, PaidFee {
  chainId: number
  block: bigint
  hash: Hash
  nonce: bigint
  source: TraceSource['kind']
}

interface ExpectEntry {
  list: 'warnings' | 'changes' | 'approvals'
  /** The item as an expect file has it. */
  data: Readonly<Record<string, unknown>>
  note?: string
}

/** How a review compares with an expect file. */
export interface Comparison {
  isMet: boolean
  /** Failures and checks that were not made, which no file can allow. */
  obstacles: string[]
  unexpected: ExpectEntry[]
  missing: ExpectEntry[]
}

export interface CheckReport extends RequestReview {
  expect?: Comparison
}

export type ReadJson = CommandJson<ReadReport>
export type PreviewJson = CommandJson<PreviewReport>
export type CheckJson = CommandJson<CheckReport>
export type ControlJson = CommandJson<Control>
export type TxJson = CommandJson<TxReport>
export type ApprovalsJson = CommandJson<ApprovalsReport>
