// The player of the HTML report. It keeps one time, and shows the glass and the log as they were then.
// All that it knows of the run is in the markup, where data-at and data-to are times in picoseconds.

/**
 * An element that stands for a moment, or for a time from `at` until just before `to`.
 * @typedef {{ element: HTMLElement, at: number, to: number }} Cue
 */

const PICOSECONDS_IN_MILLISECOND = 1e9;
const STEPS_IN_RUN = 100;

/** @type {[name: string, picoseconds: number][]} */
const UNITS = [["s", 1e12], ["ms", 1e9], ["µs", 1e6]];

/**
 * @template {Element} T
 * @param {ParentNode} parent
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T}
 */
function find(parent, selector, type) {
  const element = parent.querySelector(selector);
  if (!(element instanceof type)) {
    throw new Error(`The page has no ${selector}.`);
  }
  return element;
}

/**
 * @param {HTMLElement} element
 * @returns {Cue}
 */
function cueOf(element) {
  return { element, at: Number(element.dataset.at), to: Number(element.dataset.to ?? element.dataset.at) };
}

/**
 * @param {ParentNode} parent
 * @param {string} selector
 */
function cuesIn(parent, selector) {
  return [...parent.querySelectorAll(selector)].filter((element) => element instanceof HTMLElement).map(cueOf);
}

/**
 * The last cue that has begun by this time.
 * @param {Cue[]} cues In order of time.
 * @param {number} time
 */
function latest(cues, time) {
  return cues.findLast((cue) => cue.at <= time);
}

/**
 * To the nanosecond, as the log has it.
 * @param {number} time
 */
function inWords(time) {
  const [name, size] = UNITS.find(([, picoseconds]) => time >= picoseconds) ?? ["ns", 1e3];
  return `${(time / size).toFixed(Math.round(Math.log10(size)) - 3)} ${name}`;
}

/** A figure that shows one of a series of pictures. Where none is on show, the one before is faded, and a caption says why. */
class View {
  /** @type {Cue | undefined} */
  #cue;

  /** @type {boolean | undefined} */
  #isOnShow;

  /**
   * @param {HTMLElement} figure
   * @param {Cue[]} cues
   * @param {(before: Cue | undefined) => string} explainGap
   */
  constructor(figure, cues, explainGap) {
    this.figure = figure;
    this.cues = cues;
    this.explainGap = explainGap;
  }

  /** @param {number} time */
  show(time) {
    const cue = latest(this.cues, time);
    const isOnShow = cue !== undefined && time < cue.to;
    if (cue === this.#cue && isOnShow === this.#isOnShow) {
      return;
    }

    this.#cue = cue;
    this.#isOnShow = isOnShow;

    // Before the first picture, that one holds the place, so that the slider does not move under the pointer.
    const source = (cue ?? this.cues.at(0))?.element;
    this.figure.replaceChildren(...[...(source?.childNodes ?? [])].map((node) => document.importNode(node, true)));
    this.figure.classList.toggle("absent", !isOnShow);
    this.figure.classList.toggle("early", cue === undefined);
    if (!isOnShow) {
      const caption = this.figure.querySelector("figcaption") ?? this.figure.appendChild(document.createElement("figcaption"));
      caption.firstChild?.remove();
      caption.prepend(this.explainGap(cue));
    }
  }
}

/** The log, with the lines of the latest moment marked and in sight. */
class Log {
  /** @type {Cue[]} */
  #current = [];

  /** @param {HTMLElement} list */
  constructor(list) {
    this.list = list;
    this.lines = cuesIn(list, "li");
    this.faults = cuesIn(list, "li.fault");
  }

  /** @param {number} time */
  show(time) {
    const last = latest(this.lines, time);
    if (last === this.#current.at(-1)) {
      return;
    }

    this.#current.forEach((line) => line.element.removeAttribute("aria-current"));
    this.#current = this.lines.filter((line) => line.at === last?.at);
    this.#current.forEach((line) => line.element.setAttribute("aria-current", "time"));

    // scrollIntoView would move the page as well.
    const top = this.#current.at(0)?.element.offsetTop ?? 0;
    this.list.scrollTop = top - this.list.clientHeight / 3;
  }
}

class Player {
  #time = 0;

  /**
   * The animation frame that is awaited while it plays.
   * @type {number | undefined}
   */
  #request;

  /**
   * @param {HTMLElement} root
   * @param {HTMLElement} strip
   */
  constructor(root, strip) {
    this.run = cueOf(root);
    this.slider = find(root, ".slider", HTMLInputElement);
    this.clock = find(root, ".clock", HTMLElement);
    this.playButton = find(root, ".play", HTMLButtonElement);
    this.speed = find(root, ".speed", HTMLSelectElement);
    this.log = new Log(find(root, ".lines", HTMLElement));
    this.screens = cuesIn(strip, "figure");
    this.views = [new View(find(root, ".driven", HTMLElement), this.screens, Player.#explainNoScreen)];

    const reel = root.querySelector(".reel");
    if (reel instanceof HTMLTemplateElement) {
      const explain = (/** @type {Cue | undefined} */ before) => (before ? "The film has stopped at its limit." : "The glass is clear.");
      this.views.push(new View(find(root, ".seen", HTMLElement), cuesIn(reel.content, "div"), explain));
    }

    this.slider.addEventListener("input", () => this.#jump(this.slider.valueAsNumber));
    this.slider.addEventListener("keydown", (event) => this.#takeKey(event));
    this.playButton.addEventListener("click", () => this.#togglePlay());
    root.addEventListener("click", (event) => this.#takeClick(event));

    // The log can be scrolled only once it is laid out.
    root.hidden = false;
    this.#show(Number(this.slider.defaultValue));
  }

  /** @param {Cue | undefined} before */
  static #explainNoScreen(before) {
    if (before === undefined) {
      return "No screen yet.";
    }
    if ("thenLeftOut" in before.element.dataset) {
      return "Screens are left out here, past their limit.";
    }
    return "No screen: changing, or not driven.";
  }

  /** @param {number} time */
  #show(time) {
    this.#time = Math.min(Math.max(Math.round(time), this.run.at), this.run.to);
    this.slider.valueAsNumber = this.#time;
    this.slider.setAttribute("aria-valuetext", inWords(this.#time));
    this.clock.textContent = inWords(this.#time);
    this.log.show(this.#time);

    // What lasts until the end of the run is still on show at the end.
    this.views.forEach((view) => view.show(Math.min(this.#time, this.run.to - 1)));
  }

  /** @param {number} time */
  #jump(time) {
    this.#pause();
    this.#show(time);
  }

  /**
   * Where a key leads, or undefined if it is none of the player's.
   * @param {string} key
   */
  #targetOf(key) {
    const now = this.#time;
    const step = (this.run.to - this.run.at) / STEPS_IN_RUN;
    const before = (/** @type {Cue[]} */ cues) => latest(cues, now - 1)?.at ?? now;
    const after = (/** @type {Cue[]} */ cues) => cues.find((cue) => cue.at > now)?.at ?? now;
    switch (key) {
      case "ArrowLeft": return now - step;
      case "ArrowRight": return now + step;
      case "ArrowUp": return before(this.log.lines);
      case "ArrowDown": return after(this.log.lines);
      case "PageUp": return before(this.screens);
      case "PageDown": return after(this.screens);
      case "p": case "P": return before(this.log.faults);
      case "n": case "N": return after(this.log.faults);
      case "Home": return this.run.at;
      case "End": return this.run.to;
      default: return undefined;
    }
  }

  /** @param {KeyboardEvent} event */
  #takeKey(event) {
    // These are the browser's own shortcuts, such as Ctrl+P.
    if (event.ctrlKey || event.metaKey || event.altKey) {
      return;
    }

    const target = this.#targetOf(event.key);
    if (target !== undefined) {
      event.preventDefault();
      this.#jump(target);
    } else if (event.key === " ") {
      event.preventDefault();
      this.#togglePlay();
    }
  }

  /** @param {MouseEvent} event */
  #takeClick(event) {
    if (!(event.target instanceof HTMLElement)) {
      return;
    }

    const { move, at } = event.target.dataset;
    if (move !== undefined) {
      this.#jump(this.#targetOf(move) ?? this.#time);
    } else if (at !== undefined && event.target.matches("li, button")) {
      this.#jump(Number(at));
    }
  }

  #togglePlay() {
    if (this.#request !== undefined) {
      this.#pause();
      return;
    }

    if (this.#time === this.run.to) {
      this.#show(this.run.at);
    }
    this.playButton.textContent = "Pause";
    this.#playOn(performance.now());
  }

  /** @param {number} since The wall clock of the last step, in milliseconds. */
  #playOn(since) {
    this.#request = requestAnimationFrame(() => {
      const wall = performance.now();
      this.#show(this.#time + (wall - since) * PICOSECONDS_IN_MILLISECOND * Number(this.speed.value));
      if (this.#time < this.run.to) {
        this.#playOn(wall);
      } else {
        this.#pause();
      }
    });
  }

  #pause() {
    if (this.#request !== undefined) {
      cancelAnimationFrame(this.#request);
    }
    this.#request = undefined;
    this.playButton.textContent = "Play";
  }
}

new Player(find(document, ".player", HTMLElement), find(document, ".strip", HTMLElement));
