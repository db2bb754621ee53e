using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Capital;

namespace Projection.Actuarial.Valuation;

/// <summary>The Solvency I margin of a non-life entity, and its guarantee fund.</summary>
internal static class SolvencyOneFigures
{
    private const int YearsOfClaims = 3;

    public static void Write(ValuationPoint at, Figures entity)
    {
        var row = entity.Year(at.YearEnd);
        var margin = Margin(at, entity);
        row[Figure.SolvencyOneMargin] = margin;
        row[Figure.GuaranteeFund] =
            double.IsNaN(margin) || at.Entity.Segments.Length == 0
                ? double.NaN
                : SolvencyOne.GuaranteeFund(
                    at.Rules,
                    margin,
                    MinimumCapital.KindOf(at.Entity),
                    at.Entity.EurosPerUnitAt(at.YearEnd)
                );
    }

    /// <summary>
    /// On the claims of the last three plan years, or as many as there are. The opening year has none, and so no
    /// margin; nor has life business.
    /// </summary>
    private static double Margin(ValuationPoint at, Figures entity)
    {
        var years = Math.Min(YearsOfClaims, at.YearEnd);
        if (years == 0 || at.Entity.WritesLife)
        {
            return double.NaN;
        }

        var gross = 0.0;
        var ceded = 0.0;
        for (var year = at.YearEnd - years + 1; year <= at.YearEnd; year++)
        {
            gross += entity[Figure.ClaimsIncurred, year];
            ceded += entity[Figure.CededClaims, year];
        }

        var retention = (gross - ceded) / gross;
        return SolvencyOne
            .NonLife(
                at.Rules,
                entity[Figure.WrittenPremium, at.YearEnd],
                gross / years,
                retention,
                at.Entity.EurosPerUnitAt(at.YearEnd)
            )
            .Required;
    }
}
