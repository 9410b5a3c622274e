// The entry of the process that solves: a utility process under Electron, a child process under `serve`.
import { answerJobs } from './answer-jobs.ts';
import { portChannel, type Channel, type EmitterPort } from './protocol/channel.ts';

interface UtilityParent {
  once(type: 'message', listener: (event: { ports: EmitterPort[] }) => void): unknown;
}

function utilityChannel(parent: UtilityParent): Promise<Channel> {
  return new Promise((resolve) => parent.once('message', ({ ports }) => resolve(portChannel(ports[0]))));
}

function childChannel(): Channel {
  return {
    // A send fails only when the parent has gone, and `disconnect` reports that.
    send: (bytes) => process.send?.(bytes, undefined, {}, () => {}),
    close: () => process.disconnect?.(),
    listen(onMessage, onClose) {
      process.on('message', (bytes) => onMessage(bytes as Uint8Array));
      process.on('disconnect', onClose);
    },
  };
}

const { parentPort } = process as { parentPort?: UtilityParent };
void Promise.resolve(parentPort ? utilityChannel(parentPort) : childChannel())
  .then(answerJobs)
  .then(() => process.exit(0));
