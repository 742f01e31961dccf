# A complete dossier, with an inventory. The plant and all its figures are invented.
standard: amino_acids
id: amino_acids-2025
applicant: Example plant
period: 2025
facts:
  product: lysine
  output: 40050 t
  corn: 82420 t
  fresh_water: {value: 510200 m3, evidence: "meter ledger, p. 4"}
  reused_water: 7082000 m3
  cooling_water_circulated: 1827000 m3
  cooling_water_makeup: 84100 m3
  condensate_reused: 105600 t
  steam: 128200 t
  energy: 38850 tce
  mother_liquor: 307600 m3
  mother_liquor_used: 307600 m3
  wastewater: 392500 m3
  cod_concentration: 1928.5223 mg/L
  ammonia_nitrogen_concentration: 387.7 mg/L
  chlorine_content: 19.3 %
  sulfate: 0.0152 %
  iron: 21 mg/kg
  corn_meets_gb1353: yes
  worst_incident: none
  biological_process: yes
  cleaner_production_audit: yes
  cleaner_production_level_met: yes
  discharge_permit: yes
  emission_limits_met: yes
  emission_totals_met: yes
  encouraged_technology: yes
  energy_metering: yes
  energy_system: yes
  environment_system: yes
  lca_report: yes
  no_banned_technology: yes
  pollutant_monitoring: yes
  product_standards_met: yes
  quality_system: yes
  safety_system: yes
  supporting_documents: yes
lca:
  inventory:
    - {stage: raw_materials, process: corn growing, flow: corn, amount: 82420 t, source: purchase ledger, year: 2025, transport: road_freight, distance: 120 km}
    - {stage: production, process: starch, flow: electricity, amount: 900 万kWh, source: meter ledger, year: 2025}
    - {stage: production, process: starch, flow: corn germ and gluten, amount: 11000 t, source: sales ledger, year: 2025, kind: byproduct, price: 3500 CNY/t}
    - {stage: production, process: fermentation, flow: electricity, amount: 6200 万kWh, source: meter ledger, year: 2025}
    - {stage: production, process: fermentation, flow: steam, amount: 128200 t, source: meter ledger, year: 2025}
    - {stage: production, process: fermentation, flow: ammonia, amount: 9800 t, source: purchase ledger, year: 2025}
    - {stage: production, process: fermentation, flow: fresh_water, amount: 510200 m3, source: meter ledger, year: 2025}
    - {stage: production, process: fermentation, flow: antifoam, amount: 120 t, source: store ledger, year: 2025, kind: auxiliary, toxic: no, omitted: yes}
    - {stage: production, process: refining, flow: lysine hydrochloride, amount: 40050 t, source: sales ledger, year: 2025, kind: product, price: 9000 CNY/t}
    - {stage: production, process: refining, flow: VOC, amount: 3 t, source: third-party monitoring, year: 2025}
    - {stage: production, process: wastewater treatment, flow: COD, amount: 31 t, source: outfall monitoring, year: 2025}
    - {stage: production, process: wastewater treatment, flow: ammonia_nitrogen, amount: 3 t, source: outfall monitoring, year: 2025}
    - {stage: production, process: wastewater treatment, flow: TN, amount: 9 t, source: outfall monitoring, year: 2025}
report:
  number: EXAMPLE-2025-01
  manufacturer: Example plant (invented)
