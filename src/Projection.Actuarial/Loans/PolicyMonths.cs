namespace Projection.Actuarial.Loans;

/// <summary>Months <paramref name="From"/> + 1 to <paramref name="To"/> of a policy, in which neither its age nor its seniority changes. Rates are monthly.</summary>
internal readonly record struct Stretch(int From, int To, int Year, int Seniority, double Mortality, double Lapse);

/// <summary>Cuts one policy after another into stretches. Twelve monthly deaths or lapses compound to the yearly rate.</summary>
internal sealed class PolicyMonths
{
    private const int Years = PolicyYears.Longest;

    private readonly Stretch[] stretches = new Stretch[2 * Years];

    /// <summary>By year and seniority, which are all that a lapse rate depends on.</summary>
    private readonly double[] lapses = [.. Enumerable.Repeat(double.NaN, Years * Years)];

    /// <summary>1 - (1 - rate)^(1/12). For the small rates of most ages, nine terms of its series are exact to the last digit and far cheaper.</summary>
    public static double Monthly(double yearly)
    {
        if (yearly > 0.02)
        {
            return 1 - Math.Pow(1 - Math.Min(1, yearly), 1.0 / 12);
        }

        const double C1 = 1.0 / 12, C2 = C1 * 11 / 24, C3 = C2 * 23 / 36, C4 = C3 * 35 / 48, C5 = C4 * 47 / 60, C6 = C5 * 59 / 72, C7 = C6 * 71 / 84, C8 = C7 * 83 / 96, C9 = C8 * 95 / 108;
        var (q, square) = (yearly, yearly * yearly);
        return q * (C1 + (q * C2) + (square * (C3 + (q * C4))) + (square * square * (C5 + (q * C6) + (square * (C7 + (q * C8) + (square * C9))))));
    }

    public ReadOnlySpan<Stretch> Of(in LoanPolicy policy, in RatedPolicy rated)
    {
        var (count, year, seniority, anniversary) = (0, 0, policy.ElapsedMonths / 12, 12 - (policy.ElapsedMonths % 12));
        for (var from = 0; from < rated.Months; count++)
        {
            var (newYear, newSeniority) = (12 * (year + 1), anniversary);
            var to = Math.Min(Math.Min(newYear, newSeniority), rated.Months);
            ref var lapse = ref lapses[(year * Years) + seniority];
            if (double.IsNaN(lapse))
            {
                lapse = Monthly(rated.Lapse(year, seniority));
            }

            stretches[count] = new(from, to, year, seniority, Monthly(rated.Mortality(year, seniority)), lapse);
            (from, year) = (to, to == newYear ? year + 1 : year);
            (seniority, anniversary) = to == newSeniority ? (seniority + 1, anniversary + 12) : (seniority, anniversary);
        }

        return stretches.AsSpan(0, count);
    }
}
