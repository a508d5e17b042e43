import '@/ui/theme.css'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { errorMessage } from '@/core/lib/errorMessage'
import { within } from '@/core/lib/within'
import { abandonSigning } from '@/store/activity'
import { openDatabase } from '@/store/database'
import { loadLocalContracts } from '@/store/loadListedContracts'
import { followThemeSetting } from '@/store/theme'
import { showToast } from '@/ui/toast'
import { App } from './App'
import { keepFocus } from './keepFocus'

const listing = loadLocalContracts().catch((error: unknown) =>
  showToast(`The local contracts could not be listed. ${errorMessage(error)}`),
)
// A link to a listed contract should find its ABI at once, but a slow host must not hold the page up.
await Promise.all([openDatabase(), within(1500, listing)])
abandonSigning()
followThemeSetting()
keepFocus()

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
)
