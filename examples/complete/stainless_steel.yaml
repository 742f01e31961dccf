# A complete dossier, with an inventory. The plant and all its figures are invented.
standard: stainless_steel
id: stainless_steel-2025
applicant: Example plant
period: 2025
facts:
  route: rkef
  processes: [converter, cold_rolling, pickling, acid_regeneration]
  steel_type: austenitic
  food_contact: yes
  finish_2b: yes
  output: 405600 t
  fresh_water: {value: 1635000 m3, evidence: "meter ledger, p. 4"}
  reused_water: 21960000 m3
  makeup_water: 567800 m3
  rkef_energy: 454400000 kgce
  rkef_recovered: 24340000 kgce
  rkef_output: 251500 t
  converter_energy: 7380400 kgce
  converter_recovered: 10950000 kgce
  converter_output: 446200 t
  cold_rolling_energy: 87550000 kgce
  cold_rolling_recovered: 1622000 kgce
  cold_rolling_output: 405600 t
  ore_nickel: 1.59 %
  pickling_hcl: 17.6 mg/m3
  regeneration_hcl: 26.4 mg/m3
  pickling_nitric_mist: 123 mg/m3
  regeneration_nitric_mist: 197 mg/m3
  pickling_fluoride: 4.56 mg/m3
  regeneration_fluoride: 6.84 mg/m3
  chromic_mist: 0.0574 mg/m3
  sulfuric_mist: 8.2 mg/m3
  arsenic_migration: 0.0352 mg/kg
  cadmium_migration: 0.014 mg/kg
  lead_migration: 0.041 mg/kg
  chromium_migration: 1.76 mg/kg
  nickel_migration: 0.44 mg/kg
  elongation: 44 %
  chromium_content: 17.3 %
  phosphorus_content: 0.0342 %
  sulfur_content: 0.0041 %
  rust_free_time: 5.3 d
  roughness: 0.28 um
  other_process_energy_met: yes
  pollutants_meet_level_2: yes
  surface_defect_free: yes
  worst_incident: none
  cleaner_production_level_met: yes
  discharge_permit: yes
  emission_limits_met: yes
  emission_totals_met: yes
  encouraged_technology: yes
  energy_metering: yes
  energy_system: yes
  environment_system: yes
  lca_report: yes
  meets_gbt3280: yes
  no_banned_technology: yes
  pollutant_monitoring: yes
  product_standards_met: yes
  quality_system: yes
  safety_system: yes
lca:
  inventory:
    - {stage: raw_materials, process: ore supply, flow: laterite, amount: 2400000 t, source: purchase ledger, year: 2025, transport: water_freight, distance: 3000 km}
    - {stage: production, process: RKEF, flow: electricity, amount: 105000 万kWh, source: meter ledger, year: 2025}
    - {stage: production, process: RKEF, flow: coal, amount: 420000 t, source: weighbridge, year: 2025}
    - {stage: production, process: RKEF, flow: CO2, amount: 980000 t, source: stack monitoring, year: 2025}
    - {stage: production, process: RKEF, flow: SO2, amount: 410 t, source: stack monitoring, year: 2025}
    - {stage: production, process: RKEF, flow: NOx, amount: 690 t, source: stack monitoring, year: 2025}
    - {stage: production, process: RKEF, flow: N2O, amount: 6 t, source: emission factor, year: 2025}
    - {stage: production, process: converter, flow: CO2, amount: 61000 t, source: mass balance, year: 2025}
    - {stage: production, process: cold rolling, flow: electricity, amount: 21000 万kWh, source: meter ledger, year: 2025}
    - {stage: production, process: cold rolling, flow: stainless strip for other uses, amount: 94400 t, source: production report, year: 2025, kind: coproduct}
    - {stage: production, process: pickling, flow: hydrofluoric_acid, amount: 900 t, source: store ledger, year: 2025}
    - {stage: production, process: pickling, flow: HCl, amount: 7 t, source: third-party monitoring, year: 2025}
    - {stage: production, process: pickling, flow: HF, amount: 1.8 t, source: third-party monitoring, year: 2025}
    - {stage: production, process: pickling, flow: COD, amount: 24 t, source: outfall monitoring, year: 2025}
    - {stage: production, process: pickling, flow: fresh_water, source: meter ledger, year: 2025}
    - {stage: use, process: kitchen use, flow: electricity, amount: 0 kWh, source: the steel takes no energy in use, year: 2025}
report:
  number: EXAMPLE-2025-01
  manufacturer: Example plant (invented)
