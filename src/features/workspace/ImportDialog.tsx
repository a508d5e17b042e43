import { useMutation } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import type { NetworkConfig } from '@/core/chain/network'
import { visibleText } from '@/core/lib/visibleText'
import { counted } from '@/core/lib/words'
import { savedNetworks } from '@/store/networks'
import { sections } from '@/store/workspace/sections'
import { applyImport, type ImportPlan, type IncomingItem } from '@/store/workspace/workspaceFile'
import { Button } from '@/ui/Button'
import { Dialog } from '@/ui/Dialog'
import { Notice } from '@/ui/Notice'
import { showToast } from '@/ui/toast'

const effects: readonly [IncomingItem['effect'], string][] = [
  ['added', 'Added'],
  ['merged', 'Merged with yours'],
  ['kept', 'Different from yours, which stay'],
  ['same', 'Already here'],
]
const MAX_SKIPPED_SHOWN = 10

function tally({ items }: ImportPlan, effect: IncomingItem['effect']): string {
  return sections
    .map((section) => ({
      noun: section.noun,
      count: items.filter((item) => item.section === section && item.effect === effect).length,
    }))
    .flatMap(({ noun, count }) => (count > 0 ? counted(count, noun) : []))
    .join(', ')
}

function newRpcHosts({ items }: ImportPlan): string[] {
  return items
    .filter(({ section, effect }) => section.store.name === savedNetworks.name && effect !== 'same')
    .map(({ item }) => item as NetworkConfig)
    .map(({ chainId, rpcUrls }) => `chain ${chainId}: ${rpcUrls.map((url) => new URL(url).host).join(', ')}`)
}

export function ImportDialog({ plan, onClose }: { plan: ImportPlan; onClose(): void }): ReactNode {
  const hosts = newRpcHosts(plan)
  const merge = useMutation({
    mutationFn: () => applyImport(plan),
    onSuccess(isSaved) {
      showToast(
        isSaved ? 'The file is merged into your workspace.' : 'The file is merged, but not all of it could be stored.',
      )
      onClose()
    },
  })
  return (
    <Dialog title="Import a workspace" onClose={onClose}>
      <dl className="grid gap-2">
        {effects
          .map(([effect, label]) => ({ label, text: tally(plan, effect) }))
          .filter(({ text }) => text)
          .map(({ label, text }) => (
            <div key={label}>
              <dt className="eyebrow">{label}</dt>
              <dd>{text}</dd>
            </div>
          ))}
      </dl>
      {plan.items.length === 0 && <p>The file holds nothing to import.</p>}
      {hosts.length > 0 && (
        <Notice tone="warning" title="It sets RPCs, which decide what you are shown.">
          {hosts.join('; ')}
        </Notice>
      )}
      {plan.skipped.length > 0 && (
        <Notice tone="warning" role="alert" title={`${counted(plan.skipped.length, 'item')} cannot be imported.`}>
          {plan.skipped.slice(0, MAX_SKIPPED_SHOWN).map((reason) => (
            <p key={reason}>{visibleText(reason)}</p>
          ))}
        </Notice>
      )}
      <div className="flex justify-end gap-2">
        <Button onClick={onClose}>Cancel</Button>
        <Button variant="primary" busy={merge.isPending} onClick={() => merge.mutate()}>
          Merge
        </Button>
      </div>
    </Dialog>
  )
}
