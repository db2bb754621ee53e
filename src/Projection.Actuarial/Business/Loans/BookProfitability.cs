using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Business.Loans;

/// <summary>
/// What the value of a book depends on, besides its policies and their basis. Series go by plan year.
/// </summary>
internal sealed record ValueBasis(YieldCurve Curve, RuleSet Rules)
{
    public OpeningReserves Opening { get; init; } = new();

    /// <summary>
    /// The curve without volatility adjustment, which discounts the risk margin. By default there is no adjustment.
    /// </summary>
    public YieldCurve? BasicCurve { get; init; }

    public Rates InvestmentYield { get; init; } = 0;

    public Rates InvestmentExpenseRate { get; init; } = 0;

    public Rates TaxRate { get; init; } = 0;

    public bool CarriesTaxLosses { get; init; }

    /// <summary>A fixed yearly charge on the SCR, in place of the forward rate less the yield.</summary>
    public double? CapitalCharge { get; init; }

    public OperationalBasis OperationalBasis { get; init; }

    public ScrProjection ScrProjection { get; init; }

    public Rates NetYield =>
        new(
            0,
            [
                .. Enumerable
                    .Range(
                        0,
                        Math.Max(
                            InvestmentYield.From + InvestmentYield.Values.Length,
                            InvestmentExpenseRate.From + InvestmentExpenseRate.Values.Length
                        )
                    )
                    .Select(year => InvestmentYield[year] - InvestmentExpenseRate[year]),
            ]
        );
}

/// <summary>What a book earns, and on how much capital. A ratio on zero is undefined.</summary>
/// <param name="Pvfp">The present value of net results.</param>
/// <param name="CostOfCapital">Negative when it is a cost.</param>
/// <param name="DiscountedScr">The sum of the SCRs of all dates, discounted.</param>
internal sealed record LoanIndicators(
    double FirstNetResult,
    double BestEstimate,
    double Scr,
    double RiskMargin,
    double CombinedRatio,
    double Pvfp,
    double CostOfCapital,
    double DiscountedScr
)
{
    public double Vif => Pvfp + CostOfCapital;

    public double Rorac => LoanAccounts.Ratio(Pvfp, DiscountedScr);

    public double VifOverScr => LoanAccounts.Ratio(Vif, DiscountedScr);
}

/// <summary>A book valued on its own, to its extinction.</summary>
internal sealed class BookProfitability
{
    private readonly RunOffDiscounts discounts;

    public BookProfitability(LoanTotals totals, LoanBasis basis, ValueBasis value)
    {
        Totals = totals;
        Accounts = LoanAccounts.Prepare(totals.Lines, basis, value.Opening, value.NetYield);
        discounts = new(value.Curve, Years, basis.FlowTiming);
        Tax = LoanAccounts.Tax(Accounts, value.TaxRate, value.CarriesTaxLosses);
        Paths = new(Accounts, totals.Shocks, discounts, value.Rules, value.OperationalBasis);
        Scr = value.ScrProjection == ScrProjection.Exact ? Paths.Exact() : Paths.ByDrivers();

        Indicators = new(
            FirstNetResult: NetResult(1),
            BestEstimate: BestEstimate(null, 0),
            Scr: Scr[0].Total,
            RiskMargin: Margin(value),
            CombinedRatio: DiscountedCombinedRatio(),
            Pvfp: PresentValue(NetResult),
            CostOfCapital: Dates.Sum(date => Scr[date].Total * DiscountedReturnOnCapital(value, date)),
            DiscountedScr: Dates.Sum(date => Scr[date].Total * discounts.YearEnd(date))
        );
    }

    private IEnumerable<int> Dates => Enumerable.Range(0, Years);

    /// <summary>
    /// The sums of the policies, whose reserves at date 0 are the projected ones and not the booked ones.
    /// </summary>
    public LoanTotals Totals { get; }

    public LoanLines Accounts { get; }

    public int Years => Accounts.Years;

    /// <summary>By year from 0.</summary>
    public double[] Tax { get; }

    /// <summary>By date, by the chosen method.</summary>
    public LoanScr[] Scr { get; }

    public ScrPath Paths { get; }

    public LoanIndicators Indicators { get; }

    public static BookProfitability Measure(LoanPolicy[] policies, LoanBasis basis, ValueBasis value, Workload workload)
    {
        var dates = value.ScrProjection == ScrProjection.Exact ? ShockDates.All : ShockDates.Opening;
        return new(
            new LoanRun(policies, basis, value.Rules.Block<LifeShocks>(), value.Curve, dates).Project(workload),
            basis,
            value
        );
    }

    public double NetResult(int year) => Accounts.InYear(null, LoanLine.TechnicalResult, year) - Tax[year];

    public double BestEstimate(Cover? cover, int date, bool gross = false) =>
        discounts.Value(Accounts.Series(cover, gross ? LoanLine.GrossOutgo : LoanLine.NetOutgo).AsSpan(date), date);

    /// <summary>The year's net result over its opening SCR.</summary>
    public double OneYearRorac(int year) => LoanAccounts.Ratio(NetResult(year), Scr[year - 1].Total);

    private double PresentValue(Func<int, double> ofYear) =>
        discounts.Value([.. Dates.Select(date => ofYear(date + 1))], 0);

    private double Margin(ValueBasis value) =>
        RiskMargin.FromRunOff(
            value.Rules,
            Array.ConvertAll(Scr, scr => scr.Total),
            (value.BasicCurve ?? value.Curve).DiscountFactors[1..]
        );

    private double DiscountedCombinedRatio()
    {
        var charges = PresentValue(year => LoanAccounts.NetCharges(Accounts, null, year));
        var premiums = PresentValue(year => Accounts.InYear(null, LoanLine.NetPremium, year));
        return LoanAccounts.Ratio(charges, premiums);
    }

    /// <summary>
    /// What holding one unit of capital for the year after a date is worth today. It is negative where it costs.
    /// </summary>
    private double DiscountedReturnOnCapital(ValueBasis value, int date)
    {
        if (value.CapitalCharge is { } charge)
        {
            return -charge * discounts.YearEnd(date + 1);
        }

        var spread = value.Curve.Forward(date) - value.InvestmentYield[date + 1];
        return spread * (1 - value.TaxRate[date + 1]) * discounts.YearEnd(date);
    }
}
