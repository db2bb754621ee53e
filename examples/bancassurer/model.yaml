id: bancassurer
name: Bancassurer ORSA 2026-2030
description: >-
  The non-life insurer of a banking group, selling motor, home, legal protection and accident cover.
  All figures are illustrative: they describe no real company, and its assets, curve, exposures and histories are invented.
valuation_date: 2025-12-31
horizon: 5
currency: EUR
unit: thousand

assumptions:
  inflation: 2%
  index_base: opening                  # a departure from that inflation reaches new claims too

entities:
  bancassurer:
    levels: [product, guarantee]
    opening_equity: 409130
    share_capital: 150000
    opening_dividend_due: 54500
    opening_receivables: 150000
    opening_other_assets: 358731
    opening_other_liabilities: 189682
    other_assets_at_risk: 10%          # the rest is accruals and tax balances
    other_non_technical_charges: 1300
    employee_sharing_rate: 2%
    payout_rate: 100%
    equity_growth: 3%
    dividend_yield: 2.5%
    property_growth: 1.5%
    rent_yield: 3.5%
    investment_expense_rate: 0.1%
    symmetric_adjustment: {2025: 2%}
    reinsurer: Lead reinsurer
    reinsurer_rating: AA
    lapse: {history: lapses, method: mean}
    segments:
      motor:
        segments:
          liability: {line_of_business: motor_liability, triangle: motor_liability_paid}
          damage: {line_of_business: other_motor}
      home:
        segments:
          damage: {line_of_business: fire_property}
          liability: {line_of_business: general_liability}
      legal:
        segments:
          protection: {line_of_business: legal_expenses}
      accident:
        segments:
          personal: {line_of_business: income_protection}
    treaties:
      motor_programme:
        type: excess_of_loss
        covers: [motor]
        premium_share: 3%
        claims_share: 2%
        commission_rate: 6%
        risk_retention: 3000
        risk_limit: 100000
        reinstatements: 2
        reinstatement_rate: 0
      home_programme:
        type: excess_of_loss
        covers: [home]
        premium_share: 8%
        claims_share: [7%, 7%, 7%, 6%]
        commission_rate: 11%
        event_retention: 15000
        event_limit: 250000
        risk_retention: 5000
        risk_limit: 50000
        reinstatements: 3              # the perils of the catastrophe charge share them
        reinstatement_rate: 25%
      accident_programme:
        type: rates
        covers: [accident]
        reinsurer: Second reinsurer
        reinsurer_rating: A
        premium_share: 1%
        claims_share: 0
        commission_rate: 6%
      stop_loss:
        description: Not bought in the central plan; see exceptional_claims_reinsured.
        type: stop_loss
        reinsurer: Second reinsurer
        reinsurer_rating: A
        premium_share: 0
        priority: 80%
        limit: 0

tables:
  assumptions: [opening.csv, assumptions.csv, patterns.csv, reserves.csv]
  holdings: holdings.csv
  exposures: exposures.csv
  curve: curve.csv
  curve_settings:
    - {instrument: swap, ufr: 3.3%, cra: 0.1%}
  debts:
    - {name: Subordinated loan, amount: 57000, tier: 2, coupon: 4%, call_date: 2035-12-31}
  triangles: {motor_liability_paid: motor-liability-paid.csv}
  histories: histories.csv
  risks: risks.csv                     # sized on the standard formula; a catastrophe is stated net of the home programme
  risk_correlations:
    - {risk: equities, other_risk: property, correlation: 0.5}
    - {risk: equities, other_risk: spreads, correlation: -0.5}
    - {risk: spreads, other_risk: downgrades, correlation: 0.5}
    - {risk: inflation, other_risk: interest_rates, correlation: 0.4}
    - {risk: pure_premium, other_risk: motor_reserves, correlation: 0.5}
    - {risk: pure_premium, other_risk: other_reserves, correlation: 0.5}
    - {risk: motor_reserves, other_risk: other_reserves, correlation: 0.5}
    - {risk: pure_premium, other_risk: catastrophes, correlation: 0.25}
    - {risk: pure_premium, other_risk: operations, correlation: 0.5}
    - {risk: pure_premium, other_risk: equities, correlation: -0.25}
    - {risk: other_reserves, other_risk: equities, correlation: -0.25}
  limits:
    - {name: coverage_appetite, measure: coverage_ratio, minimum: 130%, tolerance: 10%}
    - {name: legal_coverage, measure: coverage_ratio, minimum: 100%, tolerance: 1%}
    - {name: no_loss, measure: net_result, minimum: 0}
    - {name: combined_ratio, measure: net_combined_ratio, maximum: 102%}
  own_view_charges:
    - {name: cyber_attack, amount: 8000}
    - {name: sovereign_spreads, rate: 1.5%, measure: government_bonds}
  management_rules:
    - {name: defend, scenario: managed, measure: coverage_ratio, below: 150%, assumption: payout_rate, set: 0}
    - {name: reprice, scenario: managed, measure: net_combined_ratio, above: 100%, times: 2, assumption: price_action, add: 3%}
    - {name: reprice, assumption: admin_rate, multiply: 0.95, duration: 2}
    - {name: recapitalise, scenario: managed, measure: coverage_ratio, below: 110%, assumption: capital_injection, restore: 130%}
    - {name: recapitalise, assumption: target_equities, set: 2%, duration: 3}

scenarios:
  payout_30:
    description: 30% of each profit is distributed, not all of it.
    changes:
      - {assumption: payout_rate, set: 30%}
  payout_0:
    description: No dividend.
    changes:
      - {assumption: payout_rate, set: 0}

  claims_drift:
    description: Loss ratios 15 points higher from 2027 to 2029, with average premiums frozen from 2027.
    changes:
      - {assumption: loss_ratio, add: 15%, years: 2027-2029}
      - {assumption: tariff_change, set: 0, years: 2027-}
  claims_drift_action:
    parent: claims_drift
    description: Prices up 5% in 2028 and again in 2029; handling costs cut by 2%, then 4%.
    changes:
      - {assumption: price_action, set: 5%, years: 2028-2029}
      - {assumption: handling_rate, multiply: {2028: 0.98, 2029: 0.96}}
  claims_drift_segmented:
    parent: claims_drift
    description: A finer tariff, which raises only motor and home liability, the guarantees that lose most.
    changes:
      - {assumption: price_action, set: 12%, years: 2028-2029, nodes: [motor/liability, home/liability]}

  exceptional_claims:
    description: Loss ratios 40 points higher in 2027.
    changes:
      - {assumption: weather_loss_ratio, add: 40%, years: 2027}
  exceptional_claims_action:
    parent: exceptional_claims
    description: No dividend out of 2028 and 2029.
    changes:
      - {assumption: payout_rate, set: 0, years: 2028-2029}
  exceptional_claims_reinsured:
    parent: exceptional_claims
    description: A stop loss of 20 points above an 80% loss ratio, in force from 2027.
    changes:
      - {assumption: limit, set: 20%, years: 2027-, nodes: [stop_loss], known_from: 2026-12-31}
      - {assumption: premium_share, set: 1%, years: 2027-, nodes: [stop_loss], known_from: 2026-12-31}

  managed:
    description: The plan under the management rules, which hold here and in its descendants.
  managed_exceptional_claims:
    parent: managed
    description: Loss ratios 40 points higher in 2027, and what the rules do about it.
    changes:
      - {assumption: weather_loss_ratio, add: 40%, years: 2027}

  stop_loss_low:
    description: A candidate programme, with a stop loss of 20 points above a 75% loss ratio.
    changes:
      - {assumption: priority, set: 75%, nodes: [stop_loss], known_from: 2025-12-31}
      - {assumption: limit, set: 20%, nodes: [stop_loss], known_from: 2025-12-31}
      - {assumption: premium_share, set: 1.5%, nodes: [stop_loss], known_from: 2025-12-31}
  stop_loss_high:
    description: A candidate programme, with a stop loss of 20 points above an 80% loss ratio.
    changes:
      - {assumption: limit, set: 20%, nodes: [stop_loss], known_from: 2025-12-31}
      - {assumption: premium_share, set: 0.5%, nodes: [stop_loss], known_from: 2025-12-31}

  sales_up:
    description: Sales 10% higher from 2027.
    changes:
      - {assumption: sales_factor, set: 1.1, years: 2027-}

  rates_up:
    description: The standard formula's upward shock to interest rates comes true in 2027.
    changes:
      - {assumption: rate_shock, set: 1, years: 2027}
  rates_down:
    description: Its downward shock comes true in 2027.
    changes:
      - {assumption: rate_shock, set: -1, years: 2027}
  market_crash:
    description: In 2027 equities fall 35% and property 15%, and corporate spreads widen by 1.5 points.
    changes:
      - {assumption: equity_shock, set: -35%, years: 2027}
      - {assumption: property_shock, set: -15%, years: 2027}
      - {assumption: spread_shift, set: 1.5%, years: 2027}

  inflation_up:
    description: Inflation one point higher every year.
    changes:
      - {assumption: inflation, add: 1%}
  inflation_down:
    description: Inflation one point lower every year.
    changes:
      - {assumption: inflation, add: -1%}
  explicit_inflation:
    description: Home liability claims, stripped of the 2% that they hold, follow a forecast of medical inflation.
    changes:
      - {assumption: inflation, set: {history: medical_inflation, method: ucm, target: 2.5%}, nodes: [home/liability]}
  reflation:
    description: Inflation 1 point higher in 2026, fading out by 2045.
    changes:
      - {assumption: inflation, add: {2026: 1%, 2030: 0.75%, 2035: 0.5%, 2040: 0.25%, 2045: 0}, interpolate: yes}
  deflation:
    description: Inflation 1.25 points lower in 2026, fading out by 2045.
    changes:
      - {assumption: inflation, add: {2026: -1.25%, 2030: -0.94%, 2035: -0.63%, 2040: -0.31%, 2045: 0}, interpolate: yes}
  overheating:
    description: Inflation 2 points higher in 2026, fading out by 2045.
    changes:
      - {assumption: inflation, add: {2026: 2%, 2030: 1.5%, 2035: 1%, 2040: 0.5%, 2045: 0}, interpolate: yes}
  stagflation:
    description: Inflation 3 points higher in 2026, fading out by 2045.
    changes:
      - {assumption: inflation, add: {2026: 3%, 2030: 2.25%, 2035: 1.5%, 2040: 0.75%, 2045: 0}, interpolate: yes}
  stagflation_indexed:
    parent: stagflation
    description: A fifth of investments moves to index-linked bonds.
    changes:
      - {assumption: target_index_linked_bonds, set: 20%}
  stagflation_property:
    parent: stagflation
    description: A tenth of investments moves to property, whose prices follow the extra inflation.
    changes:
      - {assumption: target_property, set: 10%}
      - {assumption: property_growth, add: {2027: 2.8125%, 2030: 2.25%}, interpolate: yes}
