using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;
using static Projection.Actuarial.Valuation.SegmentFigures;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// Each segment's weight in the SCR, by Euler's rule down the tree: a charge counts as itself times the slope of its
/// parent. The adjustments then scale all the weights alike.
/// </summary>
/// <param name="parts">The segments' figures, with their best estimates.</param>
internal sealed class ScrContributions(Closing closing, SegmentFigures parts)
{
    private readonly RuleSet rules = closing.At.Rules;
    private readonly AssembledScr scr = closing.Scr;

    /// <summary>Market risk follows provisions. Default and operational risk follow earned premium.</summary>
    public double[] BySegment()
    {
        var premiumReserve = new double[parts.Count];
        PremiumReserveRisk.Allocate(closing.NonLife.LineRules, closing.NonLife.Volumes, premiumReserve);
        var modules = scr.Gross.Modules;
        var slopes = Scr.Gradient(rules, modules);
        return Sum(
            parts.Split(slopes.NonLife * modules.NonLife, InNonLife(premiumReserve)),
            parts.Split(slopes.Health * modules.Health, InHealth(premiumReserve)),
            parts.Split(slopes.Life * modules.Life, InLifeModule(LifeModule.Life)),
            parts.Split(slopes.Market * modules.Market, parts[Figure.GrossProvisions]),
            parts.Split((slopes.Default * modules.Default) + scr[Charge.Operational], parts[Figure.EarnedPremium])
        );
    }

    private double[] InNonLife(double[] premiumReserve)
    {
        var charges = closing.Modules.NonLifeParts;
        var slopes = UnderwritingRisk.NonLifeGradient(
            rules,
            charges.PremiumReserve,
            charges.Catastrophe,
            charges.Lapse
        );
        return Sum(
            parts.Split(slopes.PremiumReserve * charges.PremiumReserve, OnLines(health: false, premiumReserve)),
            parts.Split(slopes.Catastrophe * charges.Catastrophe, InNonLifeCatastrophe()),
            parts.Split(slopes.Lapse * charges.Lapse, OnLines(health: false, closing.NonLife.LapseCharges))
        );
    }

    private double[] InHealth(double[] premiumReserve)
    {
        var charges = closing.Modules.HealthParts;
        var nslt = scr[Charge.HealthNslt];
        var slopes = UnderwritingRisk.HealthGradient(rules, nslt, scr[Charge.HealthSlt], charges.Catastrophe);

        // The two charges not similar to life are independent, so each counts as its square.
        var perSquare = nslt > 0 ? slopes.Nslt / nslt : 0;
        return Sum(
            parts.Split(
                perSquare * charges.PremiumReserve * charges.PremiumReserve,
                OnLines(health: true, premiumReserve)
            ),
            parts.Split(perSquare * charges.Lapse * charges.Lapse, OnLines(health: true, closing.NonLife.LapseCharges)),
            parts.Split(slopes.Slt * scr[Charge.HealthSlt], InLifeModule(LifeModule.HealthSimilarToLife)),
            parts.Split(slopes.Catastrophe * charges.Catastrophe, InCatastrophe(closing.NonLife.Catastrophe.Health))
        );
    }

    /// <summary>
    /// Life obligations weigh their own rises under the shocks that bite. Annuities share theirs by best estimate.
    /// </summary>
    private double[] InLifeModule(LifeModule module)
    {
        var isHealth = module == LifeModule.HealthSimilarToLife;
        var annuityValues = OnLines(isHealth, parts[Figure.AnnuityBestEstimate]);
        var life = closing.Life;
        if (life.Book.Book.IsEmpty)
        {
            return annuityValues;
        }

        var slopes = UnderwritingRisk.LifeGradient(rules, life.ChargesIn(module), isHealth);
        var total = life.Book.Gross[module];
        double[] onLife =
        [
            .. Enumerable.Range(0, parts.Count).Select(s => EulerShare(life.Book.OfSegment(s)[module], total, slopes)),
        ];
        var annuities = life.OnAnnuitiesIn(module);
        var onAnnuities =
            (slopes.Longevity * annuities.Longevity)
            + (slopes.Expense * annuities.Expense)
            + (slopes.Revision * annuities.Revision);
        return Sum(onLife, parts.Split(onAnnuities, annuityValues));
    }

    private static double EulerShare(LifeRises own, LifeRises total, in LifeCharges slopes)
    {
        double Share(LifeRisk risk, double slope) => total[risk] > 0 ? slope * own.Rise(risk) : 0;

        var worstLapse = new[] { LifeRisk.MassLapse, LifeRisk.LapseUp, LifeRisk.LapseDown }.MaxBy(total.Rise);
        return Share(LifeRisk.Mortality, slopes.Mortality)
            + Share(LifeRisk.Longevity, slopes.Longevity)
            + Share(LifeRisk.Morbidity, slopes.Disability)
            + Share(LifeRisk.Expense, slopes.Expense)
            + Share(worstLapse, slopes.Lapse)
            + Share(LifeRisk.Catastrophe, slopes.Catastrophe);
    }

    /// <summary>
    /// An entered natural or man-made charge that no exposure stands behind follows non-life earned premium.
    /// </summary>
    private double[] InNonLifeCatastrophe()
    {
        var charge = closing.NonLife.Catastrophe.WithTotals(scr[Charge.Natural], scr[Charge.ManMade]).NonLife;
        var onExposure = InCatastrophe(charge);
        var at = closing.At;
        if (
            !at.Basis.Has(Input.ScrNaturalCatastrophe, at.YearEnd)
            && !at.Basis.Has(Input.ScrManMadeCatastrophe, at.YearEnd)
        )
        {
            return onExposure;
        }

        var unexplained = Math.Max(0, charge.Net - onExposure.Sum());
        return Sum(onExposure, parts.Split(unexplained, OnLines(health: false, parts[Figure.EarnedPremium])));
    }

    private double[] InCatastrophe(CatastropheCharge charge) =>
        closing.At.Entity.Cedants?.BySegment(charge)
        ?? [.. Enumerable.Range(0, parts.Count).Select(segment => charge.NetOf(segment))];

    /// <summary>The amounts of the segments on health lines, or on the other non-life lines.</summary>
    private double[] OnLines(bool health, double[] amounts)
    {
        var kept = new double[amounts.Length];
        for (var s = 0; s < kept.Length; s++)
        {
            kept[s] = closing.At.Entity.Segments[s].Line?.IsHealth() == health ? amounts[s] : 0;
        }

        return kept;
    }
}
