"""What can go wrong while a batch runs."""

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.text import Text


class WorkerStopped(Diagnostic):
    """A process of `--jobs` ended before it had done its share."""

    code = "worker"
    message = Text("一个工作进程意外终止。", "A worker process stopped.")
    mend = Text("请不带 --jobs 再试。", "Try again without --jobs.")
