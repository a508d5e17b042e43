import type { ReactNode } from 'react'
import { fittingFixes } from '@/core/abi/arguments/fittingFixes'
import type { Problem } from '@/core/abi/arguments/problem'
import type { Param } from '@/core/abi/model'
import { whyNoEns } from '@/core/chain/ens'
import { quoted } from '@/core/lib/words'
import { useNetwork } from '@/hooks/useNetwork'
import { Button } from '@/ui/Button'
import { Spinner } from '@/ui/Spinner'
import { GatewayButtons } from '@/widgets/values/GatewayButtons'
import type { FormScope } from './fieldProps'

const SHOWN = 3

/** A name that is still being looked up is not yet a fault. */
export function isWaiting({ unresolvedName }: Problem, { parsed }: FormScope): boolean {
  return unresolvedName !== undefined && !parsed.context.names?.has(unresolvedName)
}

interface FieldProblemsProps {
  param: Param
  problems: readonly Problem[]
  scope: FormScope
  onFix(problem: Problem, text: string): void
}

export function FieldProblems({ param, problems, scope, onFix }: FieldProblemsProps): ReactNode {
  const hasEns = whyNoEns(useNetwork()) === undefined
  const faults = problems.filter((problem) => !isWaiting(problem, scope))
  const [first] = faults
  if (!first) {
    const name = problems[0]?.unresolvedName
    return (
      name && (
        <span className="flex items-center gap-1.5">
          <Spinner /> Looking up {quoted(name)}…
        </span>
      )
    )
  }
  const retried = hasEns ? first.unresolvedName : undefined
  const resolved = retried ? scope.parsed.context.names?.get(retried) : undefined
  const gateways = resolved && 'problem' in resolved ? resolved.gateways : undefined
  return (
    <div className="grid grid-cols-1 gap-1">
      <div role="alert" className="text-danger">
        {faults.slice(0, SHOWN).map((problem, index) => (
          <p key={index}>{problem.message}</p>
        ))}
        {faults.length > SHOWN && <p>There are more problems after these.</p>}
      </div>
      <div className="flex flex-wrap gap-1.5 empty:hidden">
        {fittingFixes(param, first, scope.entryName, scope.parsed.context).map((fix) => (
          <Button
            key={fix.label}
            size="sm"
            className="max-w-full overflow-hidden"
            onClick={() => onFix(first, fix.text)}
          >
            {fix.label}
          </Button>
        ))}
        {retried && <GatewayButtons hosts={gateways} onAsk={(host) => scope.parsed.retryName(retried, host)} />}
        {retried && !gateways && (
          <Button size="sm" onClick={() => scope.parsed.retryName(retried)}>
            Look up again
          </Button>
        )}
      </div>
    </div>
  )
}
