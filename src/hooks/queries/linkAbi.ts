import { queryOptions, skipToken } from '@tanstack/react-query'
import { presets } from '@/core/abi/known/presets'
import { inflateAbi } from '@/core/abi/serialization/linkAbi'
import { readArtifactFields } from '@/store/artifactFields'

async function readLinkAbi(param: string): Promise<string> {
  const preset = presets.find(({ id }) => id === param)
  return preset?.text ?? (await readArtifactFields(inflateAbi(param))).abi
}

/** The text of the ABI in a link's `abi` parameter. */
export const linkAbiQuery = (param: string | undefined) =>
  queryOptions({
    queryKey: ['link-abi', param],
    queryFn: param ? () => readLinkAbi(param) : skipToken,
    staleTime: Number.POSITIVE_INFINITY,
  })
