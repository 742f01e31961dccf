"""Files sent by a browser or a script. They are read in memory and forgotten."""

from io import BytesIO
from itertools import islice

from flask import request

from greenkb.base import limits
from greenkb.base.problems import Place
from greenkb.base.text import printable
from greenkb.intake.files import read_stream
from greenkb.lca.user_tables import Upload
from greenkb.reading.tree import Raw
from greenkb.workbench import wording
from greenkb.workbench.context import settings


def uploaded(field: str) -> Upload | None:
    return next(iter(all_uploaded(field)), None)


def all_uploaded(field: str) -> list[Upload]:
    uploads = []
    for file in request.files.getlist(field):
        if file.filename:
            name = file.filename.replace("\\", "/").rpartition("/")[2]
            uploads.append((file.read(), printable(name)))
    return uploads


def read_upload(upload: Upload) -> list[Raw]:
    content, name = upload
    raws = list(islice(read_stream(BytesIO(content), name, settings().catalog), limits.UPLOAD_DOSSIERS + 1))
    if len(raws) > limits.UPLOAD_DOSSIERS:
        raise limits.exceeded(wording.DOSSIERS_IN_UPLOAD, limits.UPLOAD_DOSSIERS, Place(name))
    return raws
