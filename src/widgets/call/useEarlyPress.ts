import { useEffect, useEffectEvent, useState } from 'react'
import { type Call, callKey } from '@/core/chain/call'

export type Press = 'read' | 'preview' | 'send' | 'queue'

interface EarlyPress {
  /** Notes a button that was pressed while a value was being looked up. `undefined` forgets it. */
  set(press: Press | undefined): void
  isWaiting: boolean
  /** The button that has to be pressed again, now that the value is on screen. */
  toRepeat?: 'send' | 'queue'
}

/** A read or a preview runs once the lookup has ended. Nothing is sent or queued with a value that nobody has seen. */
export function useEarlyPress(
  call: Call | undefined,
  isResolving: boolean,
  run: (press: 'read' | 'preview') => void,
): EarlyPress {
  const [early, setEarly] = useState<{ press: Press; resolvedTo?: string }>()
  const key = call && callKey(call)
  const resume = useEffectEvent(() => {
    if (!early) return
    const { press } = early
    const runsItself = press === 'read' || press === 'preview'
    setEarly(key && !runsItself ? { press, resolvedTo: key } : undefined)
    if (key && runsItself) run(press)
  })
  const isWaiting = early !== undefined && early.resolvedTo === undefined
  useEffect(() => {
    if (isWaiting && !isResolving) resume()
  }, [isWaiting, isResolving])

  const isShown = key !== undefined && early?.resolvedTo === key
  return {
    set: (press) => setEarly(press && { press }),
    isWaiting,
    toRepeat: isShown ? (early?.press === 'queue' ? 'queue' : 'send') : undefined,
  }
}
