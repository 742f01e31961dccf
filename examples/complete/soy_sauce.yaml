# A complete dossier, with an inventory. The plant and all its figures are invented.
standard: soy_sauce
id: soy_sauce-2025
applicant: Example plant
period: 2025
facts:
  packaging: glass
  output: 142400 t
  soybeans: 34750 t
  fresh_water: {value: 897800 m3, evidence: "meter ledger, p. 4"}
  reclaimed_water: 130800 m3
  wastewater: 676400 m3
  cooling_water_circulated: 1731000 m3
  cooling_water_total: 1994000 m3
  energy: 11050 tce
  renewable_energy: 596.7 tce
  dust: 2093000 g
  so2: 1353000 g
  sludge: 1367000 kg
  ammonia_nitrogen_concentration: 3.234 mg/L
  cod_concentration: 50.53 mg/L
  first_draw_total_nitrogen: 1.662 g/100mL
  draws:
    - {mass: 64100 t, amino_nitrogen: 1.02 g/100mL, density: 1.19 g/mL}
    - {mass: 42700 t, amino_nitrogen: 0.62 g/100mL, density: 1.16 g/mL}
    - {mass: 28500 t, amino_nitrogen: 0.31 g/100mL, density: 1.13 g/mL}
  packaging_parts:
    - {name: bottles, mass: 3480 g, loss_rate: 0.21 %, recyclable: yes}
    - {name: caps, mass: 96 g, loss_rate: 0.4 %, recyclable: yes}
    - {name: carton, mass: 310 g, loss_rate: 0.35 %, recyclable: yes}
    - {name: labels, mass: 24 g, loss_rate: 1.2 %, recyclable: no}
  fermentation: high_salt_liquid
  quality_grade: first
  soybeans_meet_gb1352: yes
  non_gmo: yes
  meets_gb2717: yes
  worst_incident: none
  cleaner_production_audit: yes
  consumption_appraisal: yes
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
  waste_handled_lawfully: yes
  whole_soybean_recipe: yes
lca:
  inventory:
    - {stage: raw_materials, process: soybean supply, flow: soybeans, amount: 34750 t, source: purchase ledger, year: 2025, transport: road_freight, distance: 600 km}
    - {stage: raw_materials, process: flour supply, flow: wheat_flour, amount: 9000 t, source: purchase ledger, year: 2025}
    - {stage: raw_materials, process: salt supply, flow: salt, amount: 23000 t, source: purchase ledger, year: 2025}
    - {stage: production, process: before brewing, flow: electricity, amount: 900 万kWh, source: meter ledger, year: 2025}
    - {stage: production, process: before brewing, flow: natural_gas, amount: 4800 t, source: gas invoices, year: 2025}
    - {stage: production, process: before brewing, flow: CO2, amount: 13500 t, source: emission factor, year: 2025}
    - {stage: production, process: after brewing, flow: electricity, amount: 650 万kWh, source: meter ledger, year: 2025}
    - {stage: production, process: after brewing, flow: COD, amount: 34 t, source: outfall monitoring, year: 2025}
    - {stage: packaging, process: bottling, flow: glass, amount: 68000 t, source: store ledger, year: 2025}
    - {stage: packaging, process: bottling, flow: electricity, amount: 400 万kWh, source: meter ledger, year: 2025}
    - {stage: distribution, process: delivery, flow: road_freight, amount: 9000 万t·km, source: dispatch records, year: 2025}
    - {stage: production, process: before brewing, flow: fresh_water, source: meter ledger, year: 2025}
    - {stage: production, process: before brewing, flow: particulates, source: stack monitoring, year: 2025}
    - {stage: production, process: before brewing, flow: SO2, source: stack monitoring, year: 2025}
    - {stage: production, process: after brewing, flow: wastewater, source: outfall monitoring, year: 2025}
    - {stage: use, process: cooking, flow: electricity, amount: 0 kWh, source: the sauce is kept and used without energy, year: 2025}
    - {stage: end_of_life, process: bottles discarded, flow: solid_waste, amount: 68000 t, source: the mass of the bottles, year: 2025}
report:
  number: EXAMPLE-2025-01
  manufacturer: Example plant (invented)
