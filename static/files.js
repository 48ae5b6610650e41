// File fields in the page's language. The browser would word its own button in the browser's.

for (const input of document.querySelectorAll("input[type=file]")) {
  const picker = document.getElementById("file-picker").content.firstElementChild.cloneNode(true);
  const name = picker.querySelector(".chosen");
  const none = name.textContent;
  input.replaceWith(picker);
  picker.prepend(input);
  input.addEventListener("change", () => (name.textContent = input.files[0]?.name ?? none));
}
