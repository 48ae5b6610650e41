// Sends each change, and lets only the answer to what is on the screen be shown.

import { FAULTS, RETRY, faultOf, isSignIn, showCause, showState } from "./faults.js";
import { identity } from "./forms.js";
import { newTab, offer } from "./storage.js";
import { asServed, changedSince, putBack, release, strand, strandedOf, valuesOf } from "./stranded.js";

const PAUSE = 100; // ms without a key before the form is sent

// The old text of each control that has changed. With it the server tells who changed what.
function changesSince(start, now) {
  return JSON.stringify(Object.fromEntries(changedSince(start, now).map((name) => [name, start[name] ?? null])));
}

function showReview(state) {
  const badge = document.getElementById("review");
  if (badge) badge.dataset.state = state;
}

// `aroundSwap` is called before an answer is drawn, and returns what to call after.
export function keepSaved(form, aroundSwap) {
  const dialog = document.getElementById("choice");
  let tab = newTab();
  let version = form.dataset.version;
  let start = asServed(form); // as it was last saved
  let choice = {}; // between two versions
  let sequence = 0; // counts changes; a request carries the count that it was sent at
  let saved = 0;
  let field = "";
  let burst = "";
  let visit = 0; // all that is typed in one visit to a field is one step of undo
  let action = "";
  let timer;
  let afterSwap;
  let whenSaved;

  function show(state) {
    showState(state);
    document.body.classList.toggle("waiting", saved !== sequence);
  }
  const standingFault = () => FAULTS.find((fault) => !document.getElementById(fault).hidden);
  const showSaved = () => show("draft" in document.getElementById("outcome").dataset ? "draft" : "saved");

  function send(after, pressed = "", chosen = {}) {
    sequence += 1;
    [action, choice] = [pressed, chosen];
    clearTimeout(timer);
    timer = setTimeout(() => htmx.trigger(form, "recompute"), after);
    // It says "not saved" until a save has succeeded.
    if (standingFault()) strand(form, { tab, version, start });
    show(standingFault() ?? "pending");
  }

  form.addEventListener("input", ({ target }) => {
    field = target.getAttribute("name") ?? "";
    burst = `${field} ${visit}`;
    send(target.matches("input:not([type=checkbox]), textarea") ? PAUSE : 0);
  });
  // Turning to another window does not end a visit.
  form.addEventListener("focusout", ({ target }) => document.activeElement !== target && (visit += 1));
  form.addEventListener("submit", (event) => event.preventDefault());
  document.addEventListener("click", ({ target }) => {
    const button = target.closest("button[name=action]");
    if (button) send(0, button.value);
  });

  form.addEventListener("htmx:configRequest", ({ detail }) => {
    const counts = { _tab: tab, _sequence: sequence, _version: version, _was: changesSince(start, valuesOf(form)) };
    // The steps of a closed check are fetched when it opens, which keeps each answer small.
    const open = [...document.querySelectorAll("#result details[open]")].map((details) => details.id).join("\n");
    Object.assign(detail.parameters, identity(), counts, choice, { _field: field, _burst: burst, _open: open, action });
  });

  const isCurrent = (detail) => Number(detail.requestConfig.parameters._sequence) === sequence;
  const isAnswer = (xhr) => xhr.status === 200 && xhr.getResponseHeader("Tijeral-Version") !== null;

  document.addEventListener("htmx:beforeSwap", ({ detail }) => {
    if (detail.requestConfig.elt !== form) {
      // Such as the sign-in page, in place of the offered sections.
      if (isSignIn(detail.xhr.responseURL)) detail.shouldSwap = false;
      return;
    }
    detail.shouldSwap = isCurrent(detail) && isAnswer(detail.xhr);
    if (detail.shouldSwap) afterSwap = aroundSwap();
  });

  form.addEventListener("htmx:afterRequest", ({ detail }) => {
    if (!isCurrent(detail)) return;
    if (isAnswer(detail.xhr)) {
      saved = sequence;
      version = detail.xhr.getResponseHeader("Tijeral-Version");
      afterSwap();
      start = valuesOf(form);
      release(form, tab);
      showReview(detail.xhr.getResponseHeader("Tijeral-Review"));
      showSaved();
      whenSaved?.();
    } else {
      const { xhr } = detail;
      const fault = faultOf(xhr.status, xhr.responseURL, xhr.getResponseHeader("Tijeral-Fault"));
      showCause(xhr.status, xhr.getResponseHeader("Content-Type"), xhr.responseText);
      show(fault);
      if (fault === "conflict") ask(detail.xhr.responseText);
      else send(RETRY, action, choice);
    }
    whenSaved = null;
  });

  function ask(bothVersions) {
    strand(form, { tab, version, start });
    dialog.innerHTML = bothVersions;
    if (!dialog.open) dialog.showModal();
    // A key meant for the form must not choose.
    dialog.focus();
  }
  dialog.addEventListener("submit", (event) => {
    if (event.submitter.value) send(0, event.submitter.value, valuesOf(event.target));
  });
  dialog.addEventListener("close", () => dialog.open || dialog.replaceChildren());
  const retryNow = () => standingFault() && standingFault() !== "conflict" && send(0, action, choice);
  window.addEventListener("online", retryNow);
  window.addEventListener("focus", retryNow);

  function recover(found) {
    // What this tab could not save is offered in its turn.
    if (saved !== sequence) {
      strand(form, { tab, version, start });
      const own = strandedOf(form).find((each) => each.tab === tab);
      if (own) offer(form, own, () => recover(own));
    }
    putBack(form, found);
    // As another tab, so that whatever was saved since is a conflict.
    [tab, version, start] = [newTab(), found.version, found.start];
    strand(form, { tab, version, start });
    send(0);
  }
  for (const found of strandedOf(form)) offer(form, found, () => recover(found));
  window.addEventListener("pagehide", () => saved !== sequence && strand(form, { tab, version, start }));

  // Leaving waits for the last keys to be saved. If they cannot be, the browser asks first.
  function holdBack(event, resume) {
    if (saved === sequence || standingFault() || event.defaultPrevented) return;
    event.preventDefault();
    whenSaved = resume;
  }
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href]:not([target])");
    if (link && !link.hash && !event.ctrlKey && !event.metaKey) holdBack(event, () => location.assign(link.href));
  });
  document.addEventListener("submit", (event) => {
    holdBack(event, () => event.target.requestSubmit(event.submitter?.isConnected ? event.submitter : null));
  });
  window.addEventListener("beforeunload", (event) => {
    if (saved !== sequence) event.preventDefault();
  });
  showSaved();
  // On a slow connection, someone may have typed before this script came.
  if (changesSince(start, valuesOf(form)) !== "{}") send(0);
}
