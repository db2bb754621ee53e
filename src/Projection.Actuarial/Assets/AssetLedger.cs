using System.Runtime.InteropServices;
using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Market;

namespace Projection.Actuarial.Assets;

/// <summary>The lines that a projection holds, their totals, and the trades that change them.</summary>
internal sealed class AssetLedger(AssetPortfolio portfolio)
{
    /// <summary>A class this close to its target, as a share of it, is on target but for rounding.</summary>
    private const double Noise = 1e-12;

    public List<DebtLine> Debts { get; } = new(portfolio.Debts.Length + portfolio.Orders.Length);

    public PriceLine[] Priced { get; } = new PriceLine[portfolio.Priced.Length];

    /// <summary>The balance in the reporting currency, which the totals below leave out.</summary>
    public double Cash { get; set; }

    public double[] BookByClass { get; } = new double[AssetClasses.Count];

    public double[] ValueByClass { get; } = new double[AssetClasses.Count];

    public double Book { get; private set; }

    public double Value { get; private set; }

    public void Restart()
    {
        Debts.Clear();
        Debts.AddRange(portfolio.Debts);
        portfolio.Priced.CopyTo(Priced);
        Cash = portfolio.Accounts.Opening;
        Total();
    }

    /// <summary>
    /// Sells the same share of every line of a class above its target, and buys the classes below theirs.
    /// </summary>
    public void Trade(in MarketYear market, SpreadMoves spreadsSinceOpening, MarketCurve[] curves, ref AssetYear year)
    {
        Span<double> values = stackalloc double[AssetMix.Classes + 1],
            targets = stackalloc double[AssetMix.Classes + 1],
            kept = stackalloc double[AssetMix.Classes + 1];
        ValueByGroup(values);
        market.Target.Allocate(values, portfolio.OpeningMix, targets);
        kept.Fill(1);
        for (var i = 0; i < (int)BroadClass.Cash; i++)
        {
            kept[i] = targets[i] < values[i] * (1 - Noise) ? targets[i] / values[i] : 1;
        }

        Sell(kept, ref year);
        foreach (ref readonly var order in portfolio.Orders)
        {
            if (targets[(int)order.Group] > values[(int)order.Group] * (1 + Noise))
            {
                var amount = order.Share * (targets[(int)order.Group] - values[(int)order.Group]);
                Buy(order, amount, market, spreadsSinceOpening, curves[order.Bond.Currency].Curve);
                year.Purchases += amount;
            }
        }

        Cash += year.Sales - year.Purchases;
        Total();
    }

    private void ValueByGroup(Span<double> values)
    {
        values[(int)BroadClass.Cash] = Cash;
        foreach (ref var line in CollectionsMarshal.AsSpan(Debts))
        {
            values[(int)line.Group] += line.Value;
        }

        foreach (ref var line in Priced.AsSpan())
        {
            values[(int)line.Group] += line.Value;
        }
    }

    /// <summary>Also drops the bonds that are redeemed or sold out.</summary>
    private void Sell(ReadOnlySpan<double> kept, ref AssetYear year)
    {
        var debts = CollectionsMarshal.AsSpan(Debts);
        var count = 0;
        foreach (ref var line in debts)
        {
            var share = kept[(int)line.Group];
            year.Sales += (1 - share) * line.Value;
            year.RealisedGains += (1 - share) * (line.Value - line.Book);
            line.Multiply(share);
            if (line.IsPool || (line.Schedule.Payments > 0 && share > 0))
            {
                debts[count++] = line;
            }
        }

        CollectionsMarshal.SetCount(Debts, count);
        foreach (ref var line in Priced.AsSpan())
        {
            var share = kept[(int)line.Group];
            year.Sales += (1 - share) * line.Value;
            year.RealisedGains += (1 - share) * (line.Value - line.Book);
            line.Book *= share;
            line.Value *= share;
        }
    }

    private void Buy(
        in AssetPortfolio.Order order,
        double amount,
        in MarketYear market,
        SpreadMoves spreadsSinceOpening,
        YieldCurve curve
    )
    {
        if (order.Line is not { } standing)
        {
            var bond = order.Bond;
            var term =
                order.Group == BroadClass.Deposits ? 1 : market.ReinvestmentTerm ?? MarketYear.DefaultReinvestmentTerm;
            bond.Schedule =
                term >= 1 && term <= curve.Years
                    ? new(term, 1, 1)
                    : throw new ArgumentException(
                        $"The reinvestment term is {term} years, outside the curve's 1 to {curve.Years}.",
                        nameof(market)
                    );
            if (bond.IsIndexed && !order.HasSpread)
            {
                // No opening price tells the inflation that such bonds hold, so it is the expected one.
                bond.SpreadFactor = 1 + market.ExpectedInflation;
                spreadsSinceOpening = spreadsSinceOpening with { BreakEven = 0 };
            }

            spreadsSinceOpening.Apply(ref bond);
            bond.Buy(amount, curve.DiscountFactors);
            Debts.Add(bond);
        }
        else if (order.Bond.IsPool)
        {
            CollectionsMarshal.AsSpan(Debts)[standing].Buy(amount, curve.DiscountFactors);
        }
        else
        {
            Priced[standing].Book += amount;
            Priced[standing].Value += amount;
        }
    }

    public void Total()
    {
        Array.Clear(BookByClass);
        Array.Clear(ValueByClass);
        foreach (ref var line in CollectionsMarshal.AsSpan(Debts))
        {
            BookByClass[(int)line.Class] += line.Book;
            ValueByClass[(int)line.Class] += line.Value;
        }

        foreach (ref var line in Priced.AsSpan())
        {
            BookByClass[(int)line.Class] += line.Book;
            ValueByClass[(int)line.Class] += line.Value;
        }

        Book = 0;
        Value = 0;
        for (var i = 0; i < AssetClasses.Count; i++)
        {
            Book += BookByClass[i];
            Value += ValueByClass[i];
        }
    }
}
