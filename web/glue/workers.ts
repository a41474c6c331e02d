// The engine's workers, in lanes, so that one kind of work never holds up another.
//
// A busy worker reads no messages, so a job is cancelled by ending its worker. Every request
// carries all that is needed to answer it, so a fresh worker can always take over.
import type { Reply } from "./worker";

interface Job {
  request: unknown;
  onEvent: (event: unknown) => void;
  onCrash: (reason: string) => void;
  since: number;
  cancelled: boolean;
}

interface Slot {
  worker: Worker;
  job?: Job;
}

export interface Engine {
  module: WebAssembly.Module;
  /** The address of the script that runs the module. */
  address: string;
  /** Workers that were started while the page loaded, and that no lane has taken yet. */
  spares: Worker[];
}

let engine: Engine;

export function setEngine(loaded: Engine): void {
  engine = loaded;
  for (const worker of engine.spares) worker.postMessage(engine.module);
  engine.spares[0]?.postMessage("warm up");
}

function engineWorker(): Worker {
  const spare = engine.spares.pop();
  if (spare) return spare;

  const worker = new Worker(engine.address, { type: "module" });
  worker.postMessage(engine.module);
  return worker;
}

class Lane {
  private slots: Slot[] = [];
  private queue: Job[] = [];

  /**
   * @param size the most workers at once
   * @param patience milliseconds to wait for a busy worker, which has the program grounded already,
   *   before starting another, or before ending it over a cancelled job
   */
  constructor(
    private size: number,
    private patience: number,
    private start = engineWorker,
  ) {}

  submit(job: Job): void {
    this.queue.push(job);
    this.advance();
    if (this.queue.length > 0) setTimeout(() => this.advance(), this.patience + 1);
  }

  cancel(job: Job): void {
    job.cancelled = true;
    this.queue = this.queue.filter((other) => other !== job);
    const end = () => this.slots.filter((slot) => slot.job === job).forEach((slot) => this.discard(slot));
    if (this.patience > 0) setTimeout(end, this.patience);
    else end();
  }

  /** Ends the workers that are still busy with cancelled jobs, without patience. */
  sweep(): void {
    this.slots.filter((slot) => slot.job?.cancelled).forEach((slot) => this.discard(slot));
  }

  /** Ends every worker. Returns whether a job was lost by it. */
  close(): boolean {
    const lost = this.queue.length > 0 || this.slots.some(({ job }) => job && !job.cancelled);
    this.queue = [];
    this.slots.forEach((slot) => this.discard(slot));
    return lost;
  }

  private advance(): void {
    for (let job = this.queue[0]; job; job = this.queue[0]) {
      const overdue = this.slots.length === 0 || performance.now() - job.since >= this.patience;
      const slot = this.slots.find((slot) => !slot.job) ?? (overdue && this.slots.length < this.size ? this.spawn() : undefined);
      if (!slot) return;
      this.queue.shift();
      slot.job = job;
      slot.worker.postMessage(job.request);
    }
  }

  private spawn(): Slot {
    const worker = this.start();
    const slot: Slot = { worker };
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(slot, data);
    worker.onerror = (event) => {
      event.preventDefault();
      // A script that cannot be fetched gives no message.
      this.receive(slot, { crashed: event.message ?? "" });
    };
    this.slots.push(slot);
    return slot;
  }

  private receive(slot: Slot, reply: Reply): void {
    const job = slot.job?.cancelled ? undefined : slot.job;
    if ("event" in reply) {
      job?.onEvent(reply.event);
    } else if ("crashed" in reply) {
      this.discard(slot);
      job?.onCrash(reply.crashed);
    } else if ("finished" in reply) {
      slot.job = undefined;
      this.advance();
    }
  }

  private discard(slot: Slot): void {
    slot.job = undefined;
    this.slots = this.slots.filter((other) => other !== slot);
    slot.worker.terminate();
    // Not at once: the jobs that wait are often about to be cancelled too.
    setTimeout(() => this.advance());
  }
}

// In the order of `Lane` in web/src/worker.rs.
const lanes = [new Lane(1, 0), new Lane(2, 1000), new Lane(4, 0), new Lane(1, 0)];

// WebKit lets workers run on in a page that it keeps for the Back button. Such a page starts afresh
// if it is shown again and still waits for them.
addEventListener("pagehide", () => {
  if (lanes.map((lane) => lane.close()).includes(true)) addEventListener("pageshow", () => location.reload());
});

/** Adds a lane of other workers, which reply as the engine's do. Returns its index. */
export const addLane = (start: () => Worker): number => lanes.push(new Lane(2, 1000, start)) - 1;

/** Queues a request. Returns the function that cancels it. */
export function submit(laneIndex: number, request: unknown, onEvent: Job["onEvent"], onCrash: Job["onCrash"]): () => void {
  const lane = lanes[laneIndex];
  const job = { request, onEvent, onCrash, since: performance.now(), cancelled: false };
  lane?.submit(job);
  return () => lane?.cancel(job);
}

/** Ends at once all work that nobody waits for any more. */
export function sweep(): void {
  setTimeout(() => lanes.forEach((lane) => lane.sweep()));
}
