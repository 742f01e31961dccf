# The base period of complete/soda_ash.yaml. Invented figures.
standard: soda_ash
id: soda_ash-2024
applicant: 示例碱业有限公司（虚构）
period: 2024
facts:
  route: ammonia_soda
  salt_dissolving: seawater
  output: 621000 t
  fresh_water: 4230000 m3
  reused_water: 54600000 m3
  ammonia: 2133000 kg
  salt: 784000 t
  limestone: 738900 t
  solid_waste: 196800 t
  solid_waste_used: 43300 t
  energy: 252000000 kgce
  wastewater: 6158000 m3
  ammonia_nitrogen_concentration: 97.93 mg/L
  dust_rate: 3371000 mg/h
  exhaust_flow: 86000 m3/h
  residue: 139700 t
  residue_disposed: 139700 t
  boundary_ammonia: 0.88 mg/m3
  sodium_chloride: 0.41 %
  heavy_metals: 7 mg/kg
  arsenic: 1.6 mg/kg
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
