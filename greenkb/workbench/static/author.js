// The editor's line numbers, and the findings' links to their lines. The page works without this file.
function numberLines(editor, gutter) {
  function renumber() {
    gutter.textContent = editor.value.split("\n").map((_, index) => index + 1).join("\n") + "\n\n\n";
    gutter.scrollTop = editor.scrollTop;
  }
  editor.addEventListener("input", renumber);
  editor.addEventListener("scroll", () => (gutter.scrollTop = editor.scrollTop));
  gutter.hidden = false;
  renumber();
}

function selectLine(editor, number) {
  const lines = editor.value.split("\n");
  const start = lines.slice(0, number - 1).reduce((length, line) => length + line.length + 1, 0);
  editor.focus();
  editor.setSelectionRange(start, start + (lines[number - 1] ?? "").length);
  editor.scrollTop = (number - 4) * parseFloat(getComputedStyle(editor).lineHeight);
  editor.scrollIntoView({ block: "nearest" });
}

const ruleEditor = document.getElementById("rules");
numberLines(ruleEditor, document.getElementById("line-numbers"));
for (const link of document.querySelectorAll("[data-line]")) {
  link.addEventListener("click", (event) => {
    event.preventDefault();
    selectLine(ruleEditor, Number(link.dataset.line));
  });
}
