import { BookOpen, Eye, ListPlus, PenLine } from 'lucide-react'
import { type ReactNode, useRef, useState } from 'react'
import { isBareCall } from '@/core/abi/codec/bareCalls'
import type { FunctionEntry } from '@/core/abi/model'
import { isReadOnly } from '@/core/abi/mutability'
import type { Unit } from '@/core/abi/units'
import { type Call, callKey } from '@/core/chain/call'
import { useNetwork } from '@/hooks/useNetwork'
import { useOnChange } from '@/hooks/useOnChange'
import { type CallScope, useScope } from '@/hooks/useScope'
import { useSigner } from '@/hooks/useSigner'
import type { Deployment } from '@/store/activity'
import { Boundary } from '@/ui/Boundary'
import { Button } from '@/ui/Button'
import { DataBlock } from '@/ui/DataBlock'
import { Notice } from '@/ui/Notice'
import { OnceButton } from '@/ui/OnceButton'
import { Spinner } from '@/ui/Spinner'
import { showToast } from '@/ui/toast'
import { WalletChainNote } from '@/widgets/account/WalletChain'
import { addToQueue } from '@/widgets/queue/addToQueue'
import { SendOutcome } from '@/widgets/send/SendOutcome'
import { useSend } from '@/widgets/send/useSend'
import { PreviewPanel, preloadPreview } from './preloadPreview'
import { ReadOutcome } from './ReadOutcome'
import { type Press, useEarlyPress } from './useEarlyPress'
import { useUnitCheck } from './useUnitCheck'

interface CallActionsProps {
  /** `undefined` while the form's fields do not make a call. */
  call: Call | undefined
  /** Absent for a deployment, which cannot be read. */
  fn?: FunctionEntry
  /** What Activity will call it. */
  title: string
  /** For a deployment: what to save once it is confirmed. */
  deployment?: Deployment
  token?: Unit
  /** Whether an amount was typed in `token`, so that the call's bytes depend on its decimals. */
  usesToken?(): boolean
  /** There is no call yet only because a token's unit or an ENS name is being looked up. */
  isResolving?: boolean
  /** A button was pressed while there was no call: the form should show what is missing. */
  onIncomplete(): void
  /** More controls, at the end of the buttons' row. */
  tools?: ReactNode
  /** Present while the form describes many reads. "Read" then calls it, in place of reading `call`. */
  onReadMany?(): void
  /** Another outcome is about to be shown. */
  onStart?(): void
  /** The form shows a table of reads, in place of a single read or preview. */
  showsTable?: boolean
}

interface Run {
  kind: 'read' | 'preview'
  call: Call
  scope: CallScope
  count: number
}

const ABANDONED = 'Nothing was sent: the call changed, or its form was closed, while it was being checked.'

const scopeKey = ({ from, block, assumed, rerun }: CallScope): string => [from, block, assumed?.key, rerun].join()

/** The buttons that consume a Call, and their outcome. It belongs in a form, where Enter reads or previews but never sends. */
export function CallActions(props: CallActionsProps): ReactNode {
  const {
    call,
    fn,
    title,
    deployment,
    token,
    usesToken,
    isResolving = false,
    onIncomplete,
    tools,
    onReadMany,
    onStart,
    showsTable,
  } = props
  const network = useNetwork()
  const scope = useScope()
  const account = useSigner()?.account
  const isFunctionCall = fn !== undefined && !isBareCall(fn)
  const sending = useSend(call, { title, outputs: isFunctionCall ? fn.outputs : undefined, deployment })
  // The wallet may connect or change while the token is being asked.
  const latestSend = useRef(sending.send)
  latestSend.current = sending.send
  const early = useEarlyPress(call, isResolving, start)
  const unitCheck = useUnitCheck(call)
  const [run, setRun] = useState<Run>()
  if (run && showsTable) setRun(undefined)
  const canSend = !fn || !isReadOnly(fn)

  const preload = network.unavailable.preview ? undefined : preloadPreview
  const followsScope = useRef(false)
  useOnChange(scopeKey(scope), () => {
    if (followsScope.current) start('preview')
    followsScope.current = false
  })

  function incomplete(press: Press): void {
    if (isResolving) early.set(press)
    onIncomplete()
  }

  function forgetPress(): void {
    early.set(undefined)
    unitCheck.clear()
  }

  function start(kind: Run['kind']): void {
    forgetPress()
    if (!call) {
      if (kind === 'read' && onReadMany) onReadMany()
      else incomplete(kind)
      return
    }
    onStart?.()
    // A transaction that is with the wallet stays in view.
    if (!sending.isBusy) sending.clear()
    setRun({ kind, call, scope, count: (run?.count ?? 0) + 1 })
  }

  async function queue(): Promise<void> {
    forgetPress()
    if (!call) return incomplete('queue')
    if (token && usesToken?.() && !(await unitCheck.confirm(token))) {
      if (!unitCheck.isUnchanged()) showToast('Nothing was queued: the token’s unit could not be confirmed.')
      return
    }
    addToQueue(network, [{ call, fn, deployment }])
  }

  async function send(): Promise<void> {
    forgetPress()
    if (!call) return incomplete('send')
    onStart?.()
    setRun(undefined)
    if (token && usesToken?.()) {
      sending.clear()
      if (!(await unitCheck.confirm(token))) return
      if (!unitCheck.isUnchanged()) return showToast(ABANDONED)
    }
    latestSend.current()
  }

  const isCurrent = run && call && callKey(run.call) === callKey(call) && scopeKey(run.scope) === scopeKey(scope)
  const blocker = run && (scope.problem ?? (run.kind === 'preview' ? network.unavailable.preview : undefined))
  const sendsOtherwise = canSend && account && (scope.from !== account || scope.block !== 'latest')
  const previewsAsSent = !network.unavailable.preview && !sendsOtherwise && !scope.assumed

  return (
    <>
      {call && <DataBlock label="Calldata" text={call.data} />}
      <div className="flex flex-wrap items-center gap-2">
        {canSend && (
          <>
            <Button type="submit" icon={Eye} onPointerEnter={preload} onClick={() => start('preview')}>
              Preview
            </Button>
            <OnceButton variant="primary" icon={PenLine} busy={sending.isBusy || unitCheck.isChecking} onPress={send}>
              Send
            </OnceButton>
          </>
        )}
        {fn && (
          <Button
            type="submit"
            variant={canSend ? 'ghost' : 'secondary'}
            icon={BookOpen}
            title={canSend ? 'See what it returns, without sending it' : undefined}
            onClick={() => start('read')}
          >
            Read
          </Button>
        )}
        {canSend && (
          <OnceButton variant="ghost" icon={ListPlus} onPress={queue}>
            Add to queue
          </OnceButton>
        )}
        <div className="ml-auto flex items-center">{tools}</div>
      </div>
      {canSend && scope.rerun && !run && (
        <p className="text-muted text-xs">
          Preview runs this in the mined transaction’s place, and shows what changed.
        </p>
      )}
      {sendsOtherwise && (
        <p className="text-muted text-xs">Sending ignores the chosen sender and block: it uses your account, now.</p>
      )}
      {canSend && scope.assumed && run?.kind !== 'preview' && (
        <p className="text-muted text-xs">Sending ignores the assumptions.</p>
      )}
      {canSend && <WalletChainNote />}
      {early.isWaiting && (
        <div role="status">
          <Spinner>Waiting for a value to be looked up…</Spinner>
        </div>
      )}
      {early.toRepeat && (
        <Notice tone="accent" role="status" title={`Nothing was ${early.toRepeat === 'send' ? 'sent' : 'queued'} yet.`}>
          A value was still being looked up. Check it above, then press{' '}
          {early.toRepeat === 'send' ? 'Send' : 'Add to queue'} again.
        </Notice>
      )}
      {unitCheck.problem && (
        <Notice tone="warning" role="alert" title="Nothing was sent or queued.">
          {unitCheck.problem}
        </Notice>
      )}
      <SendOutcome
        sending={sending}
        isFunctionCall={isFunctionCall}
        onExplain={previewsAsSent ? () => start('preview') : undefined}
      />
      {blocker && (
        <Notice tone="warning" role="alert">
          {blocker}
        </Notice>
      )}
      {!blocker && run?.kind === 'read' && isCurrent && fn && (
        <ReadOutcome key={run.count} call={run.call} block={run.scope.block} fn={fn} token={token} />
      )}
      {!blocker && run?.kind === 'preview' && (
        <Boundary name="The preview">
          <PreviewPanel
            key={run.count}
            call={run.call}
            scope={run.scope}
            queued={{ call: run.call, fn, deployment }}
            stale={!isCurrent}
            onRerun={() => start('preview')}
            onRescope={() => {
              followsScope.current = true
            }}
          />
        </Boundary>
      )}
    </>
  )
}
