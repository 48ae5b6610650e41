// Follows a job. Once it ends, the server's page says what became of it.

const PAUSE = 400; // ms
const job = document.getElementById("job");

let isCancelled = false; // a reload must not interrupt the way back
job?.addEventListener("submit", () => (isCancelled = true));

async function follow() {
  const answer = await fetch(job.dataset.progress, { redirect: "manual" }).catch(() => null);
  const unheard = !answer || answer.status >= 500;
  document.getElementById("job-unheard").hidden = !unheard;
  if (!unheard) {
    const now = answer.ok ? await answer.json() : { finished: true };
    if (now.finished) return isCancelled || location.reload();
    job.querySelector("progress").value = now.percent;
    const state = document.getElementById("job-state");
    if (state.textContent !== now.state) state.textContent = now.state;
  }
  setTimeout(follow, PAUSE);
}

if (job) setTimeout(follow, PAUSE);
// Coming back to the page does not download the file again.
if (performance.getEntriesByType("navigation")[0]?.type !== "back_forward") document.getElementById("made")?.click();
