import type { ReactNode } from 'react'
import { QueueScreen } from '@/features/queue/QueueScreen'
import { useInPageNetwork } from '@/features/rehearsal/inPageNetwork'
import { RehearsalQueueNotice } from '@/features/rehearsal/RehearsalQueueNotice'

export function QueuePage(): ReactNode {
  const inPage = useInPageNetwork()
  return <QueueScreen>{inPage?.forkOf && <RehearsalQueueNotice network={inPage} forkOf={inPage.forkOf} />}</QueueScreen>
}
