// A sandboxed preload script is CommonJS, and can load nothing but Electron itself.
import electron = require('electron');
import type { DesktopBridge, IpcChannel } from '../host/protocol/desktop.ts' with { 'resolution-mode': 'import' };

const { contextBridge, ipcRenderer } = electron;

const bridge: DesktopBridge = {
  call: (call, ask) => ipcRenderer.invoke('call' satisfies IpcChannel, call, ask),
  listen: (onEvent) => void ipcRenderer.on('event' satisfies IpcChannel, (_, event: unknown) => onEvent(event)),
};
contextBridge.exposeInMainWorld('desktop', bridge);

// Ports cannot cross the context bridge, but a window message can carry one.
ipcRenderer.on('solver-port' satisfies IpcChannel, ({ ports }) => {
  window.postMessage('solver-port' satisfies IpcChannel, '*', ports);
});
