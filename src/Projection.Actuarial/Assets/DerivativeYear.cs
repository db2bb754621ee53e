using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Market;

namespace Projection.Actuarial.Assets;

/// <summary>A derivative after a year, and the cash that it gave, with interest to the year end.</summary>
internal readonly record struct AgedDerivative(DerivativeLine Line, double Cash);

/// <summary>Takes derivatives through a year whose shocks strike at its end.</summary>
/// <param name="Opening">The curves at its start.</param>
/// <param name="Closing">Those at its end.</param>
/// <param name="Exchange">The growth in value of the derivative's currency at the year end.</param>
/// <param name="EquityGrowth">The growth of equity prices during the year.</param>
/// <param name="EquityJump">Their further growth at the year end.</param>
internal readonly record struct DerivativeYear(
    CurvePair Opening,
    CurvePair Closing,
    double Exchange,
    double EquityGrowth,
    double EquityJump
)
{
    public AgedDerivative Age(DerivativeLine line) =>
        line.Contract.Type switch
        {
            DerivativeType.CurrencyForward => AgeForward(line),
            DerivativeType.InterestRateSwap => AgeSwap(line),
            _ => AgePut(line),
        };

    /// <summary>What 1 that is paid within the year has become at its end.</summary>
    private static double ToYearEnd(YieldCurve curve, double date) =>
        DerivativeLine.Discount(curve, date) / curve.Discount(1);

    private AgedDerivative AgeSwap(DerivativeLine line)
    {
        var notional = line.Notional * Exchange;
        var netInterest = notional * Math.Min(1, line.Term) * (line.FixedRate - Opening.Own.Forward(0));
        return new(line with { Notional = notional, Term = Math.Max(0, line.Term - 1) }, netInterest);
    }

    /// <summary>One that is renewed is rolled to the year end at forward rates, and so meets the shock.</summary>
    private AgedDerivative AgeForward(DerivativeLine line)
    {
        var later = line with { Notional = line.Notional * Exchange, Term = Math.Max(0, line.Term - 1) };
        if (later.IsLive)
        {
            return new(later, 0);
        }

        var meetsShock = line.Term == 1 || line.Contract.RenewalTerm is not null;
        var received = line.Price * ToYearEnd(Opening.Home, line.Term);
        var delivered = line.Notional * ToYearEnd(Opening.Own, line.Term) * (meetsShock ? Exchange : 1);
        var next = line.Contract.RenewalTerm is { } term ? (later with { Term = term }).Worth(0, Closing) : later;
        return new(next, received - delivered);
    }

    private AgedDerivative AgePut(DerivativeLine line)
    {
        var later = line with
        {
            Notional = line.Notional * EquityGrowth * EquityJump,
            Term = Math.Max(0, line.Term - 1),
        };
        if (later.IsLive)
        {
            return new(later, 0);
        }

        var settled = line.Term == 1 ? Math.Max(0, line.Price - later.Notional) : SettleEarly(line, later.Notional);
        if (line.Contract.RenewalTerm is not { } term)
        {
            return new(later, settled);
        }

        var next = later with { Term = term, Price = line.Contract.RenewalStrike * later.Notional };
        return new(next, settled - next.AsPut(Closing.Home).Value);
    }

    /// <summary>
    /// A put that expires within the year. If it is renewed, another is bought for the rest of that year.
    /// </summary>
    private double SettleEarly(DerivativeLine line, double coveredAtYearEnd)
    {
        var covered = line.Notional * Math.Pow(EquityGrowth, line.Term);
        var interest = ToYearEnd(Opening.Home, line.Term);
        var payoff = Math.Max(0, line.Price - covered);
        if (line.Contract.RenewalTerm is null)
        {
            return payoff * interest;
        }

        var strike = line.Contract.RenewalStrike * covered;
        var premium = new EquityPut(covered, strike / interest, line.Volatility * Math.Sqrt(1 - line.Term)).Value;
        return ((payoff - premium) * interest) + Math.Max(0, strike - coveredAtYearEnd);
    }
}
