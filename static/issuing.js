// A slow form is sent once, and says that it is at work.
for (const form of document.querySelectorAll("form[data-slow]")) {
  const button = form.querySelector("button");
  const notice = form.querySelector("[role=status]");
  if (!button || button.disabled) continue;
  const setBusy = (busy) => {
    button.disabled = busy;
    if (notice) notice.hidden = !busy;
  };
  form.addEventListener("submit", () => setBusy(true));
  addEventListener("pageshow", () => setBusy(false));
}

// The whole public page takes a dropped file, since a near miss would open it instead.
const drop = document.querySelector("form.drop");
if (drop) {
  addEventListener("dragover", (event) => {
    event.preventDefault();
    drop.classList.add("over");
  });
  addEventListener("dragleave", () => drop.classList.remove("over"));
  addEventListener("drop", (event) => {
    event.preventDefault();
    drop.classList.remove("over");
    if (!event.dataTransfer.files.length) return;
    drop.elements.pdf.files = event.dataTransfer.files;
    drop.requestSubmit();
  });
}
