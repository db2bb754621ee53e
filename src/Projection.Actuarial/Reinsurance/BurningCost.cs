using Projection.Actuarial.Plan;

namespace Projection.Actuarial.Reinsurance;

/// <summary>
/// Reprices each year of a non-proportional treaty on the recoveries of earlier years, as they are estimated at its
/// renewal.
/// </summary>
/// <param name="past">The burning costs of closed years, from the last one backwards.</param>
internal readonly ref struct BurningCost(Cession[] cessions, TreatyYear[] years, ReadOnlySpan<double> past)
{
    private const int DefaultYears = 5;
    private readonly ReadOnlySpan<double> past = past;

    public static bool Applies(Basis terms) => terms.IsEverStated(Input.BurningCostWeight);

    /// <summary>
    /// A year's recoveries as known at a year end, over its subject premium, for the whole treaty. Null if it was not
    /// in force.
    /// </summary>
    public static double? OfYear(Cession[] cessions, TreatyYear[] years, TreatyTerms terms, int yearEnd)
    {
        var cover = terms.Year;
        if (!IsInForce(terms, years[cover]))
        {
            return null;
        }

        var recoveries = 0.0;
        foreach (var cession in cessions)
        {
            if (!IsByAccidentYear(terms))
            {
                recoveries += cession.Incurred(cover);
                continue;
            }

            for (var year = cover; year <= yearEnd; year++)
            {
                recoveries += cession.Claims.Incurred(cover, year);
            }
        }

        return recoveries / (terms.Placed * years[cover].SubjectPremium);
    }

    /// <summary>
    /// rate = (1 − weight) × stated rate + weight × loading × burning cost, between its floor and cap. Reinstatement
    /// premiums follow.
    /// </summary>
    public void Reprice(TreatySubject subject)
    {
        for (var year = 1; year <= subject.Last; year++)
        {
            var terms = subject.Terms(year);
            var weight = terms.Basis[Input.BurningCostWeight, year];
            if (!(weight > 0) || !IsInForce(terms, years[year]))
            {
                continue;
            }

            var statedRate = years[year].Premium / (terms.Placed * years[year].SubjectPremium);
            var loading = terms.Basis[Input.BurningCostLoading, year];
            var experienceRate = loading * Mean(subject, year, priced: statedRate / loading);
            var floor = terms.Basis.Or(Input.BurningCostFloor, year, 0);
            var cap = terms.Basis.Or(Input.BurningCostCap, year, double.MaxValue);
            var factor = Math.Clamp(double.Lerp(statedRate, experienceRate, weight), floor, cap) / statedRate;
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
        var count = (int)subject.Terms(renewal).Basis.Or(Input.BurningCostYears, DefaultYears);
        var sum = 0.0;
        for (var year = renewal - count; year < renewal; year++)
        {
            var experience =
                year >= 1
                    ? OfYear(cessions, years, subject.Terms(year), yearEnd: renewal - 1)
                    : OfClosedYear(age: -year);
            sum += experience ?? priced;
        }

        return sum / count;
    }

    private double? OfClosedYear(int age) => age < past.Length ? past[age] : null;
}
