using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using static Projection.Actuarial.Plan.Figure;

namespace Projection.Actuarial.Valuation;

/// <summary>Something about a year end that the reader of the results should know.</summary>
internal sealed record Remark(YearEnd YearEnd, string Text)
{
    /// <summary>Whether it casts doubt on a figure, and does not only explain one.</summary>
    public bool IsWarning { get; private init; }

    public static Remark Warning(YearEnd yearEnd, string text) => new(yearEnd, text) { IsWarning = true };
}

/// <summary>Finds what stands out in an entity's closing.</summary>
internal static class ClosingRemarks
{
    /// <summary>Relative: two amounts this close differ by rounding alone.</summary>
    private const double Rounding = 1e-9;

    /// <summary>A filed difference is large from this share of the SCR, which is ten points of coverage.</summary>
    private const double LargeGap = 0.1;

    /// <summary>A difference that takes this many years to run off moves no single year by much.</summary>
    private const double SlowRunOff = 20;

    public static void Add(Closing closing, FigureRow now, List<Remark> remarks)
    {
        var yearEnd = closing.At.YearEnd;
        var entity = closing.At.Entity;
        if (now[Cash] < 0)
        {
            remarks.Add(new(yearEnd, "Cash is overdrawn"));
        }

        if (now[DividendWithheld] > 0)
        {
            remarks.Add(new(yearEnd, "The dividend is cut to keep coverage at dividend_floor and the MCR covered"));
        }

        if (yearEnd.IsValuationDate)
        {
            remarks.AddRange(GapsAboutToRunOff(closing).Select(text => Remark.Warning(yearEnd, text)));
        }

        if (closing.RiskMargins.LacksItsDriver)
        {
            remarks.Add(
                Remark.Warning(
                    yearEnd,
                    "The net best estimate is not positive, so the risk margin is nil under the methods duration and percentage, and computed in full under proportion"
                )
            );
        }

        foreach (var (place, reinsurer) in entity.Reinsurers.Index())
        {
            if (reinsurer.Recognised(yearEnd) < 1 && GivesCover(place, closing))
            {
                var name = reinsurer.Name.Length > 0 ? $"The reinsurer {reinsurer.Name}" : "A reinsurer";
                remarks.Add(
                    Remark.Warning(
                        yearEnd,
                        $"{name} does not meet its capital requirements, so its cover counts in part or not at all (Article 211)"
                    )
                );
            }
        }

        for (var s = 0; !yearEnd.IsValuationDate && s < entity.Segments.Length; s++)
        {
            if (DoubtOn(entity.Segments[s], yearEnd) is { } doubt)
            {
                remarks.Add(Remark.Warning(yearEnd, doubt));
            }
        }
    }

    private static IEnumerable<string> GapsAboutToRunOff(Closing closing)
    {
        var basis = closing.At.Basis;
        var large = LargeGap * (closing.Scr.Total + closing.ScrAlignment);
        if (basis[Input.AlignmentYears] >= SlowRunOff)
        {
            yield break;
        }

        if (Math.Abs(closing.BestEstimates.Alignment - closing.BestEstimates.RecoverablesAlignment) > large)
        {
            yield return "The net best estimate differs from the filed one by more than a tenth of the SCR, and that difference runs off; if it lies in premium provisions, state the filed figures by segment, where it lasts";
        }

        var onRequirements = Math.Max(Math.Abs(closing.ScrAlignment), Math.Abs(closing.RiskMargins.Alignment));
        if (onRequirements > large && !OpeningAlignment.GapsLast(basis))
        {
            yield return "The filed_scr or the filed_risk_margin differs from the model's by more than a tenth of the SCR, and that difference runs off, so coverage will move for no real cause; set filed_gaps to lasting, or state the filed modules";
        }
    }

    private static bool GivesCover(int reinsurer, Closing closing) =>
        closing
            .At.Entity.Segments.Zip(closing.Provisions.Outlooks)
            .Any(segment =>
                Array.Exists(segment.First.Debtors, debtor =>
                    debtor.Reinsurer == reinsurer
                    && (
                        segment.Second.NonLife?.Ceded[debtor.Cession] is { } ceded
                            ? ceded.Claims.Length > 0 || ceded.NextPremium != 0
                            : segment.First.Position.Accounts[CededPremium, closing.At.YearEnd] > 0
                    )
                )
            );

    private static string? DoubtOn(EntitySegment segment, YearEnd yearEnd)
    {
        var before = segment.Position.Accounts.Year(yearEnd.Previous);
        var now = segment.Position.Accounts.Year(yearEnd);
        if (now[EarnedPremium] < -Rounding * Math.Abs(now[Upr]))
        {
            return $"The earned premium of {segment.Path} is negative, and so are claims that follow it: more is unearned than was written; check upr_rate and upr";
        }

        if (now[UltimateClaims] < -Rounding * Math.Abs(now[EarnedPremium]))
        {
            return $"The year's claims of {segment.Path} are negative; check claims_adjustment and its targets";
        }

        var released = before[AnnuityReserve] - now[AnnuityReserve];
        var paid = Math.Max(before[AnnuityPayments], now[AnnuityPayments]);
        if (released > paid * (1 + Rounding))
        {
            return $"The annuity reserve of {segment.Path} falls by more than is paid, and the rest is taken as profit; check annuity_growth and annuity_reserve";
        }

        var holdsNoCover = now[CededPremium] == 0 && now[CededClaims] == 0;
        return
            holdsNoCover
            && now[CededProvisions] > before[CededProvisions] * (1 + Rounding)
            && segment.Basis.Has(Input.CededReserveRatio, yearEnd)
            ? $"The ceded provisions of {segment.Path} rise by ceded_reserve_ratio, though no treaty takes any of its claims; set ceded_reserve_limit to treaties"
            : null;
    }
}
