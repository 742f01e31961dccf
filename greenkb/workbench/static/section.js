// A case's inventory, or its report's entries, save as one works. The server's page supplies results and findings.
function followSection(form) {
  let latest = 0;
  let timer;
  let answer = null; // the server's page, for as long as nothing is typed after it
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
    holdHeight(byId("impacts"));
    adopt(fresh);
    answer = fresh;
    moveUnits(answer, document.activeElement);
    for (const id of opened) byId(id)?.setAttribute("open", "");
    for (const box of fresh.querySelectorAll("[aria-invalid]")) {
      byId(box.id)?.setAttribute("aria-invalid", box.getAttribute("aria-invalid"));
    }
  }
  form.addEventListener("input", () => {
    latest++;
    answer = null;
    clearTimeout(timer);
    timer = setTimeout(refresh, 700);
  });
  form.addEventListener("focusout", () => answer && moveUnits(answer, null));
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

// The lines must not jump up while an amount is half typed and has no impacts.
function holdHeight(card) {
  if (card && !card.querySelector("details[open]")) card.style.minHeight = `${card.offsetHeight}px`;
}

// A unit that was typed with its figure moves to its own box, once the figure's box is left.
function moveUnits(fresh, focused) {
  for (const unit of fresh.querySelectorAll("input[id$='.amount.unit']")) {
    const figure = fresh.getElementById(unit.id.replace(/\.unit$/, ""));
    const own = byId(figure.id);
    if (!unit.value || own === focused || own.value.trim() === figure.value) continue;
    own.value = figure.value;
    byId(unit.id).value = unit.value;
  }
}

if (document.querySelector("#section > fieldset:enabled")) followSection(byId("section"));
