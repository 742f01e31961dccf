# A dossier in Chinese that answers every item of the report. The plant, the issuing body and all figures are invented.
standard: soda_ash
id: 示例-2025
applicant: 示例碱业有限公司（虚构）
period: 2025
facts:
  route: ammonia_soda
  salt_dissolving: seawater
  output: 634800 t
  fresh_water: {value: 3682000 m3, evidence: 取水计量台账第 4 页}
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
  residue_disposed: {value: 139700 t, evidence: 废渣处置计量单}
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
    - {stage: raw_materials, process: 原盐供应, flow: salt, amount: 784000 t, source: 采购台账, year: 2025, transport: road_freight, vehicle: 重型柴油货车 30 t, distance: 40 km}
    - {stage: raw_materials, process: 石灰石开采, flow: limestone, amount: 738900 t, source: 采购台账, year: 2025, transport: road_freight, vehicle: 重型柴油货车 30 t, distance: 90 km}
    - {stage: raw_materials, process: 液氨供应, flow: ammonia, amount: 2133 t, source: 采购台账, year: 2025}
    - {stage: production, process: 锅炉, flow: coal, amount: 310000 t, source: 地磅记录, year: 2025}
    - {stage: production, process: 锅炉, flow: CO2, amount: 640000 t, source: 烟气监测, year: 2025}
    - {stage: production, process: 锅炉, flow: NOx, amount: 310 t, source: 烟气监测, year: 2025}
    - {stage: production, process: 锅炉, flow: SO2, amount: 190 t, source: 烟气监测, year: 2025}
    - {stage: production, process: 煅烧, flow: CO2, amount: 96000 t, source: 物料衡算, year: 2025}
    - {stage: production, process: 煅烧, flow: particulates, amount: 27 t, source: 烟气监测, year: 2025}
    - {stage: production, process: 碳化, flow: electricity, amount: 8900 万kWh, source: 计量台账, year: 2025}
    - {stage: production, process: 盐水精制, flow: fresh_water, source: 计量台账, year: 2025}
    - {stage: production, process: 厂内搬运, flow: diesel, amount: 420 t, source: 燃料发票, year: 2025, co2_listed: no}
    - {stage: production, process: 蒸氨, flow: TN, amount: 75 t, source: 排口监测, year: 2025}
    - {stage: production, process: 蒸氨, flow: solid_waste, amount: 153500 t, source: 地磅记录, year: 2025}
    - {stage: production, process: 盐水精制, flow: flocculant, amount: 40 t, source: 仓库台账, year: 2025, omitted: yes}
    - {stage: packaging, process: 包装, flow: polypropylene, amount: 1300 t, source: 仓库台账, year: 2025}
report:
  issuer: 示例评价中心（虚构）
  number: 示例-2026-001
  author: 编制人（示例）
  reviewer: 审核人（示例）
  approver: 批准人（示例）
  date: 2026 年 3 月 2 日
  organisation_code: 示例代码
  address: 示例市示例路 1 号
  contact: 联系人（示例）
  contact_details: contact@example.org
  model: 工业碳酸钠，轻质
  manufacturer: 示例碱业有限公司（虚构），示例市示例路 1 号
  function: 用作玻璃、洗涤剂等的原料
  composition: 由原盐、石灰石和氨制得，主要成分为碳酸钠
  parameters: 总碱量 99.3 %，氯化钠 0.41 %
  measures: 回收蒸氨废液的余热；提高冷却水的循环倍率。
  packaging_picture: bag.png
