// A case's inventory, or its report's entries, save as one works. The server's page supplies results and findings.
function followSection(form) {
  let latest = 0;
  let timer;
  const send = savingInTurn(form, post, refresh);
  async function refresh() {
    clearTimeout(timer);
    const turn = ++latest;
    const fresh = await send();
    if (turn !== latest) return;
    // Figures that no longer follow from what is on the screen must not stay in view.
    const answered = Boolean(fresh?.getElementById("headline"));
    for (const part of document.querySelectorAll("#headline, #impacts")) part.hidden = !answered;
    if (!answered) return;
    const opened = [...document.querySelectorAll("[data-live] details[open]")].map((each) => each.id);
    adopt(fresh);
    for (const id of opened) byId(id)?.setAttribute("open", "");
    for (const box of fresh.querySelectorAll("[aria-invalid]")) {
      byId(box.id)?.setAttribute("aria-invalid", box.getAttribute("aria-invalid"));
    }
  }
  form.addEventListener("input", () => {
    latest++;
    clearTimeout(timer);
    timer = setTimeout(refresh, 700);
  });
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing || !event.target.matches("input")) return;
    event.preventDefault();
    refresh();
  });
  byId("assess").addEventListener("click", (event) => {
    event.preventDefault();
    refresh();
  });
}

if (document.querySelector("#section > fieldset:enabled")) followSection(byId("section"));
