using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Projection.Actuarial.Business.Loans;

/// <summary>The claims of a cover in one year, under every shock.</summary>
internal record struct ClaimsOfYear(Lanes InPayment, Lanes Paid, Lanes CededPaid, Lanes Reserve);

/// <summary>
/// One policy's claims on a cover that pays instalments, by year of occurrence. Cohort 0 is a claim open at the
/// valuation date. What one claim costs is worked out once; each shock then changes only how many claims there are.
/// </summary>
internal sealed class ClaimCohorts(ClaimLaws laws, bool byState)
{
    private const int Stride = PolicyYears.Longest + 1;

    private readonly Cell[] cells = new Cell[Stride * Stride];
    private readonly Cohort[] cohorts = new Cohort[Stride];
    private readonly (Lanes OnExpected, Lanes OnShocked)[] weights = new (Lanes, Lanes)[Stride];
    private int first;

    /// <summary>The years with any cover.</summary>
    public int Years { get; private set; }

    /// <param name="months">Of cover.</param>
    /// <param name="openMonths">The duration of a claim open at the valuation date.</param>
    public void Prepare(
        PolicyYears years,
        ReadOnlySpan<double> benefits,
        int months,
        int deductibleDays,
        int? openMonths,
        LoanBasis basis
    )
    {
        Years = (months + 11) / 12;
        first = openMonths is null ? 1 : 0;
        for (var i = first; i <= Years && months > 0; i++)
        {
            var (age, start) =
                i == 0
                    ? (years.Age - ((openMonths!.Value + 11) / 12), -openMonths.Value)
                    : (years.Age + i - 1, (12 * (i - 1)) + (years[i].Months * basis.EntryMonth / 12));
            Cost(
                i,
                age,
                start,
                benefits[..(months + 1)],
                start + (deductibleDays / 30) + 1,
                1 / (1 + basis.TechnicalRate)
            );
            cohorts[i].CededShare = i == 0 ? basis.Reinsurance.OpeningShare : years[i].CededShare;
            cohorts[i].Entries = i == 0 && cells[0].Stay > 0 ? 1 / cells[0].Stay : 0;
        }
    }

    /// <summary>
    /// Starts every lane from the expected claims of a date, with slower recovery in the morbidity lane.
    /// </summary>
    public void Restart(int date)
    {
        for (var i = first; i <= date && date < Years; i++)
        {
            ref readonly var cell = ref cells[(date * Stride) + i];
            var (onExpected, onShocked) = laws.Blend(cell.Stay, cell.ShockedStay);
            var entries = cohorts[i].Entries;
            weights[i] = (
                (ShockLanes.OutsideMorbidity + (ShockLanes.Morbidity * onExpected)) * entries,
                ShockLanes.Morbidity * (onShocked * entries)
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(int year, Lanes entries, out ClaimsOfYear claims)
    {
        Lanes inPayment = default,
            paid = default,
            ceded = default,
            reserve = default;
        if (year <= Years)
        {
            cohorts[year].Entries = entries.ToScalar();
            weights[year] = (entries * ShockLanes.OutsideMorbidity, entries * ShockLanes.Morbidity);
            var row = cells.AsSpan(year * Stride, year + 1);
            for (var i = first; i < row.Length; i++)
            {
                ref readonly var cell = ref row[i];
                ref readonly var weight = ref weights[i];
                var staying = (weight.OnExpected * cell.Stay) + (weight.OnShocked * cell.ShockedStay);
                var benefits = (weight.OnExpected * cell.Paid) + (weight.OnShocked * cell.ShockedPaid);
                inPayment += staying;
                paid += benefits;
                ceded += benefits * cohorts[i].CededShare;
                reserve += staying * cell.Reserve;
            }
        }

        claims = new(inPayment, paid, ceded, reserve);
    }

    /// <summary>The reserving cost of one claim of the year, discounted to that year.</summary>
    public double PrudentCost(int year) => year <= Years ? cohorts[year].PrudentCost : 0;

    /// <summary>Adds the expected claims and their reserves to the book's.</summary>
    public void Record(LoanLines lines, Cover cover, double count, double reserveLoading)
    {
        for (var year = first; year <= Years && Years > 0; year++)
        {
            double paid = 0,
                cededPaid = 0,
                reserve = 0,
                cededReserve = 0,
                invalidity = 0,
                invalid = 0;
            for (var i = first; i <= year; i++)
            {
                ref readonly var cell = ref cells[(year * Stride) + i];
                var entries = cohorts[i].Entries;
                var ceded = cohorts[i].CededShare;
                var benefits = entries * cell.Paid;
                var staying = entries * cell.Stay;
                paid += benefits;
                cededPaid += benefits * ceded;
                reserve += staying * cell.Reserve;
                cededReserve += staying * cell.Reserve * ceded;
                invalidity += staying * cell.InvalidityReserve;
                invalid += staying * cell.InvalidShare;
            }

            var claims = year == 0 ? 0 : count * cohorts[year].Entries;
            lines[cover, LoanLine.ClaimCount, year] += claims;
            lines[cover, LoanLine.Incurred, year] += claims * cohorts[year].Cost;
            lines[cover, LoanLine.CededIncurred, year] += claims * cohorts[year].Cost * cohorts[year].CededShare;
            lines[cover, LoanLine.Paid, year] += count * paid;
            lines[cover, LoanLine.PaidOnOpeningClaims, year] +=
                first == 0 ? count * cohorts[0].Entries * cells[year * Stride].Paid : 0;
            lines[cover, LoanLine.CededPaid, year] += count * cededPaid;
            lines[cover, LoanLine.ClaimsReserve, year] += count * reserve * reserveLoading;
            lines[cover, LoanLine.InvalidityReserve, year] += count * invalidity * reserveLoading;
            lines[cover, LoanLine.CededClaimsReserve, year] += count * cededReserve;
            lines[LoanState.Invalid, year] += count * invalid;
        }
    }

    /// <summary>
    /// Follows one claim that starts after month <paramref name="start"/>, from its last year back, so that each
    /// reserve is the sum so far.
    /// </summary>
    private void Cost(int cohort, int age, int start, ReadOnlySpan<double> benefits, int firstPaid, double discount)
    {
        var law = laws[age];
        var months = benefits.Length - 1;
        var later = Vector256<double>.Zero;
        var prudent = 0.0;
        for (var year = Years; year >= cohort; year--)
        {
            var from = Math.Max(Math.Max(1, firstPaid), (12 * year) - 11);
            var to = Math.Min(12 * year, months);
            var sum = Vector256<double>.Zero;
            if (from <= to)
            {
                var amounts = benefits.Slice(from, to - from + 1);
                var chances = law.AsSpan(from - start, amounts.Length);
                for (var n = 0; n < amounts.Length; n++)
                {
                    sum += chances[n] * amounts[n];
                }
            }

            var closing = law[to - start];
            ref var cell = ref cells[(year * Stride) + cohort];
            cell.Stay = closing[ClaimLaws.Expected];
            cell.ShockedStay = closing[ClaimLaws.Shocked];
            cell.Paid = sum[ClaimLaws.Expected];
            cell.ShockedPaid = sum[ClaimLaws.Shocked];
            cell.Reserve =
                closing[ClaimLaws.Discounted] > 0 ? later[ClaimLaws.Discounted] / closing[ClaimLaws.Discounted] : 0;
            if (byState)
            {
                SplitByState(ref cell, age, start, to, benefits, firstPaid);
            }

            later += sum;
            prudent = (prudent * discount) + sum[ClaimLaws.Reserving];
        }

        cohorts[cohort].Cost = later[ClaimLaws.Expected];
        cohorts[cohort].PrudentCost = prudent;
    }

    /// <summary>
    /// An invalid is reserved on the invalidity table. The merged reserve less theirs is that of those in incapacity,
    /// future invalidity included.
    /// </summary>
    private void SplitByState(
        ref Cell cell,
        int age,
        int start,
        int month,
        ReadOnlySpan<double> benefits,
        int firstPaid
    )
    {
        var split = laws.Split(age, month - start);
        var from = Math.Min(Math.Max(month + 1, firstPaid), benefits.Length);
        var reservedShare = split.ReservedShare;
        var perInvalid =
            split.Weights.Length == 0 ? cell.Reserve : Dot(benefits[from..], split.Weights.AsSpan(from - month));
        var perIncapacitated =
            reservedShare < 1
                ? Math.Max(0, cell.Reserve - (reservedShare * perInvalid)) / (1 - reservedShare)
                : cell.Reserve;
        cell.InvalidShare = split.ExpectedShare;
        cell.InvalidityReserve = cell.InvalidShare * perInvalid;
        cell.Reserve = cell.InvalidityReserve + ((1 - cell.InvalidShare) * perIncapacitated);
    }

    private static double Dot(ReadOnlySpan<double> amounts, ReadOnlySpan<double> weights)
    {
        var sums = Lanes.Zero;
        var n = 0;
        for (; n + Lanes.Count <= amounts.Length; n += Lanes.Count)
        {
            sums += Vector512.Create(amounts[n..]) * Vector512.Create(weights[n..]);
        }

        var sum = Vector512.Sum(sums);
        for (; n < amounts.Length; n++)
        {
            sum += amounts[n] * weights[n];
        }

        return sum;
    }

    /// <summary>One claim of a cohort in one year. Reserves are for each claim still in payment at its end.</summary>
    private record struct Cell(
        double Stay,
        double ShockedStay,
        double Paid,
        double ShockedPaid,
        double Reserve,
        double InvalidityReserve,
        double InvalidShare
    );

    private record struct Cohort(double Entries, double CededShare, double Cost, double PrudentCost);
}
