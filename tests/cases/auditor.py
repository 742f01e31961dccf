"""An auditor at a browser without JavaScript. All plants and figures are invented."""

import json
from io import BytesIO

import lxml.html
import yaml
from PIL import Image
from werkzeug.datastructures import MultiDict

from greenkb.cases.opening import open_store
from greenkb.catalog.catalog import Catalog
from greenkb.workbench.app import Settings, create_app
from greenkb.workbench.query_pool import QueryPool
from tests.support import dossier, run


def plant(applicant="Plant A", period="2025", **changes):
    """The ammonia-soda example, which fails on its 6.4 m3/t of water, as the content of a file."""
    data = {**dossier("soda_ammonia", **changes), "id": applicant, "applicant": applicant, "period": period}
    return yaml.safe_dump(data, allow_unicode=True, sort_keys=False).encode()


def pdf(*colours):
    """A page of each colour."""
    first, *others = (Image.new("RGB", (60, 80), colour) for colour in colours)
    content = BytesIO()
    first.save(content, "PDF", save_all=True, append_images=others)
    return content.getvalue()


def listed(store, *options):
    return json.loads(run("cases", "list", "--store", store, "--format", "json", *options).stdout)


class Auditor:
    def __init__(self, folder, rules=(), token=""):
        catalog = Catalog(rules)
        self.store = open_store(folder, catalog)
        settings = Settings(catalog, QueryPool(), frozenset({"localhost"}), store=self.store, access_token=token)
        self.client = create_app(settings).test_client()

    def open(self, address):
        return Page(self, self.client.get(address))

    def drop(self, files):
        uploads = [(BytesIO(content), name) for name, content in files.items()]
        return self.open("/").submit("/cases", {"file": uploads})

    def add(self, **options):
        return self.drop({"plant.yaml": plant(**options)})


class Page:
    def __init__(self, auditor, response):
        self.auditor, self.status, self.path = auditor, response.status_code, response.request.path
        self.html = lxml.html.fromstring(response.text)

    @property
    def case(self):
        return "/".join(self.path.split("/")[:3])

    def tab(self, ending=""):
        return self.auditor.open(self.case + ending)

    def submit(self, ending, changes=None):
        """Send the form whose address has this ending."""
        form = next(each for each in self.html.forms if each.action.partition("?")[0].endswith(ending))
        fields = MultiDict(form.form_values())
        for box in self.html.xpath("//input[@form=$id]", id=form.get("id", "")):
            fields[box.name] = box.value
        for name, value in (changes or {}).items():
            fields.setlist(name, value if isinstance(value, list) else [value])
        return Page(self.auditor, self.auditor.client.post(form.action, data=fields, follow_redirects=True))

    def edit(self, reason="", **facts):
        return self.submit(self.path, {"reason": reason, **{f"f.{name}": text for name, text in facts.items()}})

    def mark(self, fact, kind, note=""):
        return self.tab(f"/review?fact={fact}").submit("/marks", {"kind": kind, "note": note})

    def attach(self, fact, content, name="meter.pdf", page=1):
        return self.tab(f"/review?fact={fact}").submit("/attachments", {"file": (BytesIO(content), name), "page": page})

    def text(self, element="main"):
        return " ".join(self.html.get_element_by_id(element).text_content().split())

    def value(self, fact):
        return self.html.get_element_by_id(f"f.{fact}").value

    def download(self, form):
        return self.auditor.client.get(self.html.get_element_by_id(f"download-{form}").get("href")).data

    def result(self):
        return json.loads(self.download("json"))

    def report(self):
        return " ".join(lxml.html.fromstring(self.download("html").decode()).text_content().split())

    def rows(self):
        return [" ".join(row.text_content().split()) for row in self.html.xpath("//main//tbody/tr")]
