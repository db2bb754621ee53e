# An insurer with IFRS 17 contract groups beside its statutory and Solvency II plan. The figures are illustrative.
# The folder groups/ states the multi-year groups again, for `projection eligibility` and `projection ifrs17`.
name: IFRS 17 contract groups
valuation_date: 2025-12-31
unit: thousand

entities:
  insurer:
    opening_equity: 46000
    risk_free_rate: 2.3%
    scr_non_life_catastrophe: 4000
    ra_rate: 6%                        # policies are inherited by every contract group
    illiquidity_premium: 0.2%
    oci_option: yes
    paa_threshold: 3%
    index_base: opening
    segments:
      motor:
        line_of_business: motor_liability
        opening_written_premium: 50000
        opening_upr: 20000
        opening_reserves: {2025: 24000, 2024: 11000, 2023: 5000}
        written_premium: {2026: 52000, 2027: 54000}
        loss_ratio: 72%
        pattern: [0.35, 0.35, 0.18, 0.12]
        admin_rate: 8%
        acquisition_rate: 14%
      home:
        line_of_business: fire_property
        opening_written_premium: 20000
        opening_upr: 9000
        opening_reserves: {2025: 4000, 2024: 1000}
        written_premium: {2026: 21000, 2027: 22000}
        loss_ratio: 62%
        pattern: [0.65, 0.28, 0.07]
        admin_rate: 9%
        acquisition_rate: 16%
    treaties:
      home_quota_share: {type: quota_share, covers: [home], share: 25%, commission_rate: 28%, reinsurer_rating: A}
    contract_groups:
      motor_cohorts:                   # derived: one group for each year's contracts, following the plan and its scenarios
        covers: [motor]
        ifrs17_model: paa
      home_cohorts:
        covers: [home]
      machinery_2026:                  # stated, and eligible for the PAA
        ifrs17_model: paa
        cohort: 2026
        inception_month: 4
        cover_months: 24
        contract_premium: 12000
        contract_acquisition_costs: 1500
        contract_loss_ratio: 64%
        contract_expense_ratio: 5%
        claim_pattern: [40%, 30%, 15%, 10%, 5%]
        ra_rate: 4%
      construction_2026:               # not eligible, so under the general model
        cohort: 2026
        cover_months: 120
        contract_premium: 8000
        contract_acquisition_costs: 800
        contract_loss_ratio: 75%
        contract_expense_ratio: 6%
        earned_pattern: [4%, 6%, 8%, 10%, 11%, 12%, 12%, 12%, 12%, 13%]
        claim_pattern: [10%, 25%, 25%, 20%, 12%, 8%]
        ra_rate: 8%
      warranty_2025:                   # onerous, reinsured, and in force for a year
        cohort: 2025
        cover_months: 36
        contract_premium: 5000
        contract_acquisition_costs: 900
        contract_loss_ratio: 88%
        contract_expense_ratio: 4%
        earned_pattern: [20%, 35%, 45%]
        claim_pattern: [85%, 15%]
        locked_in_rates: [2.8%]
        contract_ceded_share: 30%
        contract_commission_rate: 15%

tables:
  holdings:
    - {name: State bonds, class: government_bond, market_value: 68000, duration: 4}
    - {name: Corporate bonds, class: corporate_bond, rating: A, market_value: 36000, duration: 3}
    - {name: Shares, class: equity_type1, market_value: 7000}
    - {name: Bank, class: cash, rating: A, market_value: 9000}
  contract_actuals:
    - {node: warranty_2025, year: 2025, claims_paid: 820, outstanding_claims: 160, loss_ratio: 90%}

scenarios:
  claims_drift:
    description: Loss ratios are 12 points higher from 2027, which makes the motor cohorts onerous.
    changes:
      - {assumption: loss_ratio, add: 12%, years: 2027-}
      - {assumption: remaining_loss_ratio, add: 12%, years: 2027-, nodes: [machinery_2026, construction_2026]}
  rates_up:
    description: Rates rise by one point in 2027, which goes to other comprehensive income.
    changes:
      - {assumption: rate_shift, set: 1%, years: 2027}
