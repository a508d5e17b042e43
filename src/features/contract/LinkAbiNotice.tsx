import type { ReactNode } from 'react'
import { mergeIntoSaved } from '@/core/abi/serialization/mergeSaved'
import { abiFromText } from '@/core/abi/serialization/parseAbi'
import { serializeAbi } from '@/core/abi/serialization/serializeAbi'
import { errorMessage } from '@/core/lib/errorMessage'
import { type SavedContract, saveContract } from '@/store/contracts'
import { setLinkParams } from '@/store/location'
import { Button } from '@/ui/Button'
import { Notice } from '@/ui/Notice'
import { showToast } from '@/ui/toast'

export function LinkAbiNotice({ saved, linkText }: { saved: SavedContract; linkText: string }): ReactNode {
  function merge(): void {
    try {
      const abi = serializeAbi(mergeIntoSaved(saved.abi, abiFromText(linkText)))
      void saveContract(saved.chainId, saved.address, { abi, abiSource: 'pasted' })
    } catch (error) {
      showToast(`The two ABIs cannot be merged. ${errorMessage(error)}`)
    }
  }
  return (
    <Notice
      tone="warning"
      title="This link brings its own ABI."
      actions={
        <>
          <Button size="sm" onClick={() => setLinkParams({ abi: undefined })}>
            Use my saved ABI
          </Button>
          <Button size="sm" onClick={merge}>
            Add it to my saved ABI
          </Button>
        </>
      }
    >
      The names below come from whoever made the link. Your saved ABI has not been changed.
    </Notice>
  )
}
