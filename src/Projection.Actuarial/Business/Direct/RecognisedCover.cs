using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Business.Direct;

/// <summary>
/// The cover that is unearned or bound at a year end. Item k of its arrays is earned in the (k + 1)th year after.
/// </summary>
/// <param name="Bound">The part of its premium that is not yet written.</param>
internal readonly record struct RecognisedCover(int YearEnd, double[] Premium, double Bound)
{
    public int Years => Premium.Length;

    /// <summary>Null where the segment has no prices of its own.</summary>
    private CoverVolume[]? Volumes { get; init; }

    /// <summary>Of business from a cedant: its share of each year's claims over its share of the premium.</summary>
    private double[]? ClaimWeights { get; init; }

    /// <summary>A reinsurer recognises what its cedant does, unless it states its own bound share.</summary>
    public static RecognisedCover At(int yearEnd, Basis basis, SegmentLedger gross)
    {
        if (gross.Inward is { } inward && !basis.Has(Input.BoundShare, yearEnd + 1))
        {
            return OfCedant(yearEnd, inward, gross.Accounts);
        }

        var (premium, bound) = UnexpiredCover.At(yearEnd, basis, gross.Accounts);
        return new(yearEnd, premium, bound)
        {
            Volumes = gross.Prices?.Unexpired(yearEnd, gross.Accounts[Upr, yearEnd], bound, premium.Length),
        };
    }

    /// <summary>Its share of a later year's earned premium.</summary>
    public double ShareOfPremium(int k, SegmentLedger gross)
    {
        var earned = k < Years ? gross.Accounts[EarnedPremium, YearEnd + 1 + k] : 0;
        return earned != 0 ? Premium[k] / earned : 0;
    }

    /// <summary>
    /// Its share of that year's claims, which follows exposure: a later price does not change what it costs.
    /// </summary>
    public double ShareOfClaims(int k, SegmentLedger gross) =>
        Volumes is null
            ? ShareOfPremium(k, gross) * (ClaimWeights?[k] ?? 1)
            : gross.Prices!.ShareOfClaims(Volumes[k], YearEnd + 1 + k);

    /// <summary>
    /// Its share of a cost that does not follow premium. That is spread over the larger of what the year writes and
    /// what it earns, so that a book that shrinks does not multiply it.
    /// </summary>
    public double ShareOfFixedCost(int k, SegmentLedger gross)
    {
        var year = YearEnd + 1 + k;
        var written = gross.Accounts[WrittenPremium, year];
        var book = Volumes is null
            ? Math.Max(written, gross.Accounts[EarnedPremium, year])
            : Math.Max(written / gross.Prices!.PolicyPrice[year], gross.Prices.Earned[year].Policies);
        return book > 0 ? (Volumes?[k].Policies ?? Premium[k]) / book : 0;
    }

    private static RecognisedCover OfCedant(int yearEnd, Inward inward, Figures accounts)
    {
        var premium = Flows.Trimmed(inward.Recognised[yearEnd]);
        var weights = new double[premium.Length];
        for (var k = 0; k < weights.Length; k++)
        {
            var year = yearEnd + 1 + k;
            var claimsByPremium = accounts[UltimateClaims, year] * premium[k] / accounts[EarnedPremium, year];
            weights[k] = claimsByPremium > 0 ? inward.RecognisedClaims[yearEnd][k] / claimsByPremium : 1;
        }

        return new(yearEnd, premium, Bound: 0) { ClaimWeights = weights };
    }
}
