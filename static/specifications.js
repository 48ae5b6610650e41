// Each section of the specifications is saved as it is typed.

import { FAULTS, RETRY, faultOf, showCause, showState } from "./faults.js";
import { markSaved } from "./forms.js";
import { newTab } from "./storage.js";

const PAUSE = 400; // ms without a key before a section is sent
const sections = [];
let whenSaved;

const worstState = () => [...FAULTS, "refused", "pending"].find((state) => sections.some((each) => each.state === state)) ?? "saved";

class Section {
  state = "saved";
  #burst = newTab();
  #unanswered = null; // a text that may have been stored, although no answer came
  #sending = false;
  #timer;
  #isPreviewOld = false;

  constructor(form) {
    this.form = form;
    this.box = form.elements.text;
    this.box.addEventListener("input", () => this.#sendAfter(PAUSE));
    this.box.addEventListener("focus", () => (this.#burst = newTab()));
    this.box.addEventListener("blur", () => (this.state === "pending" ? this.#sendAfter(0) : this.#showPreview()));
  }

  #become(state, refusal = "") {
    this.state = state;
    const message = this.form.querySelector(".message");
    [message.textContent, message.hidden] = [refusal, !refusal];
    this.form.querySelector(".keep-mine").hidden = state !== "conflict";
    showState(worstState());
    if (worstState() === "pending") return;
    const resume = whenSaved;
    whenSaved = null;
    resume?.();
  }

  #sendAfter(delay) {
    if (this.state === "conflict") return; // until she chooses
    if (!FAULTS.includes(this.state)) this.#become("pending");
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#send(), delay);
  }

  async #send() {
    if (this.#sending) return;
    const text = (this.#unanswered ??= this.box.value);
    this.#sending = true;
    const { fault, answer } = await this.#post(text);
    this.#sending = false;
    if (!answer) {
      this.#become(fault);
      return this.#sendAfter(RETRY);
    }
    this.#unanswered = null;
    this.#isPreviewOld = true;
    this.form.elements.seen.value = answer.seen;
    this.form.elements.reset.hidden = !answer.own;
    if (fault === "conflict") {
      this.#become(fault, answer.refusal);
    } else if (text !== this.box.value) {
      this.#become("pending");
      this.box.dispatchEvent(new Event("input", { bubbles: true }));
    } else if (answer.refusal) {
      this.#become("refused", answer.refusal);
    } else {
      markSaved(this.form);
      this.#become("saved");
    }
    if (fault === "conflict" || document.activeElement !== this.box) this.#showPreview();
  }

  async #post(text) {
    const body = new FormData(this.form);
    body.set("text", text);
    body.set("_burst", this.#burst);
    try {
      const response = await fetch(location.pathname, { method: "POST", body, signal: AbortSignal.timeout(20_000) });
      const [type, content] = [response.headers.get("Content-Type"), await response.text()];
      showCause(response.status, type, content);
      const isAnswer = type === "application/json" && response.status < 500;
      return { fault: faultOf(response.status, response.url, response.headers.get("Tijeral-Fault")), answer: isAnswer && JSON.parse(content) };
    } catch {
      return { fault: "failed" };
    }
  }

  // It takes a check of the whole project, so it waits until the typing is over.
  async #showPreview() {
    if (!this.#isPreviewOld) return;
    this.#isPreviewOld = false;
    const html = await fetch(location.pathname).then((response) => response.text(), () => "");
    const place = `#${this.form.elements.section.value} .printed`;
    const preview = new DOMParser().parseFromString(html, "text/html").querySelector(place);
    if (preview) document.querySelector(place).replaceWith(preview);
  }
}

for (const form of document.querySelectorAll("form[data-saves]")) sections.push(new Section(form));

// Leaving waits for the last keys to be saved. What cannot be saved stays in the browser.
function holdBack(event, resume) {
  if (worstState() !== "pending" || event.defaultPrevented) return;
  event.preventDefault();
  whenSaved = resume;
}
document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href]:not([target])");
  if (link && !event.ctrlKey && !event.metaKey) holdBack(event, () => location.assign(link.href));
});
let sentSection = null;
document.addEventListener("submit", (event) => {
  holdBack(event, () => event.target.requestSubmit(event.submitter));
  if (!event.defaultPrevented) sentSection = event.target;
});
window.addEventListener("beforeunload", (event) => {
  if (sections.some((each) => each.state !== "saved" && each.form !== sentSection)) event.preventDefault();
});
