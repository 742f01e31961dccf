# Invented figures, for an invented standard. It needs `--rules examples/rules`:
#   greenkb assess examples/wall_panel.yaml --rules examples/rules
standard: wall_panel
applicant: Example panel plant
period: 2025
facts:
  core: wood_fibre
  exterior: no
  thickness: 12 mm
  layers: 3
  output: 50 万m2
  binder: 540 t
  fresh_water: 4800 m3
  carriers:
    - {item: raw_coal, amount: 500 t}
    - {item: electricity, amount: 240 万kWh}
  batches:
    - {made: 90000 panel, rejected: 1800 panel}
    - {made: 80000 panel, rejected: 2100 panel}
  formaldehyde: {value: 0.03 mg/m3, method: Imaginary Panel Test Manual, evidence: invented test report}
  quality_system: yes
  worst_incident: none
  energy_system: no
  consumption_appraisal: yes
  encouraged_technology: yes
  lca_report: yes
lca:
  inventory:
    - {stage: raw_materials, flow: Wood fibre, kind: raw_material, amount: 4200 t, source: purchase ledger}
    - {stage: production, process: Pressing, flow: resin, amount: 540 t, source: batch log}
    - {stage: production, process: Pressing, flow: coal, amount: 500 t, source: weighbridge}
    - {stage: production, process: Pressing, flow: electricity, amount: 240 万kWh, source: meter}
    - {stage: production, process: Pressing, flow: CO2, amount: 950 t, source: stack monitoring}
