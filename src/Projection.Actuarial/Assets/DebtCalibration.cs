using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Assets;

/// <summary>
/// Finds the spread that explains a holding's market value on the opening curve, and the yield that explains its book
/// value.
/// </summary>
internal sealed class DebtCalibration
{
    /// <summary>A portfolio this short is redeemed within the year, so it is no pool.</summary>
    private const double ShortestPool = 1;

    private readonly YieldCurve curve;
    private readonly double[] timeWeighted;

    public DebtCalibration(YieldCurve curve)
    {
        this.curve = curve;
        timeWeighted = new double[curve.Years + 1];
        BondPricing.WeighByTime(curve.DiscountFactors, timeWeighted);
    }

    public double Duration(in DebtLine line) => line.Duration(curve, timeWeighted);

    public DebtLine Fit(Holding holding)
    {
        if (holding.YearsNeeded() > curve.Years)
        {
            throw new ArgumentException(
                $"'{holding.Name}' needs a curve of {holding.YearsNeeded()} years, and its curve has {curve.Years}.",
                nameof(holding)
            );
        }

        if (holding is { Maturity: null, Duration: > ShortestPool and var duration })
        {
            var pool = Fit(holding, Schedule.Build(TermOf(holding, duration), hasAccruedInterest: false));
            return pool with { IsPool = true, DurationFactor = duration };
        }

        var hasAccruedInterest =
            holding is { Maturity: not null, Coupon: not null, Class: not (AssetClass.Deposit or AssetClass.Mortgage) };
        var schedule = Schedule.Build(holding.Maturity ?? holding.Duration ?? 1, hasAccruedInterest) with
        {
            IsAmortising = holding.IsAmortising,
            IsFloating = holding.IsFloating,
        };
        var line = Fit(holding, holding.Call is { } call ? schedule.CallableFrom(call) : schedule);
        line.BookYield =
            line.Nominal > 0 ? BondPricing.SolveYield(line.Schedule, line.Coupon, line.Book / line.Nominal) : 0;
        if (holding.Duration is { } stated && Duration(line) is > 0 and var computed)
        {
            line.DurationFactor = stated / computed;
        }

        return line;
    }

    /// <summary>The same debt at the same spread, valued on another curve. Its book value stays.</summary>
    public Holding Repriced(Holding holding, YieldCurve other)
    {
        var line = Fit(holding);
        return line.Value > 0
            ? holding with
            {
                MarketValue = line.ValueOn(other.DiscountFactors),
                BookValue = line.Book,
                Nominal = line.Nominal,
                Coupon = line.Coupon,
            }
            : holding;
    }

    /// <summary>The term of the one bond that has a pool's duration.</summary>
    private double TermOf(Holding holding, double duration)
    {
        var term = new Bracket(ShortestPool, BondPricing.LongestTerm(duration));
        for (var step = 0; step < 30; step++)
        {
            var bond = Fit(holding, Schedule.Build(term.Middle, hasAccruedInterest: false));
            term.Halve(isAboveMiddle: Duration(bond) < duration);
        }

        return term.High;
    }

    private DebtLine Fit(Holding holding, Schedule schedule)
    {
        var book = holding.BookValue ?? holding.MarketValue;
        var line = new DebtLine
        {
            Class = holding.Class,
            Rating = holding.Rating,
            IsIndexed = holding.IsIndexed || holding.Class == AssetClass.IndexLinkedBond,
            Schedule = schedule,
            Nominal = holding.Nominal ?? (book >= holding.MarketValue / 10 ? book : holding.MarketValue),
            Book = book,
            Value = holding.MarketValue,
            SpreadFactor = 1,
            Scale = 1,
            DurationFactor = 1,
        };

        // Without a coupon the line earns the risk-free rate, unless it is priced below a zero-coupon bond, which it
        // then is.
        if (
            holding.Coupon is null
            && !line.IsIndexed
            && line.Value > 0
            && line.Value >= Math.Min(line.Nominal, line.ValueOn(curve.DiscountFactors))
        )
        {
            line.ResetCoupon(curve.DiscountFactors);
        }
        else if (line.Nominal > 0)
        {
            line.Coupon = holding.Coupon ?? 0;
            line.SpreadFactor = BondPricing.SolveFactor(
                curve.DiscountFactors,
                schedule,
                line.Coupon,
                line.Value / line.Nominal
            );
            line.Scale = line.Value / line.ValueOn(curve.DiscountFactors);
        }

        // A line worth nothing pays nothing, and its book value is written off by its maturity.
        return line.Value > 0 ? line : line with { Nominal = 0, Scale = 1, SpreadFactor = 1 };
    }
}
