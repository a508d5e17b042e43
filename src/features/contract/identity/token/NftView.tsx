import type { UseQueryResult } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { encodeCall } from '@/core/abi/codec/encode'
import type { AbiValue, FunctionEntry } from '@/core/abi/model'
import { parseFunction } from '@/core/abi/serialization/signature'
import type { NftStandard } from '@/core/chain/inspect/holdings'
import { copiesOf, ownerOf } from '@/core/chain/inspect/holdings'
import { withId } from '@/core/chain/lookups/nftMetadata'
import type { ReadResult } from '@/core/chain/readFunction'
import { useNetwork } from '@/hooks/useNetwork'
import { useRead } from '@/hooks/useRead'
import { useScope } from '@/hooks/useScope'
import { useSigner } from '@/hooks/useSigner'
import { Fact, Facts } from '@/ui/Facts'
import { Spinner } from '@/ui/Spinner'
import { ReadResultView } from '@/widgets/call/ReadResultView'
import { AssumedBadge } from '@/widgets/run-as/AssumedBadge'
import { AddToWallet } from './AddToWallet'
import { NftMetadataView } from './NftMetadataView'

const tokenUri = parseFunction('tokenURI(uint256) returns (string)')
const uri = parseFunction('uri(uint256) returns (string)')

interface Answer {
  fn: FunctionEntry
  to: Address
  read: UseQueryResult<ReadResult>
  value: AbiValue | undefined
}

function useAnswer(to: Address, fn: FunctionEntry, args: readonly AbiValue[] | undefined): Answer {
  const { chainId } = useNetwork()
  const read = useRead(args && { chainId, to, data: encodeCall(fn, args), value: 0n }, fn.outputs, 'latest')
  return { fn, to, read, value: read.data?.status === 'values' ? read.data.values[0] : undefined }
}

function AnswerView({ fn, to, read }: Answer): ReactNode {
  if (read.isError) return <span className="text-danger">Unknown: {read.error.message}</span>
  return read.data ? <ReadResultView result={read.data} fn={fn} to={to} /> : <Spinner />
}

export function NftView({ address, standard, id }: { address: Address; standard: NftStandard; id: bigint }): ReactNode {
  const me = useSigner()?.account
  const { assumed } = useScope()
  const isUnique = standard === 'ERC-721'
  const held = useAnswer(address, isUnique ? ownerOf : copiesOf, isUnique ? [id] : me && [me, id])
  const location = useAnswer(address, isUnique ? tokenUri : uri, [id])
  const isMine = isUnique ? String(held.value).toLowerCase() === me?.toLowerCase() : Boolean(held.value)
  const isAbsent = isUnique && held.read.data?.status === 'reverted'

  return (
    <div className="grid grid-cols-1 gap-2 border-line border-t pt-2 pb-1">
      {(isUnique || me) && (
        <div className="flex flex-wrap items-end justify-between gap-2">
          <Facts>
            <Fact label={isUnique ? 'Owner' : 'Your copies'}>
              <AnswerView {...held} />
              {assumed && <AssumedBadge />}
            </Fact>
          </Facts>
          {isMine && <AddToWallet type={isUnique ? 'ERC721' : 'ERC1155'} options={{ address, tokenId: String(id) }} />}
        </div>
      )}
      {location.value === '' ? (
        <p className="text-muted">This token has no metadata.</p>
      ) : typeof location.value === 'string' ? (
        <NftMetadataView key={location.value} uri={isUnique ? location.value : withId(location.value, id)} />
      ) : (
        !isAbsent && (
          <Facts>
            <Fact label="Metadata">
              <AnswerView {...location} />
            </Fact>
          </Facts>
        )
      )}
    </div>
  )
}
