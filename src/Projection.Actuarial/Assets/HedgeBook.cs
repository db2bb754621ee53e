using Projection.Actuarial.Solvency.Counterparty;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Assets;

/// <summary>
/// The derivatives with one counterparty on the same terms, which offset each other if it defaults.
/// </summary>
internal readonly record struct NettingSet(
    string Counterparty,
    Rating Rating,
    DerivativeKind Clearing,
    double CollateralShare
)
{
    public static NettingSet For(Derivative contract) =>
        new(contract.Counterparty, contract.Rating, contract.Clearing, contract.CollateralShare);

    public bool Holds(Derivative contract) =>
        string.Equals(Counterparty, contract.Counterparty, StringComparison.OrdinalIgnoreCase)
        && this == (For(contract) with { Counterparty = Counterparty });
}

/// <summary>
/// The derivatives of a projection. They are carried at market value in the statutory accounts too.
/// </summary>
/// <param name="curves">The projection's current curves, by currency.</param>
internal sealed class HedgeBook(AssetPortfolio portfolio, MarketCurve[] curves)
{
    private readonly DerivativeLine[] lines = new DerivativeLine[portfolio.Derivatives.Length];

    /// <summary>Those that the counterparties owe, less those that are owed to them.</summary>
    public double Value { get; private set; }

    public double Book { get; private set; }

    public bool IsEmpty => lines.Length == 0;

    public void Restart()
    {
        portfolio.Derivatives.CopyTo(lines, 0);
        Value = 0;
        Book = 0;
        foreach (var line in lines)
        {
            Value += line.Contract.MarketValue;
            Book += line.Contract.BookValue ?? line.Contract.MarketValue;
        }
    }

    /// <summary>Revalues the contracts after an instant move, once the curves have moved. Book values stay.</summary>
    public void MoveAtOnce(in MarketYear shocks)
    {
        Value = 0;
        foreach (ref var line in lines.AsSpan())
        {
            var isPut = line.Contract.Type == DerivativeType.EquityPut;
            var growth = isPut ? MarketYear.Growth(shocks.EquityShock) : shocks.GrowthOfCurrency(line.Currency);
            line = line with { Notional = line.Notional * growth };
            Value += LegsOf(line).Value;
        }
    }

    /// <summary>Runs a year, once the curves have moved, and returns the cash received.</summary>
    public double Step(in MarketYear market, ReadOnlySpan<YearCurves> yearCurves, ref AssetYear year)
    {
        var cash = 0.0;
        var value = 0.0;
        var expected = 0.0;
        var home = yearCurves[0];
        foreach (ref var line in lines.AsSpan())
        {
            if (!line.IsLive)
            {
                continue;
            }

            var own = yearCurves[line.Currency];
            var calm = new DerivativeYear(
                Opening: new(home.Opening, own.Opening),
                Closing: new(home.Expected, own.Expected),
                Exchange: 1,
                EquityGrowth: MarketYear.Growth(market.EquityReturn),
                EquityJump: 1
            );
            var actual = calm with
            {
                Closing = new(home.Actual, own.Actual),
                Exchange = market.GrowthOfCurrency(line.Currency),
                EquityJump = MarketYear.Growth(market.EquityShock),
            };
            var foreseen = calm.Age(line);
            var aged = actual.Age(line);
            var closingValue = aged.Line.LegsOn(actual.Closing).Value;
            var foreseenTotal = foreseen.Cash + foreseen.Line.LegsOn(calm.Closing).Value;
            year.MarketEffect += aged.Cash + closingValue - foreseenTotal;
            expected += foreseenTotal;
            cash += aged.Cash;
            value += closingValue;
            line = aged.Line;
        }

        year.ExpectedReturn += expected - Value;
        year.DerivativeResult = cash + value - Book;
        Value = value;
        Book = value;
        return cash;
    }

    /// <summary>Adds what the recognised part of each hedge does under the shocks of the market module.</summary>
    /// <param name="losses">By currency, the losses under the interest shocks.</param>
    /// <param name="leftOut">Hedges to do without.</param>
    public void AddTo(MarketTally tally, Span<InterestLoss> losses, RuleSet rules, NettingSet? leftOut)
    {
        foreach (var line in lines)
        {
            if (!line.IsLive || leftOut?.Holds(line.Contract) == true)
            {
                continue;
            }

            var home = curves[0].Under(rules);
            var own = curves[line.Currency].Under(rules);
            var now = LegsOf(line);
            var up = line.LegsOn(new(home.MarketUp, own.MarketUp));
            var down = line.LegsOn(new(home.MarketDown, own.MarketDown));
            var share = line.Recognised;
            losses[0] += new InterestLoss(share * (now.Home - up.Home), share * (now.Home - down.Home));
            losses[line.Currency] += new InterestLoss(share * (now.Own - up.Own), share * (now.Own - down.Own));
            tally.AddCurrencyHedge(line.Currency, share * now.Own);
            if (line.Contract.Type == DerivativeType.EquityPut)
            {
                tally.AddPut(line.AsPut(curves[0].Curve).Times(share));
            }
        }
    }

    /// <summary>Each netting set that has a contract in force, with its value.</summary>
    public List<(NettingSet Set, double Value)> NettingSets()
    {
        var sets = new List<(NettingSet Set, double Value)>();
        foreach (var line in lines.Where(line => line.IsLive))
        {
            var value = LegsOf(line).Value;
            var place = sets.FindIndex(known => known.Set.Holds(line.Contract));
            if (place < 0)
            {
                sets.Add((NettingSet.For(line.Contract), value));
            }
            else
            {
                sets[place] = (sets[place].Set, sets[place].Value + value);
            }
        }

        return sets;
    }

    /// <summary>The contracts in force, as a user would state them now.</summary>
    public IEnumerable<Derivative> InForce(int downgrade) =>
        lines
            .Where(line => line.IsLive)
            .Select(line =>
                line.Contract with
                {
                    Notional = line.Notional,
                    Maturity = line.Term,
                    MarketValue = LegsOf(line).Value,
                    BookValue = null,
                    Strike = line.Contract.Type == DerivativeType.EquityPut ? line.Price / line.Notional : 1,
                    Rating = line.Contract.Rating.Lowered(downgrade),
                }
            );

    private DerivativeLegs LegsOf(DerivativeLine line) =>
        line.LegsOn(new(curves[0].Curve, curves[line.Currency].Curve));
}
