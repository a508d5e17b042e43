// Runs in the page: MetaMask's in-page provider, with HTTP where the extension has a content script.
import { initializeProvider } from '@metamask/providers/initializeInpageProvider'
import { Duplex } from 'readable-stream'

const connectionStream = new Duplex({
  objectMode: true,
  read() {},
  write(request, _encoding, done) {
    fetch(globalThis.metaMaskUrl, { method: 'POST', body: JSON.stringify(request) })
      .then((response) => response.json())
      .then(
        (response) => connectionStream.push(response),
        // Leaving the page aborts a request whose prompt is open, and the answer is lost, as with the extension.
        () => {},
      )
    done()
  },
})

const icon =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8"><rect width="8" height="8" fill="orange"/></svg>'

initializeProvider({
  connectionStream,
  shouldSendMetadata: false,
  providerInfo: {
    uuid: crypto.randomUUID(),
    name: 'MetaMask',
    rdns: 'io.metamask',
    icon: `data:image/svg+xml;base64,${btoa(icon)}`,
  },
})
