# An invented plant, for the invented standard in examples/rules. Assess it with `--rules examples/rules`.
standard: coated_board
id: coated_board
applicant: 示例涂装板有限公司（虚构）
period: 2025
facts:
  output: 200000 m2
  electricity: 1640000 kWh
  fresh_water: 10900 m3
  reused_water: 21800 m3
  voc: 7200 kg
  recycled_share: 20 %
  commissioned: 2019-05-20
  solar_power: yes
  heat_recovery: yes
  rainwater_use: no
  outfall_ph: 7.4
  asbestos: <5 mg/kg
  parts:
    - {name: 铰链, material: metal, lead: 420 mg/kg}
    - {name: 封边条, material: plastic, lead: 35 mg/kg}
