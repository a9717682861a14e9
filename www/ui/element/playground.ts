// <adabbnc-playground>: the figure's attributes, properties, methods and events.
import { html, LitElement, type PropertyValues, type TemplateResult } from "lit";
import type { RunResult } from "../../api/types.js";
import type { Control } from "../../generated/options.js";
import { formatNumber, mean, quantile, signTest } from "../../generated/playground/core.js";
import type { StudyRun } from "../../generated/records.js";
import { engine } from "../../worker/engine.js";
import { warmUp } from "../../worker/pool.js";
import { type Config, stringifyConfig, withoutDrafts } from "../config/config.js";
import { copyConfig, isEqual, meaningOf } from "../config/given.js";
import type { Address } from "../data/source.js";
import { configOf, withLink } from "../document/link.js";
import { holdsTexts, Session } from "../document/session.js";
import type { Then } from "../runs/stage.js";
import styles from "../styles/index.css?inline";
import { Gestures } from "../views/canvas/gestures.js";
import { type Context, DATA_CONTROLS } from "../views/context.js";
import { takeDrop } from "../views/drop.js";
import { dropRefusedText } from "../views/fields.js";
import { figure } from "../views/figure.js";
import { fitToScreen } from "../views/full-screen.js";
import { messages } from "../views/messages.js";
import { handout } from "../views/steps.js";
import { saveStills } from "../views/stills.js";
import {
  CONFIG_ATTRIBUTES,
  checkControls,
  isOn,
  isSameAttribute,
  listedControls,
  takeAttributes,
} from "./attributes.js";
import { followClicker } from "./clicker.js";
import { adoptStyles, windowOf } from "./host-window.js";
import { closeMenus, keepKeysInside } from "./keyboard.js";
import { type Outline, outlineOf } from "./outline.js";
import { showOnPaper } from "./paper.js";
import { keepSlideCentred, pdfPageOf, stepInDeck, tellDeck } from "./slides.js";
import { goToStep, hasSwallowedNotes, markCurrent, type Step, stepsOf } from "./steps.js";
import type { PlaygroundMembers, PlaygroundState } from "./types.js";
import { followUndo } from "./undo.js";

export class Playground extends LitElement implements PlaygroundMembers {
  static override get observedAttributes(): string[] {
    // Lit prepares the class when its own list is read, and this replaces that list.
    Playground.finalize();
    return [...CONFIG_ATTRIBUTES, "autoplay", "controls", "theme", "ratings", "data", "target"];
  }

  /** For the site's own pages. They work once a figure has loaded. */
  static readonly statistics = { formatNumber, mean, quantile, signTest };

  /** For the site's own pages. */
  readonly session: Session = new Session(
    () => this.requestUpdate(),
    () => DATA_CONTROLS.filter(([, control]) => this.#has(control)).map(([kind]) => kind),
  );
  readonly #gestures = new Gestures(this.session, () => this.renderRoot.querySelector('[data-plot="landscape"]'));
  #darkScheme: MediaQueryList | undefined;
  /** Commands run in order, and not before the engine has loaded. */
  #queue: Promise<unknown> = Promise.resolve();
  /** Set while the element is in a page. Aborting it takes its listeners off that page. */
  #connection: AbortController | undefined;
  /** What the host has said that is still in the queue: attributes by their names, figures to open and steps to take. */
  readonly #due = { attributes: new Set<string>(), figures: 0, steps: 0 };
  /** What the `config` property was last set to, unless another configuration has been loaded since. */
  #given: Config | string | undefined;
  /** Set while the figure is printed. It brings back the one on screen. */
  #afterPrint: (() => void) | undefined;
  #openingControls: string | undefined;
  /** What the last events told the host. */
  #announced = { doc: this.session.doc, config: this.session.config, iteration: -1 };

  constructor() {
    super();
    keepKeysInside(this);
    // The parser adds the children after the element has begun, and a deck marks its fragments by their classes.
    new MutationObserver(() => this.requestUpdate()).observe(this, {
      childList: true,
      subtree: true,
      attributeFilter: ["class"],
    });
  }

  get state(): PlaygroundState {
    return this.session.state;
  }

  /** One `run()` result a method, once all have ended. */
  get results(): RunResult[] {
    const { race } = this.session.player;
    return race?.isDone && this.state !== "loading" ? race.lanes.flatMap(({ result }) => result ?? []) : [];
  }

  /** Every run of the race or of the study, once all have ended. */
  get runs(): (StudyRun | (RunResult & { method: string }))[] {
    const { race, study } = this.session.player;
    if (study) return study.isDone && this.state !== "loading" ? study.record.runs() : [];
    return this.results.map((result, lane) => ({ ...result, method: race?.lanes[lane]?.label ?? "" }));
  }

  /** For the site's own pages: how many ratings are in use, unless they are generated. */
  get ratingCount(): number | undefined {
    const session = this.session;
    return session.player.race && session.dataset?.options.ratings?.count;
  }

  /** For the site's own pages: what the ratings in use are called. */
  get dataName(): string | undefined {
    const session = this.session;
    return session.player.race && session.dataKind === "ratings"
      ? (session.dataset?.file.name ?? "generated ratings")
      : undefined;
  }

  /** For the site's own pages, once the figure has loaded and come to its step. */
  get outline(): Outline | undefined {
    const context = this.#context;
    const isSettled = this.#due.steps === 0 && (this.#steps.length === 0 || this.session.doc.look.step !== undefined);
    return context && isSettled && !this.session.error ? outlineOf(context) : undefined;
  }

  /** The iteration under the cursor, of the method that has come furthest. */
  get iteration(): number {
    const { race, axis, position } = this.session.player;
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

  /** For the site's own pages. They stand in for `controls`, whose change would be an author's edit. */
  set openingControls(controls: string | undefined) {
    if (controls !== this.#openingControls) this.requestUpdate();
    this.#openingControls = controls;
  }

  get config(): Config {
    return JSON.parse(stringifyConfig(withoutDrafts(configOf(this.session.doc))));
  }

  /** A framework sets this at every render, which must neither restart the runs nor undo the reader's changes. */
  set config(config: object | string | null | undefined) {
    const given = config === undefined || config === null ? undefined : meaningOf(config);
    if (isEqual(given, this.#given)) return;
    const { player, error } = this.session;
    const isShown =
      player.race && !error && this.#due.figures + this.#due.attributes.size === 0 && isEqual(given, this.config);
    if (config === undefined || config === null) this.#attributeChanged("config");
    else if (!isShown) this.#load(config, !player.race).catch((error) => this.session.report(error));
    this.#given = given;
  }

  /** Starts afresh, even from the same configuration. A bad one rejects and changes nothing. */
  load(config: object | string): Promise<void> {
    return this.#load(config, false);
  }

  async #load(given: object | string, holdsText: boolean): Promise<void> {
    const config = copyConfig(given);
    this.#given = undefined;
    await this.open((then) =>
      this.session.take((doc) => withLink(doc, config), then, holdsText ? holdsTexts : undefined),
    );
  }

  /** For the site's own pages too: has `action` give the session a figure, and rejects if that throws. */
  async open(action: (then: Then) => void): Promise<void> {
    // Caught here, because a command that throws would show its error in the figure.
    let refusal: unknown;
    this.#due.figures += 1;
    await this.#command(({ player }) => {
      this.#due.figures -= 1;
      try {
        action(this.#onLoad);
        this.#due.attributes.delete("config");
      } catch (error) {
        refusal = error;
      }
      if (!player.race) this.#applyAttributes();
    });
    if (refusal) throw refusal;
  }

  /** For the site's own pages, which take a drop anywhere. */
  takeDrop(event: DragEvent): void {
    const context = this.#context;
    if (context) takeDrop(context, event);
  }

  /** For the site's own pages. Rejects if a step cannot be drawn. */
  async saveStills(): Promise<void> {
    const context = this.#context;
    if (context) await saveStills(context);
  }

  play(): Promise<void> {
    return this.#command((session) => session.play());
  }

  pause(): Promise<void> {
    return this.#command(({ stage }) => stage.pause());
  }

  step(): Promise<void> {
    return this.#command(({ stage }) => stage.step());
  }

  reset(): Promise<void> {
    return this.#command((session) => session.take((doc) => doc, "wait"));
  }

  /** Moves the cursor along the horizontal axis, as far as the runs are computed. */
  seek(position: number): Promise<void> {
    return this.#command(({ player }) => player.seek(Number(position) || 0));
  }

  /** Goes to one of the figure's steps, counted from 0. */
  showStep(index: number): Promise<void> {
    const step = this.#steps[index];
    if (!step) return Promise.resolve();
    const isOnward = index > (this.session.doc.look.step ?? index);
    tellDeck(this, index);
    this.session.look({ step: index, drawer: undefined, lane: undefined });
    this.#due.steps += 1;
    return this.#command((session) => {
      this.#due.steps -= 1;
      return goToStep(session, step, !isOnward);
    });
  }

  get #steps(): Step[] {
    return stepsOf(this, this.session.config);
  }

  /** Takes the next or the last step, or in full screen an iteration. Says whether there was one. */
  #turn = (by: number): boolean => {
    const steps = this.#steps;
    const index = (this.session.doc.look.step ?? 0) + by;
    if (steps[index]) this.showStep(index);
    else if (steps.length > 0 || this.session.player[by > 0 ? "isFinished" : "isAtStart"] || this.session.player.study)
      return false;
    else this.#command(({ stage, player }) => (by > 0 ? stage.step() : player.stepBack()));
    return true;
  };

  /** The tag's own, unless the step on show has another. */
  #attribute(name: string): string | null {
    const { step } = this.session.doc.look;
    return (step === undefined ? undefined : this.#steps[step]?.attributes.get(name)) ?? this.getAttribute(name);
  }

  get #onLoad(): Then {
    return this.autoplay ? "play" : "wait";
  }

  /** Resolves once the action has had its effect on the page. A failure is shown in the figure. */
  #command(action: (session: Session) => unknown): Promise<void> {
    const session = this.session;
    const done = this.#queue
      .then(engine)
      .then(() => session.stage.begun)
      .then(() => action(session))
      .then(() => session.stage.begun);
    this.#queue = done.catch((error) => session.report(error));
    return this.#queue.then(() => this.updateComplete).then(() => {});
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    if (isSameAttribute(name, old, value)) return;
    const { data } = this.session;
    if (name === "ratings") data.setAddress("ratings", { urls: value?.split(/\s+/).filter(Boolean) ?? [] });
    if (name === "data" || name === "target") data.setAddress("table", this.#tableAddress);
    this.#attributeChanged(name);
  }

  #attributeChanged(name: string): void {
    if (name === "config") this.#given = undefined;
    if (name === "autoplay" && this.#connection)
      this.#command((session) => (this.autoplay ? session.play() : session.stage.pause()));
    else if (name !== "theme") this.#due.attributes.add(name);
    if (this.#connection) this.#command(() => this.#applyAttributes());
    this.requestUpdate();
  }

  #applyAttributes(): void {
    const { session } = this;
    const { attributes, figures } = this.#due;
    const isShown = session.player.race !== undefined;
    // A figure that is given before the first drawing goes first, so that the default never flashes by.
    const isWaiting = !this.#connection || (figures > 0 && !isShown);
    if (isWaiting || (attributes.size === 0 && session.stage.phase !== "closed")) return;
    const changed = new Set(attributes);
    // A figure that has never been shown keeps its changes, to try them again with the attribute that mends it.
    if (isShown) attributes.clear();
    try {
      checkControls(this.#controls);
      takeAttributes(session, this, changed, this.#onLoad);
      attributes.clear();
    } catch (error) {
      session.report(error);
    }
  }

  get #tableAddress(): Address {
    const url = this.getAttribute("data");
    return url ? { urls: [url], target: this.getAttribute("target") ?? undefined } : { urls: [] };
  }

  get #controls(): string[] {
    return listedControls(this.#openingControls ?? this.#attribute("controls"));
  }

  #has = (control: Control): boolean => this.#controls.some((listed) => listed === control || listed === "all");

  override connectedCallback(): void {
    super.connectedCallback();
    adoptStyles(this.renderRoot as ShadowRoot, styles);
    this.#takeEarlyProperties();
    // At once, because a deck counts its fragments as it starts.
    stepInDeck(this, this.#steps.length);
    const isMove = this.#connection !== undefined;
    this.#connection?.abort();
    this.#connection = new AbortController();
    this.#watchWindow(this.#connection.signal);
    if (isMove) return;
    warmUp();
    this.#command(() => this.#applyAttributes());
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
        this.session.screen.isVisible = entries.at(-1)?.isIntersecting ?? false;
      },
      { rootMargin: "100px" },
    );
    visibility.observe(this);
    signal.addEventListener("abort", () => visibility.disconnect());
    this.#darkScheme = host.matchMedia("(prefers-color-scheme: dark)");
    this.#darkScheme.addEventListener("change", () => this.requestUpdate(), { signal });
    for (const type of ["beforeprint", "afterprint"]) host.addEventListener(type, this.#print, { signal });
    host.addEventListener("pointerdown", (event) => closeMenus(this.renderRoot, event.composedPath()), { signal });
    followClicker(this, { turn: this.#turn, hasSteps: () => this.#steps.length > 0 }, signal);
    followUndo(this, this.session, signal);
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
      this.session.close();
    });
  }

  #print = ({ type }: Event): void => {
    this.#afterPrint?.();
    this.#afterPrint = undefined;
    try {
      const step = this.#steps[stepInDeck(this, this.#steps.length) ?? 0];
      // A handout draws its steps itself.
      if (type === "beforeprint")
        this.#afterPrint = step && !pdfPageOf(this) ? () => {} : showOnPaper(this.session, step);
    } catch (error) {
      this.session.report(error);
    }
    this.requestUpdate();
    this.performUpdate();
  };

  get #context(): Context | undefined {
    const session = this.session;
    const { race } = session.player;
    const theme = this.#attribute("theme");
    const prefersDark = this.#darkScheme?.matches ?? false;
    const isPrinting = this.#afterPrint !== undefined;
    const isGrey = isPrinting && !pdfPageOf(this);
    return (
      race && {
        session,
        race,
        gestures: this.#gestures,
        dark: !isGrey && (theme === "dark" || (theme !== "light" && prefersDark)),
        plots: race.record.plots(session.config.display, session.lane),
        isDrawn: session.screen.isVisible || isPrinting,
        isPrinting,
        isGrey,
        isOpening: this.#openingControls !== undefined,
        steps: this.#steps,
        showStep: (index) => this.showStep(index),
        has: this.#has,
        whenDrawn: (selector) =>
          this.#command(() => {}).then(() => this.renderRoot.querySelector<HTMLElement>(selector)),
      }
    );
  }

  protected override render(): TemplateResult {
    const session = this.session;
    const context = this.#context;
    const theme = this.getAttribute("theme");
    const dark = context?.dark ?? (theme === "dark" || (theme !== "light" && this.#darkScheme?.matches));
    const waiting = html`<div class="figure waiting">${messages(session)}<slot name="poster">${session.error ? "" : "Loading the figure…"}</slot></div>`;
    const content = !context
      ? waiting
      : context.isGrey && context.steps.length > 0
        ? handout(context)
        : figure(context);
    const notes = hasSwallowedNotes(this) ? html`<slot></slot>` : "";
    return html`<div class="frame" @fullscreenchange=${fitToScreen}><div class="root ${dark ? "dark" : ""} ${this.#openingControls ? "opening" : ""}">${content}</div></div>${notes}`;
  }

  /** A button that removes itself, such as a chip's, would take the focus and the keys of Undo out of the figure. */
  protected override update(changes: PropertyValues): void {
    const focused = this.shadowRoot?.activeElement;
    super.update(changes);
    if (focused && !focused.isConnected)
      this.renderRoot.querySelector<HTMLElement>(".undo button")?.focus({ preventScroll: true });
  }

  protected override updated(): void {
    if (this.#afterPrint) return;
    const { state, iteration, session } = this;
    const { doc, error, faults, player } = session;
    markCurrent(this.#steps, doc.look.step);
    const step = stepInDeck(this, this.#steps.length) ?? doc.look.step ?? 0;
    if (step !== doc.look.step && player.race && this.#due.figures === 0) this.showStep(step);
    const last = this.#announced;
    const isNewState = this.getAttribute("state") !== state;
    const isNewConfig = doc.config !== last.doc.config || doc.files !== last.doc.files;
    const config = isNewConfig ? this.config : last.config;
    const announce = (type: string, detail?: object): boolean => this.dispatchEvent(new CustomEvent(type, { detail }));
    this.#announced = { doc, config, iteration };
    if (!error) dropRefusedText(this.renderRoot);
    if (isNewState) this.setAttribute("state", state);
    if (doc !== last.doc) announce("documentchange");
    if (isNewConfig && (faults.size === 0 || !isEqual(config, last.config)))
      announce("configchange", { config: this.config });
    if (iteration !== last.iteration) announce("step", { iteration });
    if (isNewState) announce("statechange", { state, message: [error, ...faults.values()].find(Boolean)?.message });
    if (isNewState && state === "finished") announce("finish", { results: this.results });
  }
}
