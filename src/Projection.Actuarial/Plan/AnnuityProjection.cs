using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Plan;

/// <summary>The payments and the statutory reserve of a segment's annuities, from one year to the next.</summary>
internal struct AnnuityProjection()
{
    /// <summary>
    /// What the annuities would be if they had followed premium all the way down, over what they are.
    /// </summary>
    private double shareExplainedByPremium = 1;

    /// <summary>
    /// Annuities grow with written premium, unless their own growth is stated. Losing customers ends no annuity, so by
    /// default the reserve falls by no more than is paid, and rises again only once premium has caught up with it.
    /// </summary>
    public void Write(int year, Basis basis, FigureRow before, FigureRow now)
    {
        var premiumGrowth = before[WrittenPremium] == 0 ? 0 : (now[WrittenPremium] / before[WrittenPremium]) - 1;
        var isStated = basis.Has(Input.AnnuityGrowth, year);
        var withPremium = (1 + premiumGrowth) * shareExplainedByPremium;
        var growth = isStated ? 1 + basis[Input.AnnuityGrowth, year] : Math.Max(withPremium, InRunOff(basis, before));
        shareExplainedByPremium = isStated || growth == 0 ? 1 : withPremium / growth;
        var indexation = Indexation.Growth(Input.AnnuityIndexation, basis, year);
        now[AnnuityPayments] = basis.Or(Input.AnnuityPayments, year, before[AnnuityPayments] * growth * indexation);

        var grown = before[AnnuityReserve] * growth * indexation;
        var reserve = isStated ? grown : Math.Max(grown, (before[AnnuityReserve] * indexation) - now[AnnuityPayments]);
        now[AnnuityReserve] = basis.Or(Input.AnnuityReserve, year, reserve * (1 + basis[Input.AnnuitantGrowth, year]));
    }

    /// <summary>
    /// With D payments left, annuities that shrink to D / (D + 1) lose exactly what they pay. D is the longest that the
    /// reserve, the stated duration or the survival table implies.
    /// </summary>
    private static double InRunOff(Basis basis, FigureRow before)
    {
        if (!(before[AnnuityPayments] > 0))
        {
            return 0;
        }

        var byTable = 0.0;
        foreach (var share in basis.Vector(Input.AnnuitySurvival))
        {
            byTable += share;
        }

        var stated = Math.Max(byTable, basis.Or(Input.AnnuityDuration, 0));
        var paymentsLeft = Math.Max(stated, before[AnnuityReserve] / before[AnnuityPayments]);
        return paymentsLeft / (paymentsLeft + 1);
    }
}
