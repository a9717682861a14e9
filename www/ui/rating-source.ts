// Where a figure's ratings come from: the visitor's files, else the author's URL, else nowhere (generated).
import { checkSize } from "../api/size.js";
import type { Columns, RatingSet } from "../api/types.js";
import { Job } from "../worker/pool.js";
import type { Reading } from "../worker/worker.js";
import * as store from "./rating-store.js";

type Blobs = { name: string; blob: Blob }[];

export interface Refusal {
  message: string;
  preview?: string[][];
  retry?: (columns: Columns) => void;
}

async function download(url: string): Promise<Blobs[number]> {
  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    checkSize(Number(response.headers.get("content-length")), "it has");
    return { name: new URL(response.url).pathname.split("/").pop() ?? "", blob: await response.blob() };
  } catch (error) {
    const cause = error instanceof TypeError ? "the connection failed or was cut short" : (error as Error).message;
    throw new Error(`${url} could not be downloaded: ${cause}. Choose a file instead.`);
  }
}

export class RatingSource {
  set: RatingSet | undefined;
  origin: "kept" | "unkept" | "page" | undefined;
  refusal: Refusal | undefined;
  isLoading = false;
  #urls: string[] = [];
  #hasLooked = false;
  #latest = 0;

  /** `changed` is told whether the ratings themselves are new. */
  constructor(private readonly changed: (isNew: boolean) => void) {}

  /** What the problem's configuration gains. */
  get data(): object {
    return { ratings: this.set?.ratings, test: this.set?.test };
  }

  setUrls(urls: string[]): void {
    [this.#urls, this.#hasLooked] = [urls, false];
  }

  /** Ratings that the host page has read itself. */
  adopt(set: RatingSet): void {
    [this.set, this.origin, this.#hasLooked] = [set, "page", true];
  }

  /** Looks for ratings the first time that a problem needs them. */
  need(mayRecall: boolean): void {
    if (this.#hasLooked) return;
    this.#hasLooked = true;
    this.#load(async () => {
      const kept = mayRecall ? await store.recall() : undefined;
      if (kept || this.#urls.length === 0) return [kept, kept && "kept"];
      return [await this.#read(await Promise.all(this.#urls.map(download))), "page"];
    });
  }

  open(blobs: Blobs, role: "ratings" | "test", columns?: Columns): void {
    this.#load(async () => {
      const read = await this.#read(blobs, columns, (columns) => this.open(blobs, role, columns));
      const set = role === "test" && this.set ? { ...this.set, test: read.ratings } : read;
      return [set, (await store.keep(set)) ? "kept" : "unkept"];
    });
  }

  async forget(): Promise<void> {
    await store.forget();
    [this.set, this.origin, this.#hasLooked] = [undefined, undefined, false];
    this.need(false);
  }

  async #read(
    blobs: Blobs,
    columns?: Columns,
    retry = (columns: Columns): void => this.open(blobs, "ratings", columns),
  ): Promise<RatingSet> {
    for (const { name, blob } of blobs) checkSize(blob.size, `${name} has`);
    const job = new Job();
    const reading = await job.call<Reading>((worker) => worker.read(blobs, columns)).finally(() => job.release());
    if ("preview" in reading) throw Object.assign(new Error(reading.message), { preview: reading.preview, retry });
    return reading;
  }

  /** On a failure the ratings in use stay as they are. */
  async #load(find: () => Promise<[RatingSource["set"], RatingSource["origin"]]>): Promise<void> {
    const attempt = ++this.#latest;
    [this.isLoading, this.refusal] = [true, undefined];
    this.changed(false);
    const found = await find().catch((refusal: Refusal) => refusal);
    if (attempt !== this.#latest) return;
    if (Array.isArray(found)) [this.set, this.origin] = found;
    else this.refusal = found;
    this.isLoading = false;
    this.changed(Array.isArray(found));
  }
}
