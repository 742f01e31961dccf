"""Files sent by a browser or a script. They are read in memory."""

from io import BytesIO
from itertools import islice

from flask import request

from greenkb.base import limits
from greenkb.base.problems import Place
from greenkb.base.text import printable
from greenkb.catalog.catalog import Catalog
from greenkb.intake.files import read_stream
from greenkb.lca.user_tables import Upload
from greenkb.reading.tree import Raw
from greenkb.workbench import wording
from greenkb.workbench.context import settings


def uploaded(field: str) -> Upload | None:
    return next(iter(all_uploaded(field)), None)


def all_uploaded(field: str) -> list[Upload]:
    return [(content, name.rpartition("/")[2]) for content, name in uploaded_with_folders(field)]


def uploaded_with_folders(field: str) -> list[Upload]:
    """The files of a folder come with their paths in it. These are only ever shown."""
    uploads = []
    for file in request.files.getlist(field):
        if file.filename:
            file.seek(0)  # a view may ask for it twice
            uploads.append((file.read(), printable(file.filename.replace("\\", "/"))))
    return uploads


def read_upload(upload: Upload) -> list[Raw]:
    return read_dossiers(upload, settings().catalog)


def read_dossiers(upload: Upload, catalog: Catalog) -> list[Raw]:
    content, name = upload
    raws = list(islice(read_stream(BytesIO(content), name, catalog), limits.UPLOAD_DOSSIERS + 1))
    if len(raws) > limits.UPLOAD_DOSSIERS:
        raise limits.exceeded(wording.DOSSIERS_IN_UPLOAD, limits.UPLOAD_DOSSIERS, Place(name))
    return raws
