import * as v from 'valibot'
import type { Draft, FormDraft } from '@/core/abi/arguments/draft'
import { collection } from './collection'

const draftSchema: v.GenericSchema<Draft> = v.union([v.string(), v.array(v.lazy(() => draftSchema))])

const formDraftSchema = v.object({ args: v.array(draftSchema), value: v.string() })

/** What was typed into each form, by `addressId` and signature. */
export const drafts = collection<FormDraft>('drafts', formDraftSchema)
