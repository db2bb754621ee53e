using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Reinsurance;

/// <summary>Reprices each year of a non-proportional treaty on the recoveries of earlier years, as they are estimated at its renewal.</summary>
/// <param name="past">The burning costs of closed years, from the last one backwards.</param>
internal readonly ref struct BurningCost(Cession[] cessions, TreatyYear[] years, ReadOnlySpan<double> past)
{
    private const int DefaultYears = 5;
    private readonly ReadOnlySpan<double> past = past;

    public static bool Applies(Basis terms) => terms.Of(Input.BurningCostWeight) is not [double.NaN];

    /// <summary>A year's recoveries as known at a year end, over its subject premium, for the whole treaty. Null if it was not in force.</summary>
    public static double? Of(Cession[] cessions, TreatyYear[] years, TreatyTerms terms, int yearEnd)
    {
        var (cover, recoveries) = (terms.Year, 0.0);
        foreach (var cession in cessions)
        {
            for (var year = cover; IsByAccidentYear(terms) && year <= yearEnd; year++)
            {
                recoveries += cession.Claims.Incurred(cover, year);
            }

            recoveries += IsByAccidentYear(terms) ? 0 : cession.Incurred(cover);
        }

        return IsInForce(terms, years[cover]) ? recoveries / (terms.Placed * years[cover].SubjectPremium) : null;
    }

    /// <summary>rate = (1 − weight) × stated rate + weight × loading × burning cost, between its floor and cap. Reinstatement premiums follow.</summary>
    public void Reprice(TreatySubject subject)
    {
        for (var year = 1; year <= subject.Last; year++)
        {
            var terms = subject.Terms(year);
            var (basis, weight) = (terms.Basis, terms.Basis[Input.BurningCostWeight, year]);
            if (!(weight > 0) || !IsInForce(terms, years[year]))
            {
                continue;
            }

            var (stated, loading) = (
                years[year].Premium / (terms.Placed * years[year].SubjectPremium),
                basis[Input.BurningCostLoading, year]
            );
            var wanted = double.Lerp(stated, loading * Mean(subject, year, stated / loading), weight);
            var factor =
                Math.Clamp(
                    wanted,
                    basis.Or(Input.BurningCostFloor, year, 0),
                    basis.Or(Input.BurningCostCap, year, double.MaxValue)
                ) / stated;
            years[year] = years[year] with { Premium = years[year].Premium * factor };
            foreach (var cession in cessions)
            {
                cession.Premium[year] *= factor;
            }
        }
    }

    private static bool IsByAccidentYear(TreatyTerms terms) =>
        terms.Basis.Choice<CessionBasis>(Input.Basis) == CessionBasis.AccidentYear;

    private static bool IsInForce(TreatyTerms terms, TreatyYear year) =>
        year.SubjectPremium > 0
        && (terms.PremiumShare > 0 || terms.Placed * terms.Basis[Input.FlatPremium, terms.Year] > 0);

    /// <param name="priced">What a year without experience counts as: the cost that the stated premium implies.</param>
    private double Mean(TreatySubject subject, int renewal, double priced)
    {
        var (count, sum) = ((int)subject.Terms(renewal).Basis.Or(Input.BurningCostYears, DefaultYears), 0.0);
        for (var year = renewal - count; year < renewal; year++)
        {
            sum +=
                year >= 1 ? Of(cessions, years, subject.Terms(year), renewal - 1) ?? priced
                : -year < past.Length ? past[-year]
                : priced;
        }

        return sum / count;
    }
}
