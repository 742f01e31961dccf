# A complete dossier, with an inventory. The plant and all its figures are invented.
standard: cane_sugar
id: cane_sugar-2025
applicant: Example plant
period: 2025
facts:
  product: white
  region: guangxi
  clarification: sulfitation
  output: 76050 t
  cane: 620600 t
  sulfur: 556300 kg
  lime: 1278000 kg
  fresh_water: {value: 86700 m3, evidence: "meter ledger, p. 4"}
  energy: 23850000 kgce
  wastewater: 596200 m3
  sulfur_dioxide: 12.3 mg/kg
  lead: 0.44 mg/kg
  arsenic: 0.35 mg/kg
  nox_limit_met: yes
  dust_limit_met: yes
  water_pollutant_limits_met: yes
  sucrose_meets_grade: yes
  colour_meets_grade: yes
  drying_loss_meets_grade: yes
  insolubles_meet_grade: yes
  ash_meets_grade: yes
  mite_free: yes
  worst_incident: none
  cleaner_production_level_met: yes
  emission_limits_met: yes
  emission_totals_met: yes
  encouraged_technology: yes
  energy_metering: yes
  energy_system: yes
  environment_system: yes
  green_design_practised: yes
  lca_report: yes
  no_banned_technology: yes
  pollutant_monitoring: yes
  product_standards_met: yes
  quality_system: yes
  safety_system: yes
lca:
  inventory:
    - {stage: raw_materials, process: cane supply, flow: cane, amount: 620600 t, source: weighbridge, year: 2025, transport: road_freight, distance: 30 km}
    - {stage: production, process: clarification, flow: lime, amount: 1278 t, source: store ledger, year: 2025}
    - {stage: production, process: clarification, flow: sulfur, amount: 556.3 t, source: store ledger, year: 2025}
    - {stage: production, process: clarification, flow: fresh_water, amount: 86700 m3, source: meter ledger, year: 2025}
    - {stage: production, process: clarification, flow: COD, amount: 19 t, source: outfall monitoring, year: 2025}
    - {stage: production, process: clarification, flow: ammonia_nitrogen, amount: 1.2 t, source: outfall monitoring, year: 2025}
    - {stage: production, process: crystallisation, flow: white sugar, amount: 76050 t, source: sales ledger, year: 2025, kind: product, price: 6000 CNY/t}
    - {stage: production, process: crystallisation, flow: molasses, amount: 20000 t, source: sales ledger, year: 2025, price: 1200 CNY/t}
    - {stage: production, process: power house, flow: coal, amount: 2500 t, source: weighbridge, year: 2025}
    - {stage: production, process: power house, flow: CO2, amount: 5200 t, source: emission factor, year: 2025}
    - {stage: production, process: power house, flow: NOx, amount: 95 t, source: stack monitoring, year: 2025}
    - {stage: production, process: power house, flow: particulates, amount: 14 t, source: stack monitoring, year: 2025}
    - {stage: production, process: power house, flow: VOC, amount: 0.8 t, source: third-party monitoring, year: 2025}
    - {stage: production, process: clarification, flow: wastewater, source: outfall monitoring, year: 2025}
report:
  number: EXAMPLE-2025-01
  manufacturer: Example plant (invented)
