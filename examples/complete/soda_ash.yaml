# A complete dossier, with an inventory. The plant and all its figures are invented.
standard: soda_ash
id: soda_ash-2025
applicant: Example plant
period: 2025
facts:
  route: ammonia_soda
  salt_dissolving: seawater
  output: 634800 t
  fresh_water: {value: 4062720 m3, evidence: "meter ledger, p. 4"}
  reused_water: 54600000 m3
  ammonia: 2133000 kg
  salt: 784000 t
  limestone: 738900 t
  solid_waste: 196800 t
  solid_waste_used: 43300 t
  energy: 261300000 kgce
  wastewater: 6158000 m3
  ammonia_nitrogen_concentration: 97.93 mg/L
  dust_rate: 3371000 mg/h
  exhaust_flow: 86000 m3/h
  residue: 139700 t
  residue_disposed: 139700 t
  boundary_ammonia: 0.88 mg/m3
  sodium_chloride: 0.41 %
  heavy_metals: 7 mg/kg
  arsenic: 1.4 mg/kg
  worst_incident: none
  discharge_permit: yes
  emission_limits_met: yes
  emission_totals_met: yes
  encouraged_technology: yes
  energy_metering: yes
  energy_system: yes
  environment_disclosure: yes
  environment_system: yes
  lca_report: yes
  noise_limits_met: yes
  not_blacklisted: yes
  pollutant_monitoring: yes
  product_standards_met: yes
  quality_system: yes
  safety_system: yes
  waste_handled_lawfully: yes
lca:
  inventory:
    - {stage: raw_materials, process: salt supply, flow: salt, amount: 784000 t, source: purchase ledger, year: 2025, transport: road_freight, vehicle: 重型柴油货车 30 t, distance: 40 km}
    - {stage: raw_materials, process: quarry, flow: limestone, amount: 738900 t, source: purchase ledger, year: 2025, transport: road_freight, vehicle: 重型柴油货车 30 t, distance: 90 km}
    - {stage: raw_materials, process: ammonia supply, flow: ammonia, amount: 2133 t, source: purchase ledger, year: 2025}
    - {stage: production, process: boiler, flow: coal, amount: 310000 t, source: weighbridge, year: 2025}
    - {stage: production, process: boiler, flow: CO2, amount: 640000 t, source: stack monitoring, year: 2025}
    - {stage: production, process: boiler, flow: NOx, amount: 310 t, source: stack monitoring, year: 2025}
    - {stage: production, process: boiler, flow: SO2, amount: 190 t, source: stack monitoring, year: 2025}
    - {stage: production, process: calcining, flow: CO2, amount: 96000 t, source: mass balance, year: 2025}
    - {stage: production, process: calcining, flow: particulates, amount: 27 t, source: stack monitoring, year: 2025}
    - {stage: production, process: carbonation, flow: electricity, amount: 8900 万kWh, source: meter ledger, year: 2025}
    - {stage: production, process: brine purification, flow: fresh_water, source: meter ledger, year: 2025}
    - {stage: production, process: materials handling, flow: diesel, amount: 420 t, source: fuel invoices, year: 2025, co2_listed: no}
    - {stage: production, process: distillation, flow: TN, amount: 75 t, source: outfall monitoring, year: 2025}
    - {stage: production, process: distillation, flow: solid_waste, amount: 153500 t, source: weighbridge, year: 2025}
    - {stage: production, process: brine purification, flow: flocculant, amount: 40 t, source: store ledger, year: 2025, omitted: yes}
    - {stage: packaging, process: bagging, flow: polypropylene, amount: 1300 t, source: store ledger, year: 2025}
report:
  number: EXAMPLE-2025-01
  manufacturer: Example plant (invented)
