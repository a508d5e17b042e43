import { fileURLToPath } from 'node:url'
import tailwindcss from '@tailwindcss/vite'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'
import { chainList } from './scripts/vite/chainList.ts'
import { contentSecurityPolicy } from './scripts/vite/contentSecurityPolicy.ts'
import { demoArtifacts } from './scripts/vite/demoArtifacts.ts'
import { sizeBudget } from './scripts/vite/sizeBudget.ts'

export default defineConfig({
  // Relative, so that the site works under any path.
  base: './',
  plugins: [react(), tailwindcss(), demoArtifacts(), chainList(), contentSecurityPolicy(), sizeBudget(200_000)],
  resolve: { alias: { '@': fileURLToPath(new URL('./src', import.meta.url)) } },
  worker: { format: 'es' },
  build: {
    // The CSP allows no data: fonts.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1000,
    rolldownOptions: {
      checks: { pluginTimings: false },
      // viem's list of chains mentions a Node module in code that is then left out of the bundle.
      onLog: (level, log, usual) => (/worker_threads.*externalized/.test(log.message) ? undefined : usual(level, log)),
    },
  },
})
