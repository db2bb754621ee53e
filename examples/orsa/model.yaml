# A library of ORSA scenarios, on a small insurer. Every figure is illustrative: none is a supervisor's or a forecast.
# The scenarios name no node, so they can be pasted into another model and edited there.
name: ORSA scenario library
valuation_date: 2026-12-31
unit: thousand

assumptions:
  inflation: 2%
  index_base: opening                  # a departure from that inflation reaches new claims too
  expense_indexation: 100%             # and administration

entities:
  insurer:
    opening_equity: 45000
    opening_receivables: 5000
    receivables_rate: 6%
    risk_free_rate: 2.5%
    scr_non_life_catastrophe: 4000
    payout_rate: 50%
    equity_growth: 3%
    dividend_yield: 2.5%
    rent_yield: 3.5%
    lapse: 12%
    tariff_change: 2%
    admin_rate: 9%
    acquisition_rate: 14%
    segments:
      motor:
        line_of_business: motor_liability
        opening_policies: 100000
        opening_new_business: 13000
        opening_average_premium: 0.5
        opening_upr: 20000
        opening_reserves: {2026: 24000, 2025: 11000, 2024: 5000}
        loss_ratio: 64%
        large_loss_ratio: 8%
        large_severity: pareto
        large_scale: 300
        large_shape: 1.8
        large_cap: 20000
        pattern: [0.35, 0.35, 0.18, 0.12]
      home:
        line_of_business: fire_property
        opening_policies: 100000
        opening_new_business: 13000
        opening_average_premium: 0.3
        opening_upr: 12000
        opening_reserves: {2026: 7000, 2025: 1000}
        loss_ratio: 52%
        weather_loss_ratio: 15%
        event_severity: lognormal
        event_scale: 900
        event_shape: 1.1
        event_cap: 40000
        pattern: [0.65, 0.3, 0.05]
    treaties:
      motor_layer: {type: excess_of_loss, covers: [motor], premium_share: 2%, risk_retention: 1500, risk_limit: 18500, reinstatements: 2, reinsurer_rating: A}
      storm_layer: {type: excess_of_loss, covers: [home], premium_share: 3%, event_retention: 4000, event_limit: 36000, reinstatements: 1, reinsurer_rating: A,
        burning_cost_weight: 30%, burning_cost_loading: 1.43, burning_cost_floor: 2.5%, burning_cost_cap: 6%}

tables:
  holdings:
    - {name: State bonds, class: government_bond, market_value: 55000, duration: 4}
    - {name: Corporate bonds, class: corporate_bond, rating: A, market_value: 40000, duration: 3}
    - {name: Shares, class: equity_type1, market_value: 9000}
    - {name: Offices, class: property, market_value: 6000}
    - {name: Bank, class: cash, rating: A, market_value: 10000}
  rating_transitions: rating-transitions.csv
  limits:
    - {name: coverage, measure: coverage_ratio, minimum: 130%, tolerance: 10%}
    - {name: liquidity, measure: liquidity_ratio, minimum: 60%}
  own_view_charges:
    - {name: cyber_attack, amount: 1000}
    - {name: sovereign_spreads, rate: 1.5%, measure: government_bonds}
  risks:                               # sized on the standard formula
    - {name: attritional, assumption: loss_ratio, law: lognormal, volatility: 14%, persistence: 0.3, node_correlation: 0.5}
    - {name: large_claims, assumption: named_loss, law: compound}
    - {name: storms, assumption: named_event, law: compound}
    - {name: reserves, assumption: run_off_gain, law: lognormal, volatility: 12%, node_correlation: 0.5}
    - {name: lapses, assumption: lapse, law: lognormal, volatility: 15%}
    - {name: interest_rates, assumption: rate_shift, law: normal, volatility: 0.6%, reversion: 0.15}
    - {name: equities, assumption: equity_shock, law: lognormal, volatility: 20%}
    - {name: property, assumption: property_shock, law: lognormal, volatility: 11%}
    - {name: credit_cycle, assumption: downgrade_factor, law: lognormal, volatility: 50%}
    - {name: operations, assumption: exceptional_result, law: jump, probability: 2%, size: -2400}
  risk_correlations:
    - {risk: equities, other_risk: credit_cycle, correlation: -0.5}
    - {risk: equities, other_risk: property, correlation: 0.5}
    - {risk: attritional, other_risk: reserves, correlation: 0.5}
    - {risk: attritional, other_risk: equities, correlation: -0.25}

scenarios:
  recession:
    description: Markets, rates and sales fall in 2027, borrowers are downgraded, and lapses and claims rise for two years.
    changes:
      - {assumption: equity_shock, add: {2027: -30%, 2028: -5%, 2029: 10%}}
      - {assumption: property_shock, add: {2027: -10%, 2028: -8%}}
      - {assumption: spread_shift, add: {2027: 1.5%, 2029: -0.75%}}
      - {assumption: government_spread_shift, add: {2027: 0.4%, 2029: -0.2%}}
      - {assumption: rate_shift, add: {2027: -1%}}
      - {assumption: downgrade, add: {2027: 1}}
      - {assumption: sales_factor, multiply: 0.8, years: 2027-2028}
      - {assumption: lapse, multiply: 1.2, years: 2027-2028}
      - {assumption: loss_ratio, add: 3%, years: 2027-2028}
      - {assumption: inflation, add: -1%, years: 2027-2028}

  stagflation:
    description: Inflation is 4 points higher in 2027 and fades by 2033. Rates and spreads rise, and prices catch up a year late.
    changes:
      - {assumption: inflation, add: {2027: 4%, 2029: 2%, 2033: 0}, interpolate: yes}
      - {assumption: price_action, add: {2028: 4%, 2029: 3%, 2030: 2%, 2031: 1.5%}}
      - {assumption: rate_shift, add: {2027: 2%, 2030: -0.5%}}
      - {assumption: spread_shift, add: {2027: 1%}}
      - {assumption: equity_shock, add: {2027: -20%}}
      - {assumption: property_shock, add: {2027: -10%}}
      - {assumption: sales_factor, multiply: 0.9, years: 2027-2029}

  liquidity_stress:
    description: In 2027 a bad weather year meets a wave of lapses, premiums come in late, and bonds lose value. Read liquidity_ratio.
    changes:
      - {assumption: weather_loss_ratio, add: 15%, years: 2027}
      - {assumption: lapse, add: 15%, years: 2027}
      - {assumption: sales_factor, multiply: 0.6, years: 2027}
      - {assumption: receivables_rate, set: 20%, years: 2027-2028}
      - {assumption: rate_shift, add: {2027: 1.5%}}
      - {assumption: spread_shift, add: {2027: 2%, 2028: -1%}}
      - {assumption: government_spread_shift, add: {2027: 0.5%}}

  climate_below_2c:
    description: Warming stays below 2 °C after an abrupt transition. Assets are repriced in 2029, and weather claims are a quarter higher by 2050.
    changes:
      - {assumption: weather_loss_ratio, multiply: {2027: 1.01, 2050: 1.25}, interpolate: yes}
      - {assumption: equity_shock, add: {2029: -15%}}
      - {assumption: property_shock, add: {2029: -8%}}
      - {assumption: spread_shift, add: {2029: 0.6%}}
      - {assumption: inflation, add: 1%, years: 2029-2032}

  climate_above_2c:
    description: Warming goes well above 2 °C. Weather claims are 80% higher by 2050, with a severe year in 2029, and real assets grow less.
    changes:
      - {assumption: weather_loss_ratio, multiply: {2027: 1.03, 2050: 1.8}, interpolate: yes}
      - {assumption: weather_loss_ratio, multiply: 2, years: 2029}
      - {assumption: equity_growth, add: -0.5%}
      - {assumption: property_growth, add: -1%}
