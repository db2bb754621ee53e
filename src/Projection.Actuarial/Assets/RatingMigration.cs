using System.Runtime.InteropServices;
using Projection.Actuarial.Solvency.Market;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Assets;

/// <summary>What becomes of the bonds of one rating within a year.</summary>
/// <param name="Probabilities">Of each rating from AAA to CCC, then of default. They add to 1.</param>
/// <param name="Spread">The usual spread of that rating. Only the differences between ratings count.</param>
/// <param name="Recovery">The share of its nominal that a bond pays on default.</param>
internal sealed record RatingTransition(double[] Probabilities, double Spread, double Recovery);

/// <summary>
/// Spreads each rated corporate bond over the ratings by a transition matrix, as if it were many small ones.
/// </summary>
/// <param name="rows">One for each rating from AAA to CCC.</param>
internal sealed class RatingMigration(RatingTransition[] rows)
{
    /// <summary>The place of default among the probabilities.</summary>
    public const int Default = (int)Rating.Ccc + 1;

    /// <summary>
    /// The probabilities with those of downgrade and default multiplied, at most until no bond keeps its rating.
    /// </summary>
    public void Shares(Rating rating, double factor, Span<double> shares)
    {
        var from = (int)rating;
        var worse = 0.0;
        rows[from].Probabilities.CopyTo(shares);
        for (var to = from + 1; to <= Default; to++)
        {
            worse += shares[to];
        }

        factor = worse > 0 ? Math.Min(factor, 1 + (shares[from] / worse)) : 1;
        shares[from] = Math.Max(0, shares[from] + ((1 - factor) * worse));
        for (var to = from + 1; to <= Default; to++)
        {
            shares[to] *= factor;
        }
    }

    /// <summary>
    /// A year end's moves. What the matrix as stated costs is part of the expected return, and the rest is a market
    /// effect.
    /// </summary>
    public void Apply(AssetLedger ledger, double factor, MarketCurve[] curves, ref AssetYear year)
    {
        Span<double> shares = stackalloc double[Default + 1];
        var moved = new List<DebtLine>();
        var places = new Dictionary<(int, Rating, Schedule, double), int>();
        foreach (var (place, line) in ledger.Debts.Index().Where(entry => Migrates(entry.Item)).ToList())
        {
            var row = rows[(int)line.Rating];
            Shares(line.Rating, factor, shares);
            var recovered = Math.Min(row.Recovery * line.Nominal, line.Value);
            var expected = row.Probabilities[Default] * (recovered - line.Value);
            var actual = shares[Default] * (recovered - line.Value);
            ledger.Cash += shares[Default] * recovered;
            year.RealisedGains += shares[Default] * (recovered - line.Book);
            for (var to = Rating.Aaa; to <= Rating.Ccc; to++)
            {
                if (to != line.Rating && row.Probabilities[(int)to] > 0 && line.Nominal > 0)
                {
                    var part = Rerated(line, to, curves);
                    expected += row.Probabilities[(int)to] * (part.Value - line.Value);
                    actual += shares[(int)to] * (part.Value - line.Value);
                    part.Multiply(shares[(int)to]);
                    moved.Add(part);
                }
            }

            year.ExpectedReturn += expected;
            year.MarketEffect += actual - expected;
            CollectionsMarshal.AsSpan(ledger.Debts)[place].Multiply(shares[(int)line.Rating]);
            places.TryAdd(KindOf(line), place);
        }

        foreach (var part in moved.Where(part => part.Nominal > 0))
        {
            if (places.TryAdd(KindOf(part), ledger.Debts.Count))
            {
                ledger.Debts.Add(part);
            }
            else
            {
                Join(ref CollectionsMarshal.AsSpan(ledger.Debts)[places[KindOf(part)]], part, curves);
            }
        }
    }

    private static bool Migrates(DebtLine line) =>
        line.Class.IsPrivateBond() && line is { Rating: not Rating.Unrated, Schedule.Payments: > 0 };

    /// <summary>The parts of one bond or pool that have one rating are kept as one line.</summary>
    private static (int, Rating, Schedule, double) KindOf(in DebtLine line) =>
        (line.Traits, line.Rating, line.Schedule, line.IsPool ? 0 : line.Coupon);

    private static void Join(ref DebtLine line, in DebtLine part, MarketCurve[] curves)
    {
        line.Nominal += part.Nominal;
        line.Book += part.Book;
        line.Value += part.Value;
        var factors = curves[line.Currency].Curve.DiscountFactors;
        if (line.IsPool)
        {
            line.ResetCoupon(factors);
        }
        else if (line.ValueOn(factors) is > 0 and var modelled)
        {
            // Their spreads differ only if a downgrade of all holdings brought them to one rating.
            line.Scale *= line.Value / modelled;
        }
    }

    private DebtLine Rerated(DebtLine line, Rating rating, MarketCurve[] curves)
    {
        line.SpreadFactor =
            1 / Math.Max((1 / line.SpreadFactor) + rows[(int)rating].Spread - rows[(int)line.Rating].Spread, 0.5);
        line.Rating = rating;
        line.Value = line.ValueOn(curves[line.Currency].Curve.DiscountFactors);
        return line;
    }
}
