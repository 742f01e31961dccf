// Files and folders that are dropped on the page, or chosen, are sent at once.
async function filesUnder(entry) {
  if (entry.isFile) {
    const file = await new Promise((resolve, reject) => entry.file(resolve, reject));
    return [new File([file], entry.fullPath.slice(1))];
  }
  const reader = entry.createReader();
  const files = [];
  while (true) {
    // A folder comes a hundred entries at a time.
    const entries = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (!entries.length) return files;
    for (const each of entries) files.push(...(await filesUnder(each)));
  }
}

async function droppedFiles(transfer) {
  const entries = [...transfer.items].map((item) => item.webkitGetAsEntry()).filter(Boolean);
  if (!entries.some((entry) => entry.isDirectory)) return transfer.files;
  const gathered = new DataTransfer();
  for (const entry of entries) {
    for (const file of await filesUnder(entry)) gathered.items.add(file);
  }
  return gathered.files;
}

function acceptDrops(form) {
  function send() {
    document.getElementById("sending").hidden = false;
    form.submit();
  }
  form.addEventListener("change", send);
  document.addEventListener("dragover", (event) => {
    event.preventDefault();
    form.classList.add("over");
  });
  document.addEventListener("dragleave", () => form.classList.remove("over"));
  document.addEventListener("drop", async (event) => {
    event.preventDefault();
    form.classList.remove("over");
    const files = await droppedFiles(event.dataTransfer);
    if (!files.length) return;
    document.getElementById("file").files = files;
    send();
  });
}

if (document.getElementById("upload")) acceptDrops(document.getElementById("upload"));
