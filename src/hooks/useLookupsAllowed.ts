import { lookupConsentSetting } from '@/store/inspections'
import { useObservable } from './useObservable'

/** Whether the user has said yes to lookups. No answer yet counts as no. */
export function useLookupsAllowed(): boolean {
  return useObservable(lookupConsentSetting) === true
}
