// Why a request to save failed. Each fault has a message of that id in teamwork/not_saved.html.

export const FAULTS = ["failed", "expired", "forbidden", "other", "conflict", "gone"];
export const RETRY = 3000; // ms
const BY_STATUS = { 403: "forbidden", 404: "gone", 409: "conflict" };

export const isSignIn = (url) => url.includes("?next=");

// `named` is the Tijeral-Fault header.
export const faultOf = (status, url, named) => (isSignIn(url) ? "expired" : (named ?? BY_STATUS[status] ?? "failed"));

// The server names a full disk, or a database that is locked or away.
export function showCause(status, type, body) {
  const isTold = status === 503 && type === "application/json";
  const cause = document.getElementById("cause");
  cause.textContent = isTold ? JSON.parse(body).detail : cause.dataset.unknown;
}

export function showState(state) {
  document.getElementById("saving").dataset.state = state;
  for (const fault of FAULTS) {
    const message = document.getElementById(fault);
    if (message) message.hidden = state !== fault;
  }
}
