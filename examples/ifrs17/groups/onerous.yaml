# Three-year extended warranties, sold below cost. One file serves both commands:
#   projection eligibility onerous.yaml
#   projection ifrs17 onerous.yaml --report accounts.html
group: warranty_2026
portfolio: warranty
currency: EUR thousand
inception: 2026-01-01
coverage_end: 2028-12-31
first_closing: 2026-12-31
premium: 5000
acquisition_costs: 900
loss_ratio: 88%
expense_ratio: 4%
received_pattern: [1]
earned_pattern: [20%, 35%, 45%]
claim_pattern: [85%, 15%]
ra_rate: 5%
rates: [2.3%, 2.4%, 2.5%]
threshold: 3%

model: general
oci_option: true
reinsurance: {share: 30%, commission_rate: 15%, non_performance: 0.5%}
closings:
  - {date: 2026-12-31, claims_paid: 820, outstanding_claims: 160, loss_ratio: 90%, rates: [3%]}
