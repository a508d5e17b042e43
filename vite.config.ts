import { fileURLToPath } from 'node:url'
import tailwindcss from '@tailwindcss/vite'
import react from '@vitejs/plugin-react'
import { defineConfig, normalizePath } from 'vite'
import { chainList } from './scripts/vite/chainList.ts'
import { chunkGroups } from './scripts/vite/chunkGroups.ts'
import { contentSecurityPolicy } from './scripts/vite/contentSecurityPolicy.ts'
import { demoArtifacts } from './scripts/vite/demoArtifacts.ts'
import { sizeBudget } from './scripts/vite/sizeBudget.ts'

const source = (path: string): string => normalizePath(fileURLToPath(new URL(`./src/${path}`, import.meta.url)))
const contractPage = source('app/ContractPage.tsx')

export default defineConfig({
  // Relative, so that the site works under any path.
  base: './',
  plugins: [
    react(),
    tailwindcss(),
    demoArtifacts(),
    chainList(),
    contentSecurityPolicy(),
    sizeBudget(
      { name: 'The first screen', maxBytes: 200_000 },
      { name: 'A link to a form', maxBytes: 280_000, module: contractPage },
    ),
  ],
  resolve: { alias: { '@': fileURLToPath(new URL('./src', import.meta.url)) } },
  worker: { format: 'es' },
  build: {
    // The CSP allows no data: fonts.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1200,
    rolldownOptions: {
      output: {
        codeSplitting: {
          groups: chunkGroups(source('app/main.tsx'), contractPage, source('widgets/preview/PreviewPanel.tsx')),
        },
      },
      checks: { pluginTimings: false },
      // viem's list of chains mentions a Node module in code that is then left out of the bundle.
      onLog: (level, log, usual) => (/worker_threads.*externalized/.test(log.message) ? undefined : usual(level, log)),
    },
  },
})
