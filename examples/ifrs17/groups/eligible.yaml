# Two-year machinery breakdown cover. Its patterns and risk adjustment are calibrated from the files beside it.
#   projection eligibility eligible.yaml --report memo.html
group: machinery_2026
portfolio: machinery
currency: EUR thousand
inception: 2026-04-01
coverage_end: 2028-03-31
first_closing: 2026-12-31
premium: 12000
acquisition_costs: 1500
loss_ratio: 64%
expense_ratio: 5%
received_pattern: {contracts: contracts.csv}
earned_pattern: {contracts: contracts.csv}
claim_pattern: {triangle: paid.csv}
ra_rate: {method: lognormal_var, level: 75%}
rates: {risk_free: [2.1%, 2.2%, 2.3%, 2.4%, 2.5%], illiquidity_premium: 0.2%}
inflation: inflation.csv
threshold: 3%
scenarios:
  - {name: inflation, inflation_shock: 1%, rate_shock: 1%}
