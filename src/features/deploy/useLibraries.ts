import { useQueries } from '@tanstack/react-query'
import { useMemo } from 'react'
import type { Address, Hex } from 'viem'
import { type CreationCode, linkCode } from '@/core/abi/deploy/creationCode'
import type { Param } from '@/core/abi/model'
import { visibleText } from '@/core/lib/visibleText'
import { libraryCodeQuery } from '@/hooks/queries/library'
import { useArguments } from '@/hooks/useArguments'
import { useNetwork } from '@/hooks/useNetwork'
import { useSavedTexts } from '@/hooks/useSavedTexts'
import type { ArgumentFieldsProps } from '@/widgets/arguments/fieldProps'

interface Libraries {
  fields: Omit<ArgumentFieldsProps, 'showAllProblems'>
  /** Present once every library has an address, and none is known to be empty. */
  linked: Hex | undefined
  remarks: { tone: 'danger' | 'warning'; text: string }[]
}

const UNNAMED = 'The code gives only this: the start of the keccak256 of the library’s “path:Name”.'

export function useLibraries(code: CreationCode): Libraries {
  const network = useNetwork()
  const params = useMemo(
    () =>
      code.libraries.map(
        ({ name, file }): Param => ({
          name,
          doc: file ?? (name.startsWith('$') ? UNNAMED : undefined),
          type: { kind: 'address' },
        }),
      ),
    [code],
  )
  const [drafts, setTexts] = useSavedTexts(`${network.chainId}:libraries:${params.map(({ name }) => name)}`)
  const parsed = useArguments(params, drafts)
  const { values } = parsed
  const linked = useMemo(() => linkCode(code, (values ?? []) as Address[]), [code, values])

  // A wrong library deploys without complaint, and only fails once it is called.
  const codes = useQueries({
    queries: parsed.results.map((result, index) => {
      const address = result.ok ? (result.value as Address) : undefined
      return libraryCodeQuery(network, index, address)
    }),
  })
  const remarks = codes.flatMap(({ data, error }, index): Libraries['remarks'] => {
    const name = visibleText(params[index]?.name ?? '')
    if (data === '0x') {
      return [
        {
          tone: 'danger',
          text: `There is no code at ${name}’s address on ${network.name}. Deploy that library first.`,
        },
      ]
    }
    return error ? [{ tone: 'warning', text: `${name}’s address could not be checked. ${error.message}` }] : []
  })

  return {
    fields: { params, drafts, parsed, onChange: (next) => setTexts(next.map(String)) },
    linked: codes.some(({ data }) => data === '0x') ? undefined : linked,
    remarks,
  }
}
