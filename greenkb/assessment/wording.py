"""What `verify` says of a stored result."""

from greenkb.base.text import Text

DIGEST_DIFFERS = Text("记录中的数据与其摘要不符。", "The recorded facts do not match their digest.")
NOW_REFUSED = Text("现在不予受理：{message}", "It is now refused: {message}")
DIFFERENCE = Text("{path}：记录为 {recorded}，重算为 {replayed}", "{path}: recorded {recorded}, replayed {replayed}")
UNSTATED = Text("未写明", "not stated")
