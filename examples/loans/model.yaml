# A life insurer with 50,000 insured loans, as 1,000 model points.
# The policies and every table are invented, for illustration only: do not price or reserve on them.
# docs/loans.md says how to load your own, and the regulatory tables.
name: Loan insurance
description: Illustrative policies and tables, not for pricing or reserving.
valuation_date: 2025-12-31

entities:
  life:
    opening_equity: 90000000
    risk_free_rate: 2.5%
    payout_rate: 30%
    scr_health_catastrophe: 1200000      # entered; an exposures table computes it
    segments:
      loans:
        kind: loans
        new_loans: {2026: 7500, 2027: 7800, 2028: 8000}

        # Experience
        mortality_table: mortality_men, mortality_women
        mortality_factor: 36%
        selection_table: selection
        accidental_share_table: accidental_share
        incidence_table: incidence
        persistence_table: incapacity, transitions, invalidity
        persistence_power: 1.15          # claims are shorter than the table's
        unemployment_table: 2%
        unemployment_exit_rate: 10%
        lapse_table: lapse

        # Tariff, commissions and expenses
        death_tariff_table: death_tariff
        disability_tariff_table: disability_tariff
        accidental_tariff_table: 0.01%
        unemployment_tariff_table: 0.1%
        deformation_table: deformation
        expense_loading: 35%
        first_year_commission: 45%
        later_commission: 8%
        management_commission_table: 15%
        admin_rate: 4%
        acquisition_rate: 2%
        handling_rate: 2%

        # Reserves, on the same tables without the experience adjustments
        reserving_mortality_factor: 45%
        disability_reserving: by_state
        technical_rate: 1%
        reserve_expense_rate: 1%
        ibnr_share: 18%
        opening_death_ibnr: 1000000
        opening_disability_reserve: 12600000
        opening_death_increasing_risk: 4700000
        opening_disability_increasing_risk: 33400000

        # Reinsurance. The last two treaties act on simulated claims only.
        reinsurer_rating: A
        surplus_retention: 300000
        surplus_capacity: 4000000
        ceded_commission_rate: 30%
        life_excess_retention: 200000
        life_excess_limit: 100000
        loan_stop_loss_priority: 55%
        loan_stop_loss_limit: 40%

        capital_charge: 6%               # in the book's own value

tables:
  policies: policies.csv
  loan_tables: [by-age.csv, by-seniority.csv, incapacity.csv, transitions.csv, invalidity.csv, deformation.csv]
  rating_factors: rating-factors.csv
  holdings:
    - {name: State bonds, class: government_bond, market_value: 75000000, duration: 5}
    - {name: Corporate bonds, class: corporate_bond, rating: A, market_value: 45000000, duration: 4}
    - {name: Shares, class: equity_type1, market_value: 10000000}
    - {name: Bank, class: cash, rating: A, market_value: 11700000}

scenarios:
  pandemic:
    description: Mortality up by half, and stoppages by a fifth, in 2027.
    changes:
      - {assumption: mortality_factor, multiply: 1.5, years: 2027}
      - {assumption: incidence_factor, multiply: 1.2, years: 2027}
  switching:
    description: A law passed in 2026 makes it easier to change insurer from 2027.
    changes:
      - {assumption: lapse_factor, multiply: 1.5, years: 2027-, known_from: 2026-12-31}
  rates_fall:
    changes:
      - {assumption: rate_shift, set: -1%, years: 2026}
