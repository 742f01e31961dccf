# Green-design product assessment: sodium carbonate (soda ash)
# Write each figure with its unit, as in 63.48 万t. Leave empty what is unknown.
#   name: {value: …, evidence: "…", method: …}
standard: soda_ash                   # Standard
id: soda_combined  # Dossier id
applicant: Example plant  # Applicant
period: 2025  # Period
facts:

  # ---- Variant
  route: combined_soda               # Process route; ammonia_soda, combined_soda, natural_soda

  # ---- Resource
  output: 574200 t  # Output; t; A.1, A.2, A.3…; evidence: Metering data
  fresh_water: 3342000 m3  # Fresh water; m3; A.1, A.6
  reused_water: 48880000 m3  # Reused water; m3; A.6
  ammonia: 191300000 kg  # Ammonia used; kg; A.2
  salt: 651700 t  # Salt used, as NaCl; t; A.3
  solid_waste: 178000 t  # Solid waste generated, dry; t; A.7
  solid_waste_used: 38450 t  # Solid waste utilised, dry; t; A.7

  # ---- Energy
  energy: 144800000 kgce  # Energy used; kgce; GB/T 2589; under: GB/T 2589

  # ---- Environment
  wastewater: 2182000 m3  # Wastewater generated; m3; A.8, Table 1
  ammonia_nitrogen_concentration: 515.8 mg/L  # Ammonia nitrogen in wastewater; mg/L; Table 1; method: HJ 535
  dust_rate: 3337000 mg/h  # Dust emission rate; mg/h; A.9
  exhaust_flow: 86000 m3/h  # Exhaust flow; m3/h; A.9
  salt_mud: 2251000 kg  # Salt mud discharged, dry; kg; Table 2; evidence: Metering data
  boundary_ammonia: 0.7 mg/m3  # Ammonia at the boundary; mg/m3; Table 2; method: HJ 533

  # ---- Product
  sodium_chloride: 0.38 %  # Sodium chloride; %; Table 2; method: GB/T 210.2
  heavy_metals: 8.8 mg/kg  # Heavy metals, as Pb; mg/kg; Table 2; method: GB/T 23950
  arsenic: 1.4 mg/kg  # Arsenic; mg/kg; Table 2; method: GB/T 23947.2

  # ---- Basic requirements
  worst_incident: none  # Worst incident in the last three years; none, general, larger, major, extraordinary; 5.1.2; asked: No larger safety or environmental incident in three years
  lca_report: yes  # LCA report provided; yes, no; 4.2.1 b); under: GB/T 24040, GB/T 24044, GB/T 32161
  emission_limits_met: yes  # Emissions within the four emission standards; yes, no; 5.1.1; under: GB 8978, GB 13458, GB 14554, GB 16297
  emission_totals_met: yes  # Emission totals within their quotas; yes, no; 5.1.5
  product_standards_met: yes  # National and sector product standards met; yes, no; 5.1.3
  quality_system: yes  # Quality management system in operation; yes, no; 5.1.8; under: GB/T 19001
  environment_system: yes  # Environmental management system in operation; yes, no; 5.1.8; under: GB/T 24001
  safety_system: yes  # Health and safety management system in operation; yes, no; 5.1.8; under: GB/T 45001
  energy_system: yes  # Energy management system in operation; yes, no; 5.1.8; under: GB/T 23331
  energy_metering: yes  # Energy meters fitted; yes, no; 5.1.9; under: GB 17167
  pollutant_monitoring: yes  # Pollutant detection equipment fitted; yes, no; 5.1.9
  encouraged_technology: yes  # Encouraged, green technology used; yes, no; 5.1.4
  discharge_permit: yes  # Discharges under a permit; yes, no; 5.1.5
  waste_handled_lawfully: yes  # Hazardous waste goes to licensed handlers; yes, no; 5.1.6
  noise_limits_met: yes  # Boundary noise within national and local limits; yes, no; 5.1.7; under: GB 12348
  environment_disclosure: yes  # Environmental information disclosed; yes, no; 5.1.10; under: 企业事业单位环境信息公开办法
  not_blacklisted: yes  # Not listed for serious violations; yes, no; 5.1.11

  # ---- Optional
  energy_carriers:                   # Energy by carrier; GB/T 2589; in place of 'Energy used'; give all of it or none
  # - {item: …, amount: …, factor: …}
  #   item: raw_coal, washed_coal, coke, petrol, diesel, fuel_oil, lpg, lng, electricity, heat, natural_gas, steam, bagasse, other

# lca:
#   inventory:
#     - {stage: production, process: …, flow: CO2, amount: … t, source: …}
# report:
#   number:                          # Report number
#   author:                          # Prepared by
#   reviewer:                        # Reviewed by
#   date:                            # Date of issue
#   organisation_code:               # Organisation code
#   address:                         # Address
#   contact:                         # Contact
#   contact_details:                 # Contact details
#   model:                           # Product model or type
#   manufacturer:                    # Manufacturer and site
#   function:                        # Main function
#   composition:                     # Composition
#   parameters:                      # Main technical parameters
#   measures:                        # The applicant's own measures
#   materials_list:                  # List of production materials
#   process_chart:                   # Process chart
#   data_tables:                     # Data tables of each unit process
#   packaging_picture:               # Picture of the packaging
