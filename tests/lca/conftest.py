import json

import pytest

from tests.support import run, saved


@pytest.fixture
def lca(tmp_path):
    """The JSON of `greenkb lca` for lines of flow, amount and other fields; or the text of its refusal."""

    def study(standard, *lines, options=(), output="1000 t", period=2025, **section):
        inventory = [
            {
                "stage": "production",
                "process": "main",
                "flow": flow,
                "amount": amount,
                "source": "ledger",
                **dict(*more),
            }
            for flow, amount, *more in lines
        ]
        data = {
            "standard": standard,
            "period": period,
            "facts": {"output": output},
            "lca": {"inventory": inventory, **section},
        }
        done = run("lca", saved(tmp_path, data), "--format", "json", *options)
        return json.loads(done.stdout) if done.exit_code != 2 else done.stderr

    return study
