using System.Runtime.CompilerServices;

namespace Projection.Actuarial.Business.Loans;

/// <summary>
/// Months <paramref name="From"/> + 1 to <paramref name="To"/> of a policy, in which neither its age nor its seniority
/// changes. Rates are monthly.
/// </summary>
internal readonly record struct Stretch(int From, int To, int Year, int Seniority, double Mortality, double Lapse);

/// <summary>
/// Cuts one policy after another into stretches. Twelve monthly deaths or lapses compound to the yearly rate.
/// </summary>
internal sealed class PolicyMonths
{
    private const int Years = PolicyYears.Longest;

    private readonly Stretch[] stretches = new Stretch[2 * Years];

    /// <summary>By year and seniority, which are all that a lapse rate depends on.</summary>
    private readonly double[] lapses = [.. Enumerable.Repeat(double.NaN, Years * Years)];

    /// <summary>
    /// 1 - (1 - rate)^(1/12). For the small rates of most ages, nine terms of its series are exact to the last digit
    /// and far cheaper.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Monthly(double yearly)
    {
        if (yearly > 0.02)
        {
            return 1 - Math.Pow(1 - Math.Min(1, yearly), 1.0 / 12);
        }

        const double C1 = 1.0 / 12,
            C2 = C1 * 11 / 24,
            C3 = C2 * 23 / 36,
            C4 = C3 * 35 / 48,
            C5 = C4 * 47 / 60,
            C6 = C5 * 59 / 72,
            C7 = C6 * 71 / 84,
            C8 = C7 * 83 / 96,
            C9 = C8 * 95 / 108;
        var q = yearly;
        var square = yearly * yearly;
        return q
            * (
                C1
                + (q * C2)
                + (square * (C3 + (q * C4)))
                + (square * square * (C5 + (q * C6) + (square * (C7 + (q * C8) + (square * C9)))))
            );
    }

    public ReadOnlySpan<Stretch> Stretches(in LoanPolicy policy, in RatedPolicy rated)
    {
        var count = 0;
        var first = policy.ElapsedMonths / 12;
        var toAnniversary = 12 - (policy.ElapsedMonths % 12);
        var months = rated.Months;
        var selection = rated.Selection(first);
        for (var year = 0; 12 * year < months; year++)
        {
            // Once selection has faded, both stretches of a year have one mortality.
            var ultimate = rated.UltimateMortality(year);
            var later = rated.Selection(first + year + 1);
            var mortality = Monthly(ultimate * selection);
            var anniversary = Math.Min((12 * year) + toAnniversary, months);
            var end = Math.Min(12 * (year + 1), months);
            stretches[count++] = new(
                12 * year,
                anniversary,
                year,
                first + year,
                mortality,
                Lapse(rated, year, first + year)
            );
            if (anniversary < end)
            {
                stretches[count++] = new(
                    anniversary,
                    end,
                    year,
                    first + year + 1,
                    later == selection ? mortality : Monthly(ultimate * later),
                    Lapse(rated, year, first + year + 1)
                );
            }

            selection = later;
        }

        return stretches.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Lapse(in RatedPolicy rated, int year, int seniority)
    {
        ref var lapse = ref lapses[(year * Years) + seniority];
        return double.IsNaN(lapse) ? lapse = Monthly(rated.Lapse(year, seniority)) : lapse;
    }
}
