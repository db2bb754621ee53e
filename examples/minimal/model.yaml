# One insurer with one segment. The figures are illustrative: replace them with yours.
name: Minimal model
valuation_date: 2025-12-31
unit: thousand

entities:
  insurer:
    opening_equity: 40000
    risk_free_rate: 2.5%
    scr_non_life_catastrophe: 3000     # entered; an exposures table computes it
    segments:
      motor:
        line_of_business: motor_liability
        opening_written_premium: 50000
        opening_upr: 20000
        opening_reserves: {2025: 24000, 2024: 11000, 2023: 5000}
        written_premium: {2026: 52000, 2027: 54000}    # later years follow the trend
        loss_ratio: 72%
        pattern: [0.35, 0.35, 0.18, 0.12]
        admin_rate: 8%
        acquisition_rate: 14%
        index_base: opening            # a stress on inflation reaches new claims too

tables:
  holdings:
    - {name: State bonds, class: government_bond, market_value: 55000, duration: 4}
    - {name: Corporate bonds, class: corporate_bond, rating: A, market_value: 30000, duration: 3}
    - {name: Shares, class: equity_type1, market_value: 7000}
    - {name: Bank, class: cash, rating: A, market_value: 8000}

scenarios:
  bad_year:
    changes:
      - {assumption: loss_ratio, add: 20%, years: 2027}
