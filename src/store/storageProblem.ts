import { observable } from './observable'

export type StorageProblem = 'blocked' | 'full' | 'damaged' | 'newer'

export const storageProblems = observable<readonly StorageProblem[]>([])

export function reportStorageProblem(problem: StorageProblem): void {
  // Collections are first read while React renders, when nothing may be notified.
  queueMicrotask(() => {
    if (!storageProblems.get().includes(problem)) storageProblems.set([...storageProblems.get(), problem])
  })
}

export function reportStorageError(error: unknown): void {
  const name = error instanceof Error ? error.name : ''
  if (name === 'QuotaExceededError') reportStorageProblem('full')
  else reportStorageProblem(name === 'VersionError' ? 'newer' : 'blocked')
}
