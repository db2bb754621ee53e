# The captive of L. Agosta's actuarial dissertation (Strasbourg, 2014). Its premiums, loss ratios, expenses, stop loss, curve and
# assets are the published ones. Patterns, reserves, the mix of lines, exposures and priorities after 2015 are assumed.
#
# It opens with an SCR of 3.47 million, where the dissertation prints 5.06. Its stop loss cuts the catastrophe charge to 0.50 against
# a printed 4.64 (2.83 of SCR), its AAA bank has the regulation's lower probability of default (0.39), and its deferred tax is smaller,
# so it absorbs less of the loss (-1.57). With those three as printed, the SCR is 5.12: see docs/accepted-business.md.
name: A captive reinsurer
description: >-
  Five portfolios accepted from a group's insurers by one-year treaties, under one stop loss.
  The command `projection cohorts` shows it in run-off and by cover year.
valuation_date: 2012-12-31
horizon: 8

entities:
  captive:
    undertaking: reinsurer
    rules: "2015"
    levels: [portfolio, line]
    tax_rate: 29.22%
    index_base: opening
    risk_margin_method: duration
    opening_equity: 11085696
    opening_receivables: 2296320
    opening_other_assets: 279062
    opening_other_liabilities: 1641169
    receivables_rate: 21.8%
    other_liabilities_rate: 15.6%

    # Every portfolio pays its claims, and its share of the expenses, along these patterns.
    pattern: [0.76, 0.205, 0.022, 0.009, 0.004]
    past_pattern: [0, 0.79916, 0.13517, 0.04579, 0.01509, 0.00479]
    cover_year_expense: 985904.5

    segments:
      property:
        description: Non-proportional cover of the group's buildings and vehicles.
        kind: accepted
        line_of_business: np_property
        loss_ratio: {history: loss_ratio_a, method: mean}
        opening_reserves: {2012: 304919}
      cards_b:
        description: Covers sold with credit cards. It is shrinking.
        loss_ratio: {history: loss_ratio_b, method: mean}
        opening_reserves: {value: {2012: 137685}, key: key_mix}
        segments:
          financial_loss: {kind: accepted, line_of_business: miscellaneous, key_mix: 0.82}
          medical: {kind: accepted, line_of_business: medical_expense, key_mix: 0.18}
      cards_c:
        description: The largest card portfolio, which makes a loss.
        loss_ratio: {history: loss_ratio_c, method: mean}
        opening_reserves: {value: {2012: 1768114}, key: key_mix}
        segments:
          financial_loss: {kind: accepted, line_of_business: miscellaneous, key_mix: 0.45}
          liability: {kind: accepted, line_of_business: general_liability, key_mix: 0.05}
          medical: {kind: accepted, line_of_business: medical_expense, key_mix: 0.5}
      cards_d:
        description: The youngest card portfolio, and the most profitable.
        kind: accepted
        line_of_business: miscellaneous
        loss_ratio: {history: loss_ratio_d, method: mean}
        opening_reserves: {2012: 178123}
      other:
        kind: accepted
        line_of_business: miscellaneous
        written_premium: 150440
        loss_ratio: {history: loss_ratio_b, method: mean}

    treaties:
      # The loss ratios are already net of these layers, so only their premiums are stated.
      cards_b_layers: {type: rates, covers: [cards_b], claims_share: 0, reinsurer: Layer reinsurer, reinsurer_rating: A}
      cards_c_layers: {type: rates, covers: [cards_c], claims_share: 0, reinsurer: Layer reinsurer, reinsurer_rating: A}
      stop_loss:
        type: stop_loss
        flat_premium: 2125000
        stop_loss_unit: amount
        stop_loss_base: paid
        limit: 10000000
        term_limit: 20000000
        term_years: 5
        term_years_left: 2

tables:
  assumptions: [plan.csv, opening.csv]
  histories: histories.csv
  curve: curve.csv
  curve_settings:
    - {instrument: zero, ufr: 4.2%, last_liquid_point: 20, convergence_point: 30}
  holdings:
    - {name: Deposits and cash, class: cash, issuer: Group bank, rating: AAA, market_value: 12540324}
  reinsurers:
    - {treaty: stop_loss, reinsurer: Lead reinsurer, rating: AA, share: 60%}
    - {treaty: stop_loss, reinsurer: Following reinsurer, rating: A, share: 40%}
  debtors:
    - {name: Cedant B, rating: A, share: 59.8%}
    - {name: Cedant C, rating: A, share: 2%}
    - {name: Cedant D, rating: A, share: 36%}
  exposures:
    - {node: property, peril: np_property, amount: 2209966}
    - {node: cards_b/financial_loss, peril: other, group: miscellaneous, amount: 641704}
    - {node: cards_c/financial_loss, peril: other, group: miscellaneous, amount: 2200704}
    - {node: cards_d, peril: other, group: miscellaneous, amount: 4211000}
    - {node: cards_c/liability, peril: liability, group: other_direct_and_proportional, amount: 244523, limit: 500000}
    - {node: cards_c/medical, peril: pandemic, group: hospital, amount: 0, count: 330000}    # only accidents are covered
    - {node: cards_c/medical, peril: mass_accident, country: FR, group: medical_treatment, amount: 200, count: 330000}

# Each stress is known from the valuation date, so the premium provision before a stressed cover year already holds it.
scenarios:
  run_off:
    description: Nothing is written after the treaties already bound for 2013.
    changes:
      - {assumption: last_cover_year, set: 2013}
  loss_ratios:
    description: >-
      Every loss ratio is half as high again. The stop loss takes most of the extra claims, until its term limit runs out.
    changes:
      - {assumption: loss_ratio, multiply: 1.5, known_from: 2012-12-31}
  premium_moves:
    description: From 2014 a fifth of portfolio C's cardholders move to the other card portfolios.
    changes:
      - {assumption: written_premium, multiply: 0.8, nodes: [cards_c], years: 2014-, known_from: 2012-12-31}
      - {assumption: written_premium, multiply: 1.22, nodes: [cards_b, cards_d], years: 2014-, known_from: 2012-12-31}
  reputation:
    description: From 2014 card premiums are 35% lower. Expenses and retrocession cost as much as before.
    changes:
      - {assumption: written_premium, multiply: 0.65, nodes: [cards_b, cards_c, cards_d], years: 2014-, known_from: 2012-12-31}
  reputation_costs_follow:
    parent: reputation
    description: The same, with expenses and retrocession premiums falling as premium does.
    changes:
      - {assumption: cover_year_expense, multiply: 0.72, years: 2014-, known_from: 2012-12-31}
      - {assumption: flat_premium, multiply: 0.72, nodes: [stop_loss], years: 2014-, known_from: 2012-12-31}
      - {assumption: flat_premium, multiply: 0.65, nodes: [cards_b_layers, cards_c_layers], years: 2014-, known_from: 2012-12-31}
  best_portfolio_shrinks:
    description: From 2014 portfolio D alone loses half of its premium.
    changes:
      - {assumption: written_premium, multiply: 0.5, nodes: [cards_d], years: 2014-, known_from: 2012-12-31}
  expenses:
    description: Management expenses double, and from 2014 so does the price of the stop loss.
    changes:
      - {assumption: cover_year_expense, add: 886235.5, known_from: 2012-12-31}
      - {assumption: flat_premium, multiply: 2, nodes: [stop_loss], years: 2014-, known_from: 2012-12-31}
  property_2015:
    description: The property loss ratio of 2015 is four times its mean.
    changes:
      - {assumption: loss_ratio, multiply: 4, nodes: [property], years: 2015, known_from: 2012-12-31}
  property_2015_accounting_year:
    parent: property_2015
    description: The same, with a stop loss on each calendar year's payments.
    changes:
      - {assumption: basis, set: accounting_year}
  no_stop_loss:
    description: The stop loss is not renewed after 2014.
    changes:
      - {assumption: placed_share, set: 0, nodes: [stop_loss], years: 2015-, known_from: 2012-12-31}
