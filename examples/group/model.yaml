id: group
name: Group ORSA 2026-2030
description: >-
  A holding over a French non-life insurer, a British one with minority holders, a captive that reinsures both, and a life insurer of loans.
  All figures are illustrative: they describe no real company.
valuation_date: 2025-12-31
horizon: 5
currency: EUR
unit: thousand
group: group

assumptions:
  inflation: 2%
  index_base: opening                  # a departure from that inflation reaches new claims too
  tax_rate: 25%
  equity_growth: 3.5%
  dividend_yield: 2.5%
  property_growth: 1.5%
  rent_yield: 3.5%

entities:
  holding:
    undertaking: holding
    opening_equity: 387250
    share_capital: 200000
    other_non_technical_charges: 3000
    payout_rate: 60%

  france:
    opening_equity: 300000
    opening_dividend_due: 25000
    share_capital: 120000
    payout_rate: 60%
    region: western_europe
    upr_rate: 40%
    handling_rate: 7%
    admin_rate: 7%
    acquisition_rate: 13%
    segments:
      motor:
        line_of_business: motor_liability
        opening_written_premium: 300000
        opening_upr: 120000
        opening_reserves: {2025: 150000, 2024: 88000, 2023: 53000, 2022: 32000, 2021: 17000, 2020: 9000}
        opening_handling_reserve: 24400
        written_premium: {2026: 309000, 2027: 318000}
        loss_ratio: 71%
        pattern: [0.3, 0.28, 0.16, 0.1, 0.07, 0.05, 0.04]
      home:
        line_of_business: fire_property
        opening_written_premium: 220000
        opening_upr: 88000
        opening_reserves: {2025: 58000, 2024: 15000, 2023: 5000}
        opening_handling_reserve: 5500
        written_premium: {2026: 229000, 2027: 238000}
        loss_ratio: 52%
        weather_loss_ratio: 8%
        pattern: [0.55, 0.33, 0.08, 0.04]
    treaties:
      home_catastrophe:
        type: excess_of_loss
        covers: [france/home]
        reinsurer: Lead reinsurer
        reinsurer_rating: AA
        premium_share: 6%
        claims_share: 5%
        event_retention: 20000
        event_limit: 220000
        reinstatements: 1
      to_captive:
        type: quota_share
        share: 20%
        commission_rate: 24%
        reinsurer: captive
        reinsurer_rating: A

  britain:
    currency: GBP
    exchange_rate: 1.15
    established: third_country
    opening_equity: 78000
    share_capital: 40000
    payout_rate: 50%
    region: northern_europe
    upr_rate: 45%
    handling_rate: 7%
    admin_rate: 6%
    acquisition_rate: 12%
    segments:
      motor:
        line_of_business: motor_liability
        opening_written_premium: 140000
        opening_upr: 63000
        opening_reserves: {2025: 68000, 2024: 39000, 2023: 22000, 2022: 11000, 2021: 4000}
        opening_handling_reserve: 10100
        written_premium: {2026: 147000, 2027: 154000}
        loss_ratio: 72%
        pattern: [0.32, 0.28, 0.17, 0.11, 0.07, 0.05]
    treaties:
      to_captive:
        type: quota_share
        share: 25%
        commission_rate: 22%
        reinsurer: captive
        reinsurer_rating: A

  captive:
    undertaking: captive_reinsurer
    opening_equity: 85000
    share_capital: 60000
    payout_rate: 30%
    admin_rate: 1%
    segments:
      french_motor:
        kind: accepted
        accepts: france/reinsurance/to_captive
        covers: [france/motor]
        line_of_business: motor_liability
        region: western_europe
      french_home:
        kind: accepted
        accepts: france/reinsurance/to_captive
        covers: [france/home]
        line_of_business: fire_property
        region: western_europe
      british_motor:
        kind: accepted
        accepts: britain/reinsurance/to_captive
        line_of_business: motor_liability
        region: northern_europe

  life:
    opening_equity: 30000
    share_capital: 20000
    payout_rate: 40%
    scr_health_catastrophe: 500
    segments:
      loans:                   # invented policies and tables
        kind: loans
        new_loans: 3000
        mortality_table: mortality_men, mortality_women
        mortality_factor: 36%
        reserving_mortality_factor: 45%
        incidence_table: incidence
        persistence_table: exits
        lapse_table: 9%
        death_tariff_table: death_tariff
        disability_tariff_table: disability_tariff
        expense_loading: 35%
        first_year_commission: 45%
        later_commission: 20%
        admin_rate: 5%
        technical_rate: 1%
        opening_death_increasing_risk: 1400
        opening_disability_increasing_risk: 175

tables:
  policies: life-policies.csv
  loan_tables: [life-by-age.csv, life-exits.csv]
  holdings: holdings.csv
  curve: curve.csv
  curve_settings:
    - {currency: EUR, instrument: swap, ufr: 3.3%, cra: 0.1%}
    - {currency: GBP, instrument: swap, ufr: 3.3%}
  participations:
    - {owner: holding, entity: france, share: 100%, book_value: 270000}
    - {owner: holding, entity: britain, share: 70%, book_value: 55000}
    - {owner: holding, entity: captive, share: 100%, book_value: 85000}
    - {owner: holding, entity: life, share: 100%, book_value: 30000}
  debts:
    - {entity: holding, name: Notes 2035, amount: 100000, tier: 2, coupon: 4.5%, call_date: 2035-12-31}
    - {entity: britain, name: Loan from the holding, amount: 15000, tier: 2, coupon: 6%, call_date: 2035-12-31, lender: holding}
  exposures:
    - {node: france/home, peril: windstorm, country: FR, weight: 1, amount: 90000000}
    - {node: france/home, peril: flood, country: FR, weight: 1, amount: 90000000}
    - {node: france/home, peril: fire, name: Densest block of flats, amount: 12000}
    - {node: france/motor, peril: motor, count: 750000}
    - {node: britain/motor, peril: motor, count: 280000}
  limits:
    - {name: group_coverage, measure: coverage_ratio, minimum: 130%, tolerance: 10%}
    - {name: british_coverage, node: britain, measure: coverage_ratio, minimum: 110%, tolerance: 20%}
  management_rules:
    - {name: keep_british_profits, scenario: british_motor_losses_managed, node: britain, measure: coverage_ratio, below: 130%, assumption: payout_rate, set: 0}
    - {name: keep_british_profits, assumption: price_action, add: 4%}
    - {name: refinance_britain, scenario: british_motor_losses_managed, node: britain, measure: coverage_ratio, below: 105%, assumption: capital_injection, restore: 120%}
    - {name: defend_the_group, scenario: british_motor_losses_managed, measure: coverage_ratio, below: 150%, assumption: payout_rate, nodes: holding, set: 0}
  risks:                               # sized on the standard formula; a catastrophe is stated net of the home cover
    - {name: pure_premium, assumption: loss_ratio, law: lognormal, volatility: 16%, persistence: 0.3, node_correlation: 0.6}
    - {name: weather, assumption: weather_loss_ratio, nodes: france/home, law: lognormal, volatility: 60%}
    - {name: catastrophes, assumption: weather_loss_ratio, nodes: france/home, law: jump, probability: 2%, size: 30%}
    - {name: motor_disasters, assumption: large_loss_ratio, nodes: "france/motor, britain/motor", law: jump, probability: 1%, size: 10%, node_correlation: 0}
    - {name: reserves, assumption: run_off_gain, law: lognormal, volatility: 13%, node_correlation: 0.6}
    - {name: inflation, assumption: inflation, law: normal, volatility: 0.5%, persistence: 0.5}
    - {name: interest_rates, assumption: rate_shift, law: normal, volatility: 0.6%}
    - {name: equities, assumption: equity_shock, law: lognormal, volatility: 20%}
    - {name: property, assumption: property_shock, law: lognormal, volatility: 11%}
    - {name: spreads, assumption: spread_shift, law: normal, volatility: 0.5%}
    - {name: sterling, assumption: exchange_rate, nodes: britain, law: lognormal, volatility: 11%, persistence: 1}
    - {name: operations, assumption: exceptional_result, nodes: france, law: jump, probability: 2%, size: -24000}
  risk_correlations:
    - {risk: equities, other_risk: spreads, correlation: -0.5}
    - {risk: equities, other_risk: property, correlation: 0.5}
    - {risk: pure_premium, other_risk: reserves, correlation: 0.5}
    - {risk: pure_premium, other_risk: equities, correlation: -0.25}
    - {risk: inflation, other_risk: interest_rates, correlation: 0.4}

scenarios:
  claims_inflation:
    description: Inflation 3 points higher from 2027 to 2029, in every entity.
    changes:
      - {assumption: inflation, add: 3%, years: 2027-2029}
  market_crash:
    description: In 2027 equities fall 35% and property 15%, and corporate spreads widen by 1.5 points.
    changes:
      - {assumption: equity_shock, set: -35%, years: 2027}
      - {assumption: property_shock, set: -15%, years: 2027}
      - {assumption: spread_shift, set: 1.5%, years: 2027}
  sterling_falls:
    description: Sterling is worth a fifth less from the end of 2027.
    changes:
      - {assumption: exchange_rate, multiply: 0.8, years: 2027-, nodes: [britain]}
  french_storms:
    description: Weather claims in France are 35 points of premium higher in 2027. The captive takes its share.
    changes:
      - {assumption: weather_loss_ratio, add: 35%, years: 2027, nodes: [france/home]}
  lower_retention:
    description: A candidate programme, in which the French catastrophe cover starts at 10 million and costs a point more.
    changes:
      - {assumption: event_retention, set: 10000, nodes: [home_catastrophe], known_from: 2025-12-31}
      - {assumption: event_limit, set: 230000, nodes: [home_catastrophe], known_from: 2025-12-31}
      - {assumption: premium_share, set: 7%, nodes: [home_catastrophe], known_from: 2025-12-31}
      - {assumption: claims_share, set: 6%, nodes: [home_catastrophe], known_from: 2025-12-31}
  british_motor_losses:
    description: British loss ratios are 20 points higher in 2027 and 2028.
    changes:
      - {assumption: loss_ratio, add: 20%, years: 2027-2028, nodes: [britain/motor]}
  british_motor_losses_managed:
    parent: british_motor_losses
    description: The same losses, under the management rules.
  british_motor_losses_action:
    parent: british_motor_losses
    description: Its shareholders pay in 25 million pounds at the end of 2027, and the holding declares no dividend on 2027 and 2028.
    changes:
      - {assumption: capital_injection, set: 25000, years: 2027, nodes: [britain]}
      - {assumption: payout_rate, set: 0, years: 2027-2028, nodes: [holding]}
