import { useEffect, useMemo, useState } from 'react'
import { checkedText } from '@/core/formats/requests/checkLink'
import { errorMessage } from '@/core/lib/errorMessage'
import { useKeptText } from '@/hooks/useKeptText'
import { useLinkParam } from '@/hooks/useLink'
import { setLinkParams } from '@/store/location'

const TYPING_MS = 250

interface CheckText {
  text: string
  /** False while it is being typed. */
  isSettled: boolean
  /** Why the link's text cannot be read. */
  problem?: string
  change(text: string): void
}

function fromLink(data: string): Pick<CheckText, 'text' | 'problem'> {
  try {
    return { text: checkedText(data) }
  } catch (error) {
    return { text: '', problem: errorMessage(error) }
  }
}

/** The link's text until it is edited. What is typed stays out of the address bar, since it may hold signatures. */
export function useCheckText(): CheckText {
  const data = useLinkParam('data')
  const linked = useMemo(() => (data ? fromLink(data) : undefined), [data])
  const [typed, setTyped] = useKeptText('check')
  const [settled, setSettled] = useState(typed)

  useEffect(() => {
    const timer = setTimeout(() => setSettled(typed), TYPING_MS)
    return () => clearTimeout(timer)
  }, [typed])

  function change(text: string): void {
    setTyped(text)
    if (data) setLinkParams({ data: undefined })
  }

  return { text: typed, ...linked, isSettled: Boolean(linked) || settled === typed, change }
}
