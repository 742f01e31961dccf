"""The phrases of `diff` and of an editor's hover."""

from greenkb.base.text import Text

CHANGE_KINDS = {
    "tightened": Text("加严", "tightened"),
    "loosened": Text("放宽", "loosened"),
    "added": Text("新增", "added"),
    "removed": Text("删除", "removed"),
    "changed": Text("修改", "changed"),
}
LABEL_AND_ID = Text("{label}（{id}）", "{label} ({id})")
ASPECT_OF = Text("{owner}的{aspect}", "{owner}, {aspect}")
SUBJECT_AND_DETAIL = Text("{subject}：{detail}", "{subject}: {detail}")
WHERE = Text("{text}，{condition}", "{text}, where {condition}")
REMARKED = Text("{text}（{remark}）", "{text} ({remark})")

# What has traits, where it has no label of its own
STANDARD = Text("标准", "Standard")
READING = Text("解读", "Reading")

# Aspects of a variable
INPUT = Text("输入", "input")
OPTIONS = Text("选项", "options")
ON_EACH_OF = Text("逐条评价的列表", "list that it is judged on")
ROUNDING = Text("修约", "rounding")
FORMULA = Text("公式", "formula")
PLAUSIBLE_RANGE = Text("合理范围", "plausible range")
STATING_RULES = Text("填报规则", "rules for stating it")
METHOD = Text("方法", "method")
QUALIFIER = Text("计量口径", "qualifier")
DOUBT = Text("存疑界限", "doubt")
SAMPLES = Text("样本规则", "samples")
INVENTORY_FLOWS = Text("对应的清单物质", "flows in the inventory")
SHOWN_BESIDE = Text("所附的检查项", "shown beside")
FACTOR_FOR = Text("系数：{item}", "factor for {item}")
FACTOR_RANGE_FOR = Text("系数的合理范围：{item}", "plausible factor for {item}")
INVENTORY_FLOWS_FOR = Text("对应的清单物质：{item}", "flows in the inventory for {item}")

# Aspects of a check, a reading, a relation and an impact
WORDING = Text("名称", "wording")
CLAUSE = Text("条款", "clause")
DOCUMENTS = Text("引用文件", "documents")
EVIDENCE = Text("证明材料", "evidence")
WAIVER = Text("免测说明", "waiver")
TEXT = Text("内容", "text")
RELATION = Text("数据关系", "relation")
IMPACT_FACTOR_FOR = Text("因子：{flow}", "factor for {flow}")

# Aspects of a score, and of a check that rests on another standard
SCORING = Text("计分", "scoring")
RULES_OF = Text("{standard} 的规则摘要", "digest of the rules of {standard}")

# Aspects of the standard as a whole
EDITION = Text("版次", "edition")
DESIGNATION = Text("编号", "designation")
PERIOD = Text("统计期", "period")
ALLOCATION = Text("分配方法", "allocation")
CUT_OFF = Text("取舍规则", "cut-off")
AGE_OF_DATA = Text("数据年限", "age of data")
REFERENCE = Text("引用 {document}", "reference {document}")

# Which figures to believe
DOUBT_BEYOND = Text("优于限值 {times} 倍及以上", "{times} times or more inside the limit")
NEVER_DOUBT = Text("从不存疑", "never")
COUNTED_SAMPLE = {"lowest": Text("取最低值", "the lowest counts"), "highest": Text("取最高值", "the highest counts")}
SAMPLES_AGREE = Text("相差不超过 {share}", "must agree within {share}")
DOUBT_UNLESS = Text("应有 {requirement}，否则 {about} 存疑", "{about} in doubt unless {requirement}")
IMPLAUSIBLE_UNLESS = Text("应有 {requirement}，否则 {about} 不可信", "{about} implausible unless {requirement}")

BOTH_LABELS = Text("{zh} / {en}", "{en} / {zh}")
