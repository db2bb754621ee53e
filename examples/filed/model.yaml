id: filed-2025
name: Plan from the templates filed for 2025
description: "Each statement has a note with its cells, and guesses.csv lists what the templates do not say."
valuation_date: 2025-12-31
horizon: 5
currency: EUR
unit: thousand
entities:
  insurer:
    segments:
      income_protection: {}
      motor_liability: {}
      other_motor: {}
      fire_property: {}
      general_liability: {}
    treaties:
      income_protection_treaties:
        covers: [insurer/income_protection]
      motor_liability_treaties:
        covers: [insurer/motor_liability]
      other_motor_treaties:
        covers: [insurer/other_motor]
      fire_property_treaties:
        covers: [insurer/fire_property]
      general_liability_treaties:
        covers: [insurer/general_liability]
tables:
  assumptions: [assumptions.csv, filed.csv, patterns.csv, reserves.csv]
  holdings: holdings.csv
  debts: debts.csv
  fund_holdings: fund_holdings.csv
scenarios:
  loss_ratios:
    description: Loss ratios 10 points higher in 2026 and 2027.
    changes:
      - {assumption: loss_ratio, add: 0.1, years: 2026-2027}
  reserves:
    description: "Claims reserves strengthened by 10% in 2026."
    changes:
      - {assumption: run_off_gain, add: -0.1, years: 2026}
  inflation:
    description: "Claims inflation 3 points higher from 2026 to 2028, with no rise in prices."
    changes:
      - {assumption: inflation, add: 0.03, years: 2026-2028}
  equities:
    description: "Equities fall by 30% in 2026."
    changes:
      - {assumption: equity_shock, add: -0.3, years: 2026}
  rates_up:
    description: Risk-free rates 1 point higher from the end of 2026.
    changes:
      - {assumption: rate_shift, add: 0.01, years: 2026}
  rates_down:
    description: Risk-free rates 1 point lower from the end of 2026.
    changes:
      - {assumption: rate_shift, add: -0.01, years: 2026}
  spreads:
    description: Corporate spreads 1 point wider from the end of 2026.
    changes:
      - {assumption: spread_shift, add: 0.01, years: 2026}
