"""What an example got, where it expected something else."""

from greenkb.base.text import Text

NO_GRADE = Text("未达到任何等级", "no grade")
AT_HAS_NO_EFFECT = Text("按已给的输入算得 {value}，at 不起作用", "{value} from the inputs given, so `at` has no effect")
