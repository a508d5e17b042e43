import * as v from 'valibot'
import { collection } from './collection'
import { derived, type Observable } from './observable'
import { chainIdSchema } from './schemas'

/** Choices that belong to this browser. They never enter a link or an export. */
const settings = collection('settings', v.unknown())

export interface Setting<Value> extends Observable<Value | undefined> {
  set(value: Value | undefined): void
}

export function setting<Value>(id: string, schema: v.GenericSchema<unknown, Value>): Setting<Value> {
  const stored = derived([settings], () => settings.get().get(id))
  return {
    ...derived([stored], () => {
      const result = v.safeParse(schema, stored.get())
      return result.success ? result.output : undefined
    }),
    set: (value) => void settings.update(id, () => value),
  }
}

export const lastChainSetting = setting('lastChain', chainIdSchema)
