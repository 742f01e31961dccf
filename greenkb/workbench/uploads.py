"""Files sent by a browser or a script. They are read in memory and forgotten."""

from io import BytesIO
from itertools import islice

from flask import request

from greenkb.base import limits
from greenkb.base.problems import Place
from greenkb.base.text import Text, printable
from greenkb.intake.files import read_stream
from greenkb.lca.user_tables import Upload
from greenkb.reading.tree import Raw
from greenkb.workbench.context import settings


def uploaded(field: str) -> Upload | None:
    file = request.files.get(field)
    return (
        (file.read(), printable(file.filename.replace("\\", "/").rpartition("/")[2]))
        if file and file.filename
        else None
    )


def read_upload(upload: Upload) -> list[Raw]:
    raws = list(islice(read_stream(BytesIO(upload[0]), upload[1], settings().catalog), limits.UPLOAD_DOSSIERS + 1))
    if len(raws) > limits.UPLOAD_DOSSIERS:
        raise limits.exceeded(
            Text("一次上传的档案数", "The number of dossiers in one upload"), limits.UPLOAD_DOSSIERS, Place(upload[1])
        )
    return raws
