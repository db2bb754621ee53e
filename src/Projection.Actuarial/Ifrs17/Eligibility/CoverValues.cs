using System.Runtime.CompilerServices;

namespace Projection.Actuarial.Ifrs17.Eligibility;

/// <summary>
/// What a group's liabilities for remaining coverage take from one curve and one shape of claims, at each date until
/// cover has ended and all premium is in. Claims are per unit of ultimate outflow, so that every loss ratio shares
/// these values.
/// </summary>
internal sealed class CoverValues
{
    private readonly ContractGroup group;
    private readonly double[] pattern;
    private readonly double inflation;
    private readonly CoverDate[] dates;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CoverValues(ContractGroup group, double[] csmUnits, double[] paaUnits, EligibilityShock shock)
    {
        this.group = group;
        pattern = shock.ClaimPattern?.Rescaled() ?? group.ClaimPattern;
        inflation = shock.Inflation;
        Periods = Math.Max(group.Periods, group.EarnedPattern.Length + pattern.Length - 1);
        Curve = PeriodCurve.FromRates(group.Rates, group.CurveType, group.Calendar, Periods, shock.Rate);
        dates = new CoverDate[Math.Max(group.EarnedPattern.Length, group.ReceivedPattern.Length) + 1];

        double claims = 0,
            nominal = 0,
            received = 0;
        for (var p = LastDate; p >= 1; p--)
        {
            var (value, amount) = Unpaid(p, p - 1);
            claims += value;
            nominal += amount;
            received += group.ReceivedPattern.In(p) * Curve.Flow(p, group.PremiumTiming);
            dates[p - 1] = new()
            {
                Claims = claims / Curve[p - 1],
                Nominal = nominal,
                ToReceive = received / Curve[p - 1],
            };
        }

        dates[0].Unearned = group.PaaAccretion ? received : 1;
        for (var p = 1; p <= LastDate; p++)
        {
            var growth = group.PaaAccretion ? Curve.Growth(p) : 1;
            var cash =
                group.ReceivedPattern.In(p) * (group.PaaAccretion ? Curve.Flow(p, group.PremiumTiming) / Curve[p] : 1);
            dates[p].Earned = dates[p - 1].Unearned * growth * paaUnits.Released(p);
            dates[p].Unearned = (dates[p - 1].Unearned * growth) - dates[p].Earned;
            dates[p].Allocation = (dates[p - 1].Allocation * growth) + cash - dates[p].Earned;
            dates[p].MarginKept = (p == 1 ? 1 : dates[p - 1].MarginKept * Curve.Growth(p)) * (1 - csmUnits.Released(p));
        }
    }

    public PeriodCurve Curve { get; }

    /// <summary>The number of periods with a flow.</summary>
    public int Periods { get; }

    /// <summary>Both liabilities for remaining coverage are nil from this date on.</summary>
    public int LastDate => dates.Length - 1;

    public ref readonly CoverDate this[int date] => ref dates[Math.Min(date, LastDate)];

    /// <summary>
    /// What an accident period pays after a date, per unit of ultimate outflow: its value at date 0, and its amount.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Value, double Amount) Unpaid(int accident, int date)
    {
        double value = 0,
            amount = 0;
        for (
            var period = Math.Max(accident, date + 1);
            accident <= group.EarnedPattern.Length && period < accident + pattern.Length;
            period++
        )
        {
            var paid =
                pattern[period - accident]
                * (inflation == 0 ? 1 : Math.Pow(1 + inflation, group.Calendar.Time(period)));
            value += paid * Curve.Flow(period, group.ClaimTiming);
            amount += paid;
        }

        return (value * group.EarnedPattern.In(accident), amount * group.EarnedPattern.In(accident));
    }
}

/// <summary>The values of one date.</summary>
internal struct CoverDate
{
    /// <summary>The present value of the claims of later accident periods, per unit of ultimate outflow.</summary>
    public double Claims;

    /// <summary>The same claims, undiscounted.</summary>
    public double Nominal;

    /// <summary>The present value of the premium still to come, per unit of premium.</summary>
    public double ToReceive;

    /// <summary>The PAA revenue of the period, per unit of premium. Acquisition costs are amortised alike.</summary>
    public double Earned;

    /// <summary>The PAA revenue still to be recognised, per unit of premium.</summary>
    public double Unearned;

    /// <summary>The PAA liability without loss component, per unit of premium less acquisition costs.</summary>
    public double Allocation;

    /// <summary>
    /// What is left, with interest, of each unit of margin held at the first closing before its release.
    /// </summary>
    public double MarginKept;
}
