# An invented non-life and health insurer. From this folder:
#   projection scr scr.yaml --report scr.html
#   projection scr scr.yaml --rules 2027
name: Example Mutual
valuation_date: 2026-12-31
unit: thousand
undertaking: non_life_liability

symmetric_adjustment: 2.5%
investments:
  - {class: government_bond, market_value: 180000, duration: 4.8}
  - {class: corporate_bond, issuer: Utility A, rating: A, market_value: 14000, duration: 4.8}
  - {class: corporate_bond, issuer: Bank B, rating: BBB+, market_value: 9000, duration: 1.9}
  - {class: corporate_bond, name: Bond fund, rating: A, market_value: 70000, duration: 4.8}
  - {class: equity_type1, market_value: 32000}
  - {class: equity_type1, market_value: 6000, currency: USD}
  - {class: property, issuer: Head office, market_value: 21000}
  - {class: cash, issuer: Bank B, rating: BBB+, market_value: 15000}
curves:
  - instrument: zero
    ufr: 3.3%
    rates: [{maturity: 1, rate: 2.1%}, {maturity: 5, rate: 2.4%}, {maturity: 10, rate: 2.7%}, {maturity: 20, rate: 2.9%}]
cash_flows:
  - {time: 0.5, liabilities: 95000}
  - {time: 2, liabilities: 68000}
  - {time: 5, liabilities: 46000}
  - {time: 2, assets: 9600, spread: 1%}
  - {time: 5, assets: 202700}
  - {time: 5, assets: 98400, spread: 0.8%}

lines:
  - {line: motor_liability, premium: 62000, last_premium: 60000, reserve: 110000, future_profit: 1200}
  - {line: other_motor, premium: 41000, last_premium: 39000, reserve: 9000, future_profit: 1500}
  - {line: fire_property, premium: 55000, last_premium: 52000, reserve: 31000, future_profit: 2100}
  - {line: general_liability, premium: 9000, last_premium: 9500, reserve: 16000}
  - {line: medical_expense, premium: 24000, last_premium: 23000, reserve: 3000, future_profit: 400}
line_parameters:
  motor_liability: {non_proportional_cover: true}
  fire_property: {non_proportional_cover: true}

catastrophe: scr-catastrophe.csv
catastrophe_covers:
  - {type: per_event, retention: 8000, limit: 60000, reinstatements: 1, reinstatement_premium: 2400, perils: [windstorm, flood, hail, earthquake]}
  - {type: per_risk, retention: 2000, limit: 50000, perils: [motor, fire]}

counterparties:
  - {kind: reinsurance, name: Reinsurer C, rating: AA-, value: 18000, risk_mitigation: 21000}
  - {kind: reinsurance, name: Reinsurer D, solvency_ratio: 180%, value: 7000, risk_mitigation: 8000, collateral: 4000}
  - {kind: receivable, value: 12000}
  - {kind: overdue_receivable, value: 400}

# Charges worked out elsewhere: the annuities that motor claims gave rise to.
modules:
  life: {longevity: 1100, revision: 450}

operational: {non_life_premium: 198000, previous_non_life_premium: 190000, non_life_provisions: 212000, life_provisions: 14000}
lac_deferred_taxes: {tax_rate: 25%, net_deferred_tax_liability: 9000, future_profit: 12000}

mcr_non_life:
  motor_liability: {net_best_estimate: 118000, net_written_premium: 61000}
  other_motor: {net_best_estimate: 13000, net_written_premium: 40000}
  fire_property: {net_best_estimate: 36000, net_written_premium: 53000}
  general_liability: {net_best_estimate: 17000, net_written_premium: 9200}
  medical_expense: {net_best_estimate: 3000, net_written_premium: 23500}
mcr_life: {other: 14000}

own_funds: {tier1_unrestricted: 128000, tier2_basic: 20000}
