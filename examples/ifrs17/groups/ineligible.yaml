# Ten-year construction defects cover, paid at once. Over so long a cover the two models part by more than the threshold.
group: construction_2026
portfolio: construction
currency: EUR thousand
inception: 2026-01-01
coverage_end: 2035-12-31
first_closing: 2026-12-31
premium: 8000
acquisition_costs: 800
loss_ratio: 75%
expense_ratio: 6%
received_pattern: [1]
earned_pattern: [4%, 6%, 8%, 10%, 11%, 12%, 12%, 12%, 12%, 13%]
claim_pattern: [10%, 25%, 25%, 20%, 12%, 8%]
ra_rate: 8%
rates: [2.3%, 2.4%, 2.5%, 2.6%, 2.7%]
threshold: 3%
