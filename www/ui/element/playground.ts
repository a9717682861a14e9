// <adabbnc-playground>: the figure's attributes, properties, methods and events.
import { html, LitElement, type TemplateResult } from "lit";
import type { RunResult } from "../../api/types.js";
import type { Control } from "../../generated/options.js";
import { formatNumber, mean, quantile, signTest } from "../../generated/playground/core.js";
import type { StudyRun } from "../../generated/records.js";
import { engine } from "../../worker/engine.js";
import { warmUp } from "../../worker/pool.js";
import { type Config, stringifyConfig } from "../config/config.js";
import { copyConfig, isEqual, meaningOf } from "../config/given.js";
import type { Recollection } from "../config/recollection.js";
import type { Refusal } from "../config/refusal.js";
import type { Address } from "../data/source.js";
import { showOnPaper } from "../runs/paper.js";
import { positionOf } from "../runs/player.js";
import { Session, type Then } from "../runs/session.js";
import styles from "../styles/index.css?inline";
import { Gestures } from "../views/canvas/gestures.js";
import { type Context, DATA_CONTROLS, type Transient } from "../views/context.js";
import { dropRefusedText } from "../views/fields.js";
import { errorLine, figure } from "../views/figure.js";
import { fitToScreen } from "../views/full-screen.js";
import { heldTexts } from "../views/held.js";
import {
  applyAttributes,
  CONFIG_ATTRIBUTES,
  checkControls,
  isOn,
  isSameAttribute,
  listedControls,
} from "./attributes.js";
import { adoptStyles, windowOf } from "./host-window.js";
import { closeMenus, followClicker, keepKeysInside } from "./keyboard.js";
import { type Outline, outlineOf } from "./outline.js";
import { keepSlideCentred } from "./slides.js";
import { goToStep, hasSwallowedNotes, markCurrent, type Step, stepsOf } from "./steps.js";
import type { PlaygroundMembers, PlaygroundState } from "./types.js";

export class Playground extends LitElement implements PlaygroundMembers {
  static override get observedAttributes(): string[] {
    // Lit prepares the class when its own list is read, and this replaces that list.
    Playground.finalize();
    return [...CONFIG_ATTRIBUTES, "autoplay", "controls", "theme", "ratings", "data", "target"];
  }

  /** For the site's own pages. They work once a figure has loaded. */
  static readonly statistics = { formatNumber, mean, quantile, signTest };

  readonly #session = new Session(() => this.requestUpdate());
  readonly #ui: Transient = {
    sliderEnds: new Map(),
    separateSliders: new Set(),
    recollection: {},
    removed: new Map(),
    recommend: { user: "", stars: {} },
  };
  readonly #gestures = new Gestures(this.#session, () => this.renderRoot.querySelector('[data-plot="landscape"]'));
  #darkScheme: MediaQueryList | undefined;
  #changedAttributes = new Set<string>();
  /** Commands run in order, and not before the engine has loaded. */
  #queue: Promise<unknown> = Promise.resolve();
  /** Set while the element is in a page. Aborting it takes its listeners off that page. */
  #connection: AbortController | undefined;
  #loadsWaiting = 0;
  /** What the `config` property was last set to, unless another configuration has been loaded since. */
  #given: Config | string | undefined;
  /** Set while the figure is printed. It brings back the one on screen. */
  #afterPrint: (() => void) | undefined;
  /** What the last events told the host. */
  #announced = { config: this.#session.config, iteration: -1 };

  constructor() {
    super();
    keepKeysInside(this);
    // The parser adds the children after the element has begun.
    new MutationObserver(() => this.requestUpdate()).observe(this, { childList: true });
  }

  get state(): PlaygroundState {
    return this.#session.state;
  }

  /** One `run()` result a method, once all have ended. */
  get results(): RunResult[] {
    const { race } = this.#session.player;
    return race?.isDone && this.state !== "loading" ? race.lanes.flatMap(({ result }) => result ?? []) : [];
  }

  /** Every run of the race or of the study, once all have ended. */
  get runs(): (StudyRun | (RunResult & { method: string }))[] {
    const { race, study } = this.#session.player;
    if (study) return study.isDone && this.state !== "loading" ? study.record.runs() : [];
    return this.results.map((result, lane) => ({ ...result, method: race?.lanes[lane]?.label ?? "" }));
  }

  /** For the site's own pages: how many ratings are in use, unless they are generated. */
  get ratingCount(): number | undefined {
    const session = this.#session;
    return session.player.race && session.dataset?.options.ratings?.count;
  }

  /** For the site's own pages: what the ratings in use are called. */
  get dataName(): string | undefined {
    const session = this.#session;
    return session.player.race && session.dataKind === "ratings"
      ? (session.dataset?.name ?? "generated ratings")
      : undefined;
  }

  /** For the site's own pages, which keep it between visits. */
  get recollection(): Recollection {
    return this.#ui.recollection;
  }

  /** For the site's own pages, once the figure has loaded. */
  get outline(): Outline | undefined {
    const context = this.#context;
    return context && outlineOf(context);
  }

  /** The iteration under the cursor, of the method that has come furthest. */
  get iteration(): number {
    const { race, axis, position } = this.#session.player;
    const reached = race?.lanes.map((_, lane) => race.standing(lane, axis, position)?.k ?? 0) ?? [];
    return Math.max(0, ...reached);
  }

  get autoplay(): boolean {
    return isOn(this.getAttribute("autoplay"));
  }

  set autoplay(value: unknown) {
    if (typeof value === "string" ? isOn(value) : value) this.setAttribute("autoplay", "");
    else this.removeAttribute("autoplay");
  }

  get controls(): string {
    return this.getAttribute("controls") ?? "all";
  }

  set controls(value: unknown) {
    if (value === undefined || value === null) this.removeAttribute("controls");
    else this.setAttribute("controls", String(value));
  }

  get config(): Config {
    return JSON.parse(stringifyConfig(this.#session.config));
  }

  /** A framework sets this at every render, which must neither restart the runs nor undo the reader's changes. */
  set config(config: object | string | null | undefined) {
    const given = config === undefined || config === null ? undefined : meaningOf(config);
    if (isEqual(given, this.#given)) return;
    if (config === undefined || config === null) this.#attributeChanged("config");
    else if (!this.#isShowing(given)) {
      const loading = this.#session.player.race ? this.load(config) : this.open(config);
      loading.catch((error) => this.#session.report(error));
    }
    this.#given = given;
  }

  #isShowing(config: unknown): boolean {
    const { player, error } = this.#session;
    const isSettled = player.race && !error && this.#loadsWaiting === 0 && this.#changedAttributes.size === 0;
    return Boolean(isSettled) && isEqual(config, this.#session.config);
  }

  /** Starts afresh, even from the same configuration. A bad one rejects and changes nothing. */
  async load(given: object | string): Promise<void> {
    const config = copyConfig(given);
    this.#given = undefined;
    // Caught here, because a command that throws would show its error in the figure.
    let refusal: unknown;
    this.#loadsWaiting += 1;
    await this.#command((session) => {
      this.#loadsWaiting -= 1;
      try {
        if (!this.#startWithAttributes(config)) session.configure(config, this.#onLoad);
        session.authored = session.config;
        this.#ui.step = undefined;
        this.#ui.drawer = config.display?.panels?.includes("inspector") ? undefined : this.#ui.drawer;
        this.#changedAttributes.delete("config");
      } catch (error) {
        refusal = error;
      }
    });
    if (refusal) throw refusal;
  }

  /** For the site's own pages: the same, but a configuration whose text is refused is shown with that text. */
  async open(given: object | string): Promise<void> {
    await this.load(given).catch((refusal: Refusal) => {
      if (refusal.start === undefined) throw refusal;
      return this.#command((session) => session.open(copyConfig(given), this.#onLoad));
    });
  }

  /** The tag's attributes join its first configuration, so that it does not start twice. Says whether they did. */
  #startWithAttributes(config: Config): boolean {
    const due = CONFIG_ATTRIBUTES.filter((name) => name !== "config" && this.#changedAttributes.has(name));
    if (this.#session.player.race || due.length === 0) return false;
    try {
      this.#session.configure(applyAttributes(config, this, new Set(due)), this.#onLoad);
    } catch {
      // The fault shows when the two are applied one by one.
      return false;
    }
    for (const name of due) this.#changedAttributes.delete(name);
    return true;
  }

  play(): Promise<void> {
    return this.#command((session) => session.play());
  }

  pause(): Promise<void> {
    return this.#command((session) => session.pause());
  }

  step(): Promise<void> {
    return this.#command(({ player }) => player.step());
  }

  reset(): Promise<void> {
    return this.#command((session) => session.reset());
  }

  /** Moves the cursor along the horizontal axis, as far as the runs are computed. */
  seek(position: number): Promise<void> {
    return this.#command(({ player }) => player.seek(Number(position) || 0));
  }

  /** Goes to one of the figure's steps, counted from 0. */
  showStep(index: number): Promise<void> {
    const step = this.#steps[index];
    if (!step) return Promise.resolve();
    const isOnward = this.#ui.step !== undefined && index > this.#ui.step;
    this.#ui.step = index;
    this.#ui.drawer = undefined;
    return this.#command((session) => goToStep(session, step, !isOnward));
  }

  get #steps(): Step[] {
    return stepsOf(this, this.#session.config);
  }

  /** Takes the next or the last step, or in full screen an iteration. Says whether there was one. */
  #turn = (by: number): boolean => {
    const steps = this.#steps;
    const index = (this.#ui.step ?? 0) + by;
    if (steps[index]) this.showStep(index);
    else if (steps.length > 0 || !this.shadowRoot?.fullscreenElement) return false;
    else this.#command(({ player }) => (by > 0 ? player.step() : player.stepBack()));
    return true;
  };

  /** The tag's own, unless the step on show has another. */
  #attribute(name: string): string | null {
    const { step } = this.#ui;
    return (step === undefined ? undefined : this.#steps[step]?.attributes.get(name)) ?? this.getAttribute(name);
  }

  get #onLoad(): Then {
    return this.autoplay ? "play" : "wait";
  }

  /** Resolves once the action has had its effect on the page. A failure is shown in the figure. */
  #command(action: (session: Session) => unknown): Promise<void> {
    const session = this.#session;
    const done = this.#queue
      .then(engine)
      .then(() => session.begun)
      .then(() => action(session))
      .then(() => session.begun);
    this.#queue = done.catch((error) => session.report(error));
    return this.#queue.then(() => this.updateComplete).then(() => {});
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    if (isSameAttribute(name, old, value)) return;
    const { data } = this.#session;
    if (name === "ratings") data.setAddress("ratings", { urls: value?.split(/\s+/).filter(Boolean) ?? [] });
    if (name === "data" || name === "target") data.setAddress("table", this.#tableAddress);
    this.#attributeChanged(name);
  }

  #attributeChanged(name: string): void {
    if (name === "config") this.#given = undefined;
    if (name === "autoplay" && this.#connection)
      this.#command((session) => (this.autoplay ? session.play() : session.pause()));
    else if (name !== "theme") this.#changedAttributes.add(name);
    if (this.#connection) this.#applyAttributes();
    this.requestUpdate();
  }

  #applyAttributes(): void {
    this.#command((session) => {
      // A configuration given before the first drawing goes first, so that the default never flashes by.
      if (this.#loadsWaiting > 0 && !session.player.race) return this.#applyAttributes();
      const changed = this.#changedAttributes;
      const isUpToDate = changed.size === 0 && (session.player.race || session.error);
      if (!this.#connection || isUpToDate) return;
      const hasNewTarget = changed.has("target") && this.hasAttribute("data");
      const restarts =
        !session.player.race ||
        hasNewTarget ||
        ["config", "problem", "ratings", "data"].some((name) => changed.has(name));
      session.data.ownKinds = DATA_CONTROLS.filter(([, control]) => this.#has(control)).map(([kind]) => kind);
      const configured = (): Config => {
        checkControls(this.#controls);
        return applyAttributes(session.config, this, changed);
      };
      const isAccepted = session.attempt(configured, restarts ? this.#onLoad : "follow");
      if (isAccepted) session.authored = applyAttributes(session.authored, this, changed);
      const at = session.config.display?.at;
      if (isAccepted && !restarts && changed.has("at")) session.player.playTo(positionOf(at ?? "end"), true);
      if (!isAccepted && !session.player.race && session.error?.start !== undefined)
        session.open(configured(), this.#onLoad);
      // A figure that has never been shown keeps its changes, to try them again with the attribute that mends it.
      if (isAccepted || session.player.race) this.#changedAttributes = new Set();
    });
  }

  get #tableAddress(): Address {
    const url = this.getAttribute("data");
    return url ? { urls: [url], target: this.getAttribute("target") ?? undefined } : { urls: [] };
  }

  get #controls(): string[] {
    return listedControls(this.#attribute("controls"));
  }

  #has = (control: Control): boolean => this.#controls.some((listed) => listed === control || listed === "all");

  override connectedCallback(): void {
    super.connectedCallback();
    adoptStyles(this.renderRoot as ShadowRoot, styles);
    this.#takeEarlyProperties();
    const isMove = this.#connection !== undefined;
    this.#connection?.abort();
    this.#connection = new AbortController();
    this.#watchWindow(this.#connection.signal);
    if (isMove) return;
    warmUp();
    this.#applyAttributes();
  }

  /** A property set before this class was defined hides the class's own. */
  #takeEarlyProperties(): void {
    for (const name of ["autoplay", "controls", "config"]) {
      if (!Object.hasOwn(this, name)) continue;
      const value = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
  }

  #watchWindow(signal: AbortSignal): void {
    const host = windowOf(this);
    const visibility = new host.IntersectionObserver(
      (entries) => {
        this.#session.screen.isVisible = entries.at(-1)?.isIntersecting ?? false;
      },
      { rootMargin: "100px" },
    );
    visibility.observe(this);
    signal.addEventListener("abort", () => visibility.disconnect());
    this.#darkScheme = host.matchMedia("(prefers-color-scheme: dark)");
    this.#darkScheme.addEventListener("change", () => this.requestUpdate(), { signal });
    for (const type of ["beforeprint", "afterprint"]) host.addEventListener(type, this.#print, { signal });
    host.addEventListener("pointerdown", (event) => closeMenus(this.renderRoot, event.composedPath()), { signal });
    followClicker(this, this.#turn, signal);
    keepSlideCentred(this, signal);
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // A move is a removal and an insertion in one task, and keeps the runs.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#connection?.abort();
      this.#connection = undefined;
      this.#session.close();
    });
  }

  #print = ({ type }: Event): void => {
    this.#afterPrint?.();
    this.#afterPrint = undefined;
    try {
      if (type === "beforeprint") this.#afterPrint = showOnPaper(this.#session, this.#steps.length > 0);
    } catch (error) {
      this.#session.report(error);
    }
    this.requestUpdate();
    this.performUpdate();
  };

  get #context(): Context | undefined {
    const session = this.#session;
    const { race } = session.player;
    const theme = this.#attribute("theme");
    const prefersDark = this.#darkScheme?.matches ?? false;
    const isPrinting = this.#afterPrint !== undefined;
    return (
      race && {
        session,
        race,
        ui: this.#ui,
        gestures: this.#gestures,
        dark: !isPrinting && (theme === "dark" || (theme !== "light" && prefersDark)),
        plots: race.record.plots(session.config.display, session.lane),
        isDrawn: session.screen.isVisible || isPrinting,
        isPrinting,
        steps: this.#steps,
        showStep: (index) => this.showStep(index),
        has: this.#has,
      }
    );
  }

  #mend = (config: Config): void => {
    this.#changedAttributes.clear();
    this.#ui.focus = ".source textarea";
    this.#command((session) => {
      session.open(config, this.#onLoad);
      session.authored = session.config;
    });
  };

  protected override render(): TemplateResult {
    const session = this.#session;
    const context = this.#context;
    const theme = this.getAttribute("theme");
    const dark = context?.dark ?? (theme === "dark" || (theme !== "light" && this.#darkScheme?.matches));
    const held = session.error?.isHeld ? heldTexts(session.config, this.#mend) : "";
    const waiting = html`<div class="figure waiting">${held}${errorLine(session)}<slot name="poster">${session.error ? "" : "Loading the figure…"}</slot></div>`;
    const content = context ? figure(context) : waiting;
    const notes = hasSwallowedNotes(this) ? html`<slot></slot>` : "";
    return html`<div class="frame" @fullscreenchange=${fitToScreen}><div class="root ${dark ? "dark" : ""}">${content}</div></div>${notes}`;
  }

  #moveFocus(): void {
    const { focus } = this.#ui;
    this.#ui.focus = undefined;
    if (focus) this.renderRoot.querySelector<HTMLElement>(focus)?.focus();
  }

  protected override updated(): void {
    if (this.#afterPrint) return;
    const steps = this.#steps;
    markCurrent(steps, this.#ui.step);
    if (this.#ui.step === undefined && this.#session.player.race && this.#loadsWaiting === 0) this.showStep(0);
    const { state, iteration } = this;
    const { config, error } = this.#session;
    const last = this.#announced;
    const isNewState = this.getAttribute("state") !== state;
    const announce = (type: string, detail: object): boolean => this.dispatchEvent(new CustomEvent(type, { detail }));
    this.#announced = { config, iteration };
    if (isNewState && this.getAttribute("state") === "error") dropRefusedText(this.renderRoot);
    if (isNewState) this.setAttribute("state", state);
    if (state !== "loading") this.#moveFocus();
    if (config !== last.config) announce("configchange", { config: this.config });
    if (iteration !== last.iteration) announce("step", { iteration });
    if (isNewState) announce("statechange", { state, message: error?.message });
    if (isNewState && state === "finished") announce("finish", { results: this.results });
  }
}
