// Above a long form, a link to each of its parts.

const LONG = 1.7; // times the height of its pane
const outline = document.getElementById("outline");
const fields = document.getElementById("fields");

function jumpTo(part) {
  const link = document.createElement("a");
  link.href = `#${part.id}`;
  link.textContent = part.ariaLabel;
  link.addEventListener("click", (event) => {
    event.preventDefault();
    // By its id, since going back to an earlier choice replaces the part.
    const now = document.getElementById(part.id);
    now.scrollIntoView();
    now.querySelector("select, input:not([type=hidden]), button:not(.remove)")?.focus({ preventScroll: true });
  });
  return link;
}

function drawOutline() {
  const pane = fields.parentElement;
  const parts = [...fields.querySelectorAll(":scope > :is(#inputs, #settings) > [aria-label]")];
  const isTall = (part) => part.offsetHeight > 45;
  outline.hidden = true;
  outline.replaceChildren(...parts.filter(isTall).map(jumpTo));
  outline.hidden = outline.childElementCount < 3 || pane.scrollHeight < LONG * pane.clientHeight;
}

if (outline) {
  drawOutline();
  new MutationObserver(drawOutline).observe(fields, { childList: true });
}
