import type { ComponentType, ReactNode } from 'react'
import type { Draft } from '@/core/abi/arguments/draft'
import type { Param } from '@/core/abi/model'
import type { Unit } from '@/core/abi/units'
import type { ParsedArguments } from '@/hooks/useArguments'

export interface ArgumentFieldsProps {
  params: readonly Param[]
  /** A missing draft counts as blank. */
  drafts: readonly Draft[]
  onChange(drafts: Draft[]): void
  parsed: ParsedArguments
  /** Blank fields complain only once this is set, after a submit. */
  showAllProblems: boolean
  /** With `token`, it tells which integers to echo as amounts. For a payable value, `token` is the network's currency. */
  entryName?: string
  token?: Unit
  /** Where it gives something, that replaces a top-level field's echo and problem. */
  echoFor?(index: number): ReactNode | undefined
}

/** What all the fields of one form share. */
export interface FormScope extends Pick<ArgumentFieldsProps, 'parsed' | 'showAllProblems' | 'token'> {
  entryName: string
  /** For the form inside a bytes field. Passed down, because importing it there would make a cycle. */
  Fields: ComponentType<ArgumentFieldsProps>
}

export interface FieldProps {
  param: Param
  /** Beside the field; `name` is its accessible name, which also says where it is. */
  label: string
  name: string
  /** From the argument's position down. */
  path: readonly number[]
  draft: Draft
  onChange(draft: Draft): void
  scope: FormScope
  /** Replaces the echo and the problem. */
  echo?: ReactNode
  /** More controls for the label's line. */
  actions?: ReactNode
}
