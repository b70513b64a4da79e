// Decides when the views are drawn, and how many of them in one frame.

const STEP_MOTION_MS = 380;
/** At full speed, frames take time from the run, so they come less often as the picture settles. */
const BUSY_FRAME_MS = { first: 40, last: 250 };
/** While the run moves, a frame starts no view after this long. The browser's painting takes as long again. */
const FRAME_BUDGET_MS = 3;

/**
 * @typedef {object} View
 * @property {boolean} isOnScreen
 * @property {(moment: Moment) => void} draw
 *
 * @typedef {object} Moment
 * @property {number} phase how far the current step's motion has got, from 0 to 1
 * @property {boolean} isAtRest no other frame is coming
 */

export class Frames {
  #playback;
  #views;
  /**
   * The views that are yet to catch up.
   * @type {View[]}
   */
  #waiting = [];
  #frame = 0;
  #startedAt = 0;
  #motionStart = -Infinity;
  #isStale = true;
  /** The first view was last drawn partway through a step. */
  #isInMotion = false;
  #isSeen = false;

  /**
   * @param {import("./playback.js").Playback} playback
   * @param {View[]} views only the first has anything that moves between steps
   */
  constructor(playback, views) {
    this.#playback = playback;
    this.#views = views;
  }

  /** @param {boolean} isAnimated */
  stepped(isAnimated) {
    this.#motionStart = isAnimated ? performance.now() : -Infinity;
  }

  /** @param {boolean} isSeen */
  setSeen(isSeen) {
    this.#isSeen = isSeen;
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    this.redraw();
  }

  redraw() {
    this.#isStale = true;
    this.#request();
  }

  drawNow() {
    this.#waiting = [];
    this.#isStale = true;
    this.#draw(Infinity);
  }

  #request() {
    if (this.#frame || !this.#isSeen) return;
    this.#frame = requestAnimationFrame(() => {
      this.#frame = 0;
      const { isMoving, isTravelling, travellingFor } = this.#playback;
      const interval = Math.min(BUSY_FRAME_MS.first + travellingFor / 3, BUSY_FRAME_MS.last);
      const isEarly = isTravelling && performance.now() - this.#startedAt < interval;
      if (isEarly && this.#waiting.length === 0) this.#request();
      else this.#draw(isMoving ? FRAME_BUDGET_MS : Infinity);
    });
  }

  /** @param {number} budget in milliseconds */
  #draw(budget) {
    const [now, { isMoving }] = [performance.now(), this.#playback];
    if (this.#waiting.length === 0 || !isMoving) {
      const due = this.#isStale || this.#waiting.length > 0 ? this.#views : this.#views.slice(0, 1);
      // On a phone most views are out of sight, and can wait until the run rests.
      this.#waiting = due.filter((view) => !isMoving || view.isOnScreen);
      this.#isStale = false;
      this.#startedAt = now;
    }
    const progress = Math.min(1, (now - this.#motionStart) / STEP_MOTION_MS);
    const [first] = this.#views;
    if (this.#waiting.length === 0) this.#isInMotion = false;
    do {
      const view = this.#waiting.shift();
      const isStill = progress === 1 || view !== first;
      view?.draw({ phase: isStill ? 1 : 1 - (1 - progress) ** 2, isAtRest: isStill && !isMoving });
      if (view === first) this.#isInMotion = !isStill;
    } while (this.#waiting.length > 0 && performance.now() - now < budget);
    if (this.#isStale || this.#waiting.length > 0 || this.#isInMotion) this.#request();
  }
}
