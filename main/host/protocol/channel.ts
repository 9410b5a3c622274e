/** A two-way line of byte messages to one solver process. It closes when either end goes away. */
export interface Channel {
  send(bytes: Uint8Array<ArrayBuffer>): void;
  /** Starts delivery. Called once. */
  listen(onMessage: (bytes: Uint8Array) => void, onClose: () => void): void;
  close(): void;
}

interface Port {
  postMessage(message: unknown): void;
  start(): void;
  close(): void;
}

/** A MessagePort as a page has it. Electron adds the `close` event. */
export interface WebPort extends Port {
  addEventListener(type: 'message' | 'close', listener: (event: object) => void): void;
}

/** A MessagePort as a utility process has it: Electron's MessagePortMain. */
export interface EmitterPort extends Port {
  on(type: 'message', listener: (event: object) => void): unknown;
  on(type: 'close', listener: () => void): unknown;
}

export function portChannel(port: WebPort | EmitterPort): Channel {
  return {
    send: (bytes) => port.postMessage(bytes),
    close: () => port.close(),
    listen(onMessage, onClose) {
      const receive = (event: object): void => {
        if ('data' in event && event.data instanceof Uint8Array) onMessage(event.data);
      };
      if ('addEventListener' in port) {
        port.addEventListener('message', receive);
        port.addEventListener('close', onClose);
      } else {
        port.on('message', receive);
        port.on('close', onClose);
      }
      port.start();
    },
  };
}
