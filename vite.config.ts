import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  root: 'renderer',
  // The page is served below a token, so every address in it is relative.
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    // The content security policy allows no data: addresses.
    assetsInlineLimit: 0,
    // The page loads from this machine, so its size costs little.
    chunkSizeWarningLimit: 2500,
    reportCompressedSize: false,
    license: { fileName: 'licenses.md' },
  },
});
