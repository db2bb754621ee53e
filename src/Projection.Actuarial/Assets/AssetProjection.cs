using System.Runtime.InteropServices;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Assets;

/// <summary>
/// A portfolio on its way through one scenario, stepped from year end to year end. It belongs to one thread.
/// </summary>
internal sealed class AssetProjection
{
    private readonly AssetPortfolio portfolio;
    private readonly AssetLedger ledger;
    private readonly AssetClosing closing;
    private readonly MarketCurve[] curves;
    private readonly YearCurves[] yearCurves;
    private SpreadMoves spreadsSinceOpening;
    private int downgrade;
    private double propertyShocks;

    public AssetProjection(AssetPortfolio portfolio)
    {
        this.portfolio = portfolio;
        curves = new MarketCurve[portfolio.Curves.Count];
        yearCurves = new YearCurves[curves.Length];
        ledger = new(portfolio);
        Hedges = new(portfolio, curves);
        closing = new(portfolio, ledger, Hedges, curves);
        Restart();
    }

    /// <summary>The market curve of the reporting currency at this closing.</summary>
    public MarketCurve Curve => curves[0];

    /// <summary>
    /// What <see cref="Curve"/> would be without this year's shocks: the same object if there were none.
    /// </summary>
    public MarketCurve ExpectedCurve { get; private set; } = null!;

    public HedgeBook Hedges { get; }

    /// <summary>The credit quality steps that every rating has lost so far.</summary>
    public int Downgrade => downgrade;

    public double BookValue => ledger.Book + ledger.Cash + Hedges.Book;

    public double MarketValue => ledger.Value + ledger.Cash + Hedges.Value;

    /// <summary>The balance in the reporting currency; negative for an overdraft.</summary>
    public double Cash => ledger.Cash;

    public int Lines => ledger.Debts.Count + ledger.Priced.Length;

    /// <summary>The reporting currency, then the others of the portfolio.</summary>
    public IEnumerable<string> HeldCurrencies => portfolio.Index.Currencies;

    public double BookValueOf(AssetClass kind) => ledger.BookByClass[(int)kind] + (kind == AssetClass.Cash ? Cash : 0);

    public double MarketValueOf(AssetClass kind) =>
        ledger.ValueByClass[(int)kind] + (kind == AssetClass.Cash ? Cash : 0);

    /// <summary>Goes back to the opening date, so that a simulation needs no new projection for each path.</summary>
    public void Restart()
    {
        for (var i = 0; i < curves.Length; i++)
        {
            curves[i] = portfolio.Curves[i];
        }

        ExpectedCurve = curves[0];
        spreadsSinceOpening = default;
        downgrade = 0;
        propertyShocks = 1;
        ledger.Restart();
        Hedges.Restart();
    }

    /// <summary>
    /// Adds cash received at the year end, or takes out cash paid. It is invested or raised by the next year's trades.
    /// </summary>
    public void Post(double cash) => ledger.Cash += cash;

    /// <summary>Applies the shocks of a market at once, with no income, ageing or trade.</summary>
    public void MoveAtOnce(in MarketYear shocks, RuleSet rules)
    {
        for (var i = 0; i < curves.Length; i++)
        {
            curves[i] = curves[i].Shocked(shocks.RateShift, shockWeight: 0, rules);
        }

        InstantRepricing.Apply(ledger, shocks, curves);
        Hedges.MoveAtOnce(shocks);
        downgrade += shocks.Downgrade;
        propertyShocks *= MarketYear.Growth(shocks.PropertyShock);
    }

    /// <summary>Runs a year: income, amortisation and redemptions, then the year end's shocks, then trades.</summary>
    /// <param name="market">The year's markets.</param>
    /// <param name="midYearCashFlow">The net insurance cash flow received.</param>
    /// <param name="rules">The rules whose interest shock <see cref="MarketYear.RateShockWeight"/> refers to.</param>
    /// <param name="dated">The parts of that cash flow which fall on other days, and earn interest from then.</param>
    public AssetYear Step(
        in MarketYear market,
        double midYearCashFlow,
        RuleSet rules,
        ReadOnlySpan<DatedFlow> dated = default
    )
    {
        var year = new AssetYear { Expenses = market.ExpenseRate * Math.Max(0, MarketValue) };
        MoveCurves(market, rules);
        var riskFree = yearCurves[0].Rate;
        year.CashInterest =
            portfolio.Accounts.Interest(Cash, riskFree) + midYearCashFlow * (Math.Sqrt(1 + riskFree) - 1);
        foreach (var (amount, yearLeft) in dated)
        {
            year.CashInterest += amount * (Math.Pow(1 + riskFree, yearLeft) - Math.Sqrt(1 + riskFree));
        }

        year.ExpectedReturn = year.CashInterest - year.Expenses;
        ledger.Cash += midYearCashFlow + year.CashInterest - year.Expenses;

        var spreads = new SpreadMoves(
            market.GovernmentSpreadChange,
            market.CorporateSpreadChange,
            market.BreakEvenChange
        );
        StepDebts(market, spreads, ref year);
        portfolio.Migration?.Apply(ledger, market.DowngradeFactor ?? 1, curves, ref year);
        StepPriced(market, ref year);
        ledger.Cash += Hedges.Step(market, yearCurves, ref year);
        spreadsSinceOpening += spreads;
        downgrade += market.Downgrade;
        propertyShocks *= MarketYear.Growth(market.PropertyShock);

        ledger.Trade(market, spreadsSinceOpening, curves, ref year);
        return year;
    }

    /// <summary>
    /// Sets these against the investments in their currencies, in every <see cref="Risk"/> from now on. Their rise
    /// under the interest shocks is taken out of the reporting currency, to which the caller adds that of all
    /// liabilities.
    /// </summary>
    public void Match(ForeignLiability[] liabilities) => closing.Liabilities = liabilities;

    /// <summary>The market charges of the assets at this closing.</summary>
    /// <param name="rules">The rule set.</param>
    /// <param name="symmetricAdjustment">Of the equity shock.</param>
    /// <param name="participations">The value of subsidiaries that are held outside this portfolio.</param>
    /// <param name="ownGroup">The part of those, and of loans within the group, that bears concentration risk.</param>
    public AssetRisk Risk(
        RuleSet rules,
        double symmetricAdjustment,
        double participations = 0,
        NameExposure ownGroup = default
    ) => closing.Risk(rules, symmetricAdjustment, participations, ownGroup);

    /// <summary>
    /// Takes the last <see cref="Risk"/> again without a set of derivatives, or with them all. <see cref="Position"/>
    /// follows it.
    /// </summary>
    public AssetRisk RiskWithout(
        NettingSet? leftOut,
        RuleSet rules,
        double symmetricAdjustment,
        NameExposure ownGroup
    ) => closing.RiskWithout(leftOut, rules, symmetricAdjustment, ownGroup);

    /// <summary>
    /// What the last <see cref="Risk"/> summed, without those participations, and with the liabilities' rise under the
    /// interest shocks.
    /// </summary>
    public MarketPosition Position(InterestLoss liabilities, double participations) =>
        closing.Position(liabilities, participations);

    /// <summary>The assets' interest loss in each currency, for a group to pool.</summary>
    public IReadOnlyList<KeyValuePair<string, InterestLoss>> InterestLosses(RuleSet rules) =>
        closing.InterestLosses(rules);

    /// <summary>Every line as it stands, for a group to pool. This is much slower than <see cref="Risk"/>.</summary>
    public IReadOnlyList<MarketExposure> Exposures() => closing.Exposures(downgrade);

    /// <summary>The lines as they stand, stated as the holdings of a new opening date.</summary>
    /// <param name="opening">The holdings that the portfolio was built from.</param>
    public IEnumerable<ClosingHolding> Holdings(IReadOnlyList<Holding> opening) =>
        ClosingHolding.All(opening, portfolio, ledger, curves, downgrade, propertyShocks);

    /// <summary>Each account in credit. A bank may appear more than once.</summary>
    public IReadOnlyList<CashExposure> CashAtBank()
    {
        var exposures = new List<CashExposure>();
        portfolio.Accounts.AddExposures(Cash, downgrade, exposures);
        foreach (ref var line in ledger.Priced.AsSpan())
        {
            if (line is { Class: AssetClass.Cash, Value: > 0 })
            {
                exposures.Add(new(portfolio.AccountNames[line.Traits], line.Rating, line.Value));
            }
        }

        return exposures;
    }

    /// <summary>
    /// Each mortgage. Its collateral keeps its opening ratio to the loan, but for shocks to property.
    /// </summary>
    public IReadOnlyList<MortgageExposure> Mortgages() =>
        !portfolio.HasMortgages
            ? []
            :
            [
                .. ledger
                    .Debts.Where(line => line.Class == AssetClass.Mortgage)
                    .Select(line => new MortgageExposure(
                        line.Value,
                        line.Value * portfolio.Traits[line.Traits].Cover * propertyShocks
                    )),
            ];

    private void MoveCurves(in MarketYear market, RuleSet rules)
    {
        var home = curves[0];
        ExpectedCurve = home.Expected;
        for (var i = 0; i < curves.Length; i++)
        {
            var last = curves[i];
            curves[i] =
                i > 0 && last == home
                    ? curves[0]
                    : last.Expected.Shocked(market.RateShift, market.RateShockWeight, rules);
            yearCurves[i] = new(last.Curve, last.Curve.Forward(0), last.Expected.Curve, curves[i].Curve);
        }
    }

    private void StepDebts(in MarketYear market, SpreadMoves spreads, ref AssetYear year)
    {
        var expectedIndex = MarketYear.Growth(market.ExpectedInflation);
        var actualIndex = MarketYear.Growth(market.Inflation ?? market.ExpectedInflation);

        foreach (ref var line in CollectionsMarshal.AsSpan(ledger.Debts))
        {
            ref var curve = ref yearCurves[line.Currency];
            var openingBook = line.Book;
            var openingValue = line.Value;
            var (coupon, redemption, reinvested) = line.Age(
                curve.Opening.DiscountFactors,
                curve.Expected.DiscountFactors
            );
            var interest = reinvested * curve.Rate;
            var received = coupon + redemption + interest;
            year.Coupons += coupon;
            year.Redemptions += redemption;
            year.CashInterest += interest;
            year.Amortisation += line.Book + redemption - openingBook;

            var expected = (line.Value + received) * (line.IsIndexed ? expectedIndex : 1);
            if ((spreads.Apply(ref line) || curve.Actual != curve.Expected) && line.Schedule.Payments > 0)
            {
                line.Value = line.ValueOn(curve.Actual.DiscountFactors);
            }

            var index = line.IsIndexed ? actualIndex : 1;
            var exchange = market.GrowthOfCurrency(line.Currency);
            year.Indexation += (line.Book + received) * (index - 1);
            year.ExchangeResult += (line.Book + received) * index * (exchange - 1);
            year.ExpectedReturn += expected - openingValue;
            year.MarketEffect += (line.Value + received) * index * exchange - expected;
            line.Multiply(index * exchange);
            line.Rating = line.Rating.Lowered(market.Downgrade);
            ledger.Cash += received * index * exchange;
        }
    }

    private void StepPriced(in MarketYear market, ref AssetYear year)
    {
        foreach (ref var line in ledger.Priced.AsSpan())
        {
            var exchange = market.GrowthOfCurrency(line.Currency);
            double income = 0,
                expected,
                shock = 1;
            if (line.Class == AssetClass.Cash)
            {
                var interest = line.Value * (line.Interest ?? yearCurves[line.Currency].Rate);
                expected = line.Value + interest;
                year.CashInterest += interest;
                year.ExchangeResult += expected * (exchange - 1);
                line.Book = expected * exchange;
            }
            else if (line.Class == AssetClass.Property)
            {
                income = line.Value * market.RentYield;
                expected = line.Value * MarketYear.Growth(market.PropertyReturn);
                shock = MarketYear.Growth(market.PropertyShock);
                year.Rents += income;
            }
            else
            {
                income = line.Value * market.DividendYield;
                expected = line.Value * MarketYear.Growth(market.EquityReturn);
                shock = MarketYear.Growth(market.EquityShock);
                year.Dividends += income;
            }

            year.ExpectedReturn += expected + income - line.Value;
            line.Value = expected * shock * exchange;
            year.MarketEffect += line.Value - expected;
            line.Rating = line.Rating.Lowered(market.Downgrade);
            ledger.Cash += income;
        }
    }
}
