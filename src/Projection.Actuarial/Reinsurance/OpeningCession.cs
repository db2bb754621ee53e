using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Reinsurance;

/// <summary>
/// Runs off the ceded provisions of the opening balance sheet, which no treaty of the plan explains.
/// </summary>
internal static class OpeningCession
{
    private const int Closed = ClaimsLedger.ClosedYears;

    /// <summary>
    /// Closed accident years keep their own treaties: reinsurers keep their opening share of every payment and reserve.
    /// </summary>
    public static Cession OfClosedYears(Basis basis, ClaimsLedger gross)
    {
        var cession = Cession.Empty(gross.LastCohort, gross.Span);
        cession.Claims.AddCohort(gross, Closed, FlatShare(basis, gross));
        if (HasSharesByYear(basis, gross) && AtStatedShares(basis, gross) is { Reserves: [> 0, ..] } unscaled)
        {
            var scale = basis[Input.OpeningCededProvisions] / unscaled.Reserves[0];
            for (var year = 0; year < gross.Span; year++)
            {
                cession.Claims.PaidByAge(Closed)[year] = scale * unscaled.Payments[year];
                cession.Claims.ReserveByAge(Closed)[year] = scale * unscaled.Reserves[year];
            }
        }

        return cession;
    }

    /// <summary>
    /// What the stated shares by accident year, or shares of 1, are multiplied by to meet the opening ceded provisions.
    /// </summary>
    public static double Scale(Basis basis, ClaimsLedger gross)
    {
        if (!HasSharesByYear(basis, gross))
        {
            return FlatShare(basis, gross);
        }

        var unscaled = AtStatedShares(basis, gross).Reserves[0];
        return unscaled > 0 ? basis[Input.OpeningCededProvisions] / unscaled : 0;
    }

    private static bool HasSharesByYear(Basis basis, ClaimsLedger gross) =>
        basis.Has(Input.OpeningCededShares) && gross.ReserveAt(0) != 0;

    private static double FlatShare(Basis basis, ClaimsLedger gross)
    {
        var outstanding = gross.ReserveAt(0);
        return outstanding == 0 ? 0 : basis[Input.OpeningCededProvisions] / outstanding;
    }

    /// <summary>
    /// Where closed years have different shares, that of each payment and reserve follows the years that make it up.
    /// </summary>
    private static ClaimsLedger AtStatedShares(Basis basis, ClaimsLedger gross)
    {
        var allDue = Schedule(basis, gross.Span, shares: [1]);
        var cededDue = Schedule(basis, gross.Span, basis.Vector(Input.OpeningCededShares));
        var isNominal = basis.Choice<ReserveBasis>(Input.ReserveBasis) == ReserveBasis.Nominal;
        var ceded = ClaimsLedger.Empty(Closed, gross.Span);
        var allLeft = 0.0;
        var cededLeft = 0.0;
        for (var year = gross.Span - 1; year >= 0; year--)
        {
            ceded.Reserves[year] = allLeft == 0 ? 0 : gross.Reserve(Closed, year) * cededLeft / allLeft;
            ceded.Payments[year] = allDue[year] == 0 ? 0 : gross.Paid(Closed, year) * cededDue[year] / allDue[year];
            var growth = isNominal ? PaymentPattern.ExcessInflation(basis, year) : 1;
            allLeft = (allLeft + allDue[year]) * growth;
            cededLeft = (cededLeft + cededDue[year]) * growth;
        }

        return ceded;
    }

    /// <summary>
    /// The payments of a share of each closed year's reserves, by plan year. The oldest share holds for older years.
    /// </summary>
    private static double[] Schedule(Basis basis, int years, ReadOnlySpan<double> shares)
    {
        var due = new double[years];
        foreach (var type in ClaimType.All)
        {
            var reserves = basis.Vector(type.OpeningReserves);
            for (var age = 0; age < reserves.Length; age++)
            {
                ClaimType.Schedule(
                    reserves[age] * shares[Math.Min(age, shares.Length - 1)],
                    age,
                    type.PatternOfClosed(basis, age),
                    due
                );
            }
        }

        return due;
    }
}
