"""Run every command of an installed greenkb once, as a user would, in a folder and on files with Chinese names.

This tries an installation, such as one on Windows or with the oldest libraries, so it needs only the standard library.
Run it with that installation's Python: `python development/every_command.py`.
"""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import urllib.parse
import urllib.request
from collections.abc import Iterator
from contextlib import chdir, contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

GREENKB = str(Path(sysconfig.get_path("scripts"), "greenkb"))
EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
INDICATOR_TABLE = """表1 板材评价指标
| 一级指标 | 二级指标 | 单位 | 基准值 | 所属阶段 |
| --- | --- | --- | --- | --- |
| 能源属性 | 单位产品电耗 | kWh/m3 | ≤120 | 产品生产 |
"""


@dataclass(frozen=True, slots=True)
class Step:
    """A command, the status with which it must exit, and words that it must print."""

    command: str
    status: int = 0
    prints: str = ""


STEPS = (
    Step("assess 资料/complete/soy_sauce.yaml --lang en", prints="Verdict: PASS"),
    Step("assess 纯碱.yaml --lang zh", status=1, prints="≤ 6"),
    Step("assess 没有.yaml", status=2, prints="没有.yaml"),
    Step("assess 纯碱.yaml -o 结果.json", status=1),
    Step("assess 纯碱.yaml --format jsonl", status=1, prints="water_per_tonne"),
    Step("assess 纯碱.yaml --format turtle", status=1, prints="water_per_tonne"),
    Step("assess 资料/dossiers --jobs 2 --format csv", status=1, prints="steel_scrap"),
    Step("assess 资料/dossiers --jobs 2 -o 全部.xlsx", status=1),
    Step("why 纯碱.yaml --lang zh", status=1, prints="253,920"),
    Step("verify 结果.json"),
    Step("template 纯碱 --set 生产方法=联碱法 --lang zh -o 填报表.xlsx"),
    Step("assess 填报表.xlsx", status=3),
    Step("lca 资料/complete/soda_ash.yaml --background official -o 清单.zip"),
    Step("background list 清单.zip", prints="|"),
    Step("report 资料/report/soda_ash.yaml --base 资料/report/soda_ash-2024.yaml --lang zh -o 报告.docx"),
    Step("notice 纯碱.yaml --lang zh -o 补正通知.docx", status=1),
    Step("standards soda_ash --lang zh", prints="纯碱"),
    Step("query most-failed --with 资料/dossiers --format csv", prints="soda_ash"),
    Step("export soda_ash -o 知识.ttl"),
    Step("draft 指标表.md -o 草稿/board.gkb"),
    Step("check 草稿", status=1, prints="todo"),
    Step("new 规则/tile.gkb"),
    Step("fmt 规则"),
    Step("test 规则"),
    Step("diff soda_ash soda_ash --dossiers 纯碱.yaml"),
    Step("cases add 纯碱.yaml --store 案卷"),
    Step("cases export soda_ammonia --store 案卷 -o 交接.zip"),
    Step("cases import 交接.zip"),
    Step("cases list --format json", prints="soda_ash"),
)


def outcome(name: str, works: bool, output: str) -> bool:
    if works:
        print("ok    ", name, flush=True)
    else:
        print("FAILED", name, output[-2000:], sep="\n", flush=True)
    return works


def try_step(step: Step) -> bool:
    done = subprocess.run([GREENKB, *shlex.split(step.command)], stdin=subprocess.DEVNULL, capture_output=True)
    output = (done.stdout + done.stderr).decode()
    works = done.returncode == step.status and step.prints in output and "Traceback" not in output
    return outcome(step.command, works, f"status {done.returncode}\n{output}")


@contextmanager
def workbench() -> Iterator[str]:
    """The address of a server on the store that the steps filled. It is killed afterwards, without warning."""
    command = [GREENKB, "serve", "--port", "0", "--store", "案卷"]
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            assert server.stdout is not None
            address = re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline())
            if address is None:
                sys.exit("The workbench did not start.")
            yield address[0]
        finally:
            server.kill()


def try_page(address: str, page: str, shows: str) -> bool:
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        with opener.open(f"{address}/{page}", timeout=120) as response:
            content = response.read().decode()
    except OSError as error:
        return outcome(f"GET /{page}", False, str(error))
    return outcome(f"GET /{page}", shows in content, content)


def try_workbench() -> list[bool]:
    """It is started twice, and must still have its case after the kill."""
    listed = subprocess.check_output([GREENKB, "cases", "list", "--store", "案卷", "--format", "json"])
    case_id = json.loads(listed)[0]["id"]
    query = urllib.parse.urlencode({"query": "SELECT ?id { ?assessment gkb:caseId ?id }"})
    with workbench() as address:
        tried = [
            try_page(address, "examples/soda_ammonia", shows="6.4"),
            try_page(address, "static/workbench.js", shows="addEventListener"),
            try_page(address, f"sparql?{query}", shows=case_id),
            try_page(address, f"cases/{case_id}", shows="6.4"),
        ]
    with workbench() as address:
        return [*tried, try_page(address, "cases", shows=case_id)]


def main() -> int:
    with TemporaryDirectory(prefix="绿色 设计", ignore_cleanup_errors=True) as folder, chdir(folder):
        os.environ.update(GREENKB_CACHE=str(Path(folder, "缓存")), GREENKB_STORE=str(Path(folder, "收到的案卷")))
        shutil.copytree(EXAMPLES, "资料")
        shutil.copy("资料/dossiers/soda_ammonia.yaml", "纯碱.yaml")
        Path("指标表.md").write_text(INDICATOR_TABLE, encoding="gbk", newline="\r\n")
        tried = [*map(try_step, STEPS), *try_workbench()]
    print(f"{tried.count(True)} passed, {tried.count(False)} failed")
    return int(not all(tried))


if __name__ == "__main__":
    sys.exit(main())
