"""What can go wrong with a request to the workbench."""

from greenkb.base.diagnostic import Diagnostic
from greenkb.base.text import Text


class NoSuchPage(Diagnostic):
    """The address names no page of the workbench."""

    code = "request"
    message = Text("没有这个页面。", "There is no such page.")


class InternalFailure(Diagnostic):
    """The workbench failed while it served a request."""

    code = "request"
    message = Text("greenkb 内部错误。", "greenkb failed inside.")


class BadRequest(Diagnostic):
    """A request has a method, a type or a body that its address does not take."""

    code = "request"
    message = Text("无法处理此请求（HTTP {status}）。", "Cannot serve this request (HTTP {status}).")
    status: int


class NotOneQuery(Diagnostic):
    """A request to `/sparql` has no query or several, or asks for an update or another graph."""

    code = "request"
    message = Text(
        "需要恰好一个 query；此端点只读，且只有一个图。",
        "Give exactly one `query`. This endpoint is read-only and has one graph.",
    )


class TooManyQueries(Diagnostic):
    """Every worker stayed busy for as long as a query may take."""

    code = "busy"
    message = Text("同时运行的查询太多。", "Too many queries are running.")
    mend = Text("请稍后再试。", "Try again shortly.")


class QueryStopped(Diagnostic):
    """A query in the workbench passed the limit on time or on memory."""

    code = "stopped"
    message = Text(
        "查询超过了 {seconds} 秒或内存的限制，已被终止。",
        "The query passed the limit of {seconds} s, or that on memory, and was stopped.",
    )
    mend = Text("请收窄查询，或用 greenkb query 命令。", "Narrow it, or use `greenkb query`.")
    seconds: str


class NoStore(Diagnostic):
    """A page of cases is asked of a workbench that keeps nothing."""

    code = "request"
    message = Text("此工作台不保存案卷。", "This workbench keeps no cases.")
    mend = Text("请不带 --no-store 重新启动。", "Start it without --no-store.")


class WrongToken(Diagnostic):
    """The access token is not the one that the workbench printed as it started."""

    code = "request"
    message = Text("访问令牌不对。", "That is not the access token.")


class NoCsrfToken(Diagnostic):
    """A request to change a case does not come from one of the workbench's own pages."""

    code = "request"
    message = Text(
        "没有保存：请求缺少本工作台的 CSRF 令牌。", "Not saved: the request lacks this workbench's CSRF token."
    )
    mend = Text("请重新载入页面。", "Load the page again.")


class NoFileChosen(Diagnostic):
    """A form that takes a file is sent without one."""

    code = "request"
    message = Text("请先选择文件。", "Choose a file first.")
