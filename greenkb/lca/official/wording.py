"""The names, boundaries and sources of the official factors."""

from greenkb.base.text import Text

TABLES = {
    "electricity_footprint": Text("电力碳足迹因子（{item}）", "Carbon footprint of electricity ({item})"),
    "grid_co2": Text("电力二氧化碳排放因子（{item}）", "CO2 of the grid ({item})"),
    "transport": Text("运输碳排放因子（{item}）", "Freight ({item})"),
    "fuel_heating_value": Text("低位发热量（{item}）", "Heating value ({item})"),
    "fuel_carbon": Text("单位热值含碳量（{item}）", "Carbon content ({item})"),
    "fuel_oxidation": Text("碳氧化率（{item}）", "Oxidation ({item})"),
}
COMBUSTION_ONLY = Text("仅燃烧", "combustion only")
BOUNDARIES = {
    "life cycle": Text("生命周期", "life cycle"),
    "generation only": Text("仅发电环节", "generation only"),
    "as published": Text("按原表", "as published"),
    "combustion only": COMBUSTION_ONLY,
}
ACCOUNTING_DEFAULTS = Text(
    "国家温室气体排放核算指南的缺省值，具体文件未经确认",
    "default values of the national greenhouse-gas accounting guidelines; the exact document is unconfirmed",
)
PLANTS_OWN = Text("清单所列的实测值", "the measured values that the inventory states")
BURNING = Text("{fuel}燃烧（{working}）", "{fuel} burnt ({working})")
