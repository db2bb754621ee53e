using Projection.Actuarial.Curves;
using Projection.Actuarial.Plan;
using Projection.Actuarial.Reinsurance;
using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>The sub-modules of non-life risk, or of health not similar to life.</summary>
internal readonly record struct ModuleParts(double PremiumReserve, double Lapse, double Catastrophe);

/// <summary>The non-life and health charges of an entity at a year end, with all its reinsurers or without one of them.</summary>
internal sealed class UnderwritingCharges
{
    /// <param name="without">By reinsurer, whether it is left out; empty for none.</param>
    /// <param name="catastrophe">That charge, if it is known.</param>
    /// <param name="spent">Charges of the same closing that are no longer read, whose arrays these take over.</param>
    public UnderwritingCharges(
        YearEnd at,
        Provisions provisions,
        double healthSlt,
        EnteredCharges entered,
        ReadOnlySpan<bool> without = default,
        CatastropheResult? catastrophe = null,
        UnderwritingCharges? spent = null
    )
    {
        var (entity, rules, t) = (at.Entity, at.Rules, at.Year);
        (Volumes, LapseCharges) = (
            spent?.Volumes ?? new LineVolume[entity.Segments.Length],
            spent?.LapseCharges ?? new double[entity.Segments.Length]
        );
        var (lapse, healthLapse, exposures) = (0.0, 0.0, new double[Volumes.Length]);
        for (var s = 0; s < Volumes.Length; s++)
        {
            var (segment, value) = (entity.Segments[s], provisions.Segments[s]);
            Volumes[s] = segment.Position.Loans is not null
                ? new(segment.Line, segment.Region, 0, 0)
                : Volume(segment, provisions.Outlooks[s], value, t, at.Curves.Discounting, without);
            exposures[s] = provisions.Outlooks[s].Exposure;

            // A policy that lapses takes its unearned premium back and ends its cover.
            var profit = segment.Position.Accounts[Figure.Upr, t] - (value.Premium - value.PremiumRecoverables);
            var isHealth = segment.Line.IsHealth();
            LapseCharges[s] = isHealth
                ? UnderwritingRisk.HealthLapse(rules, profit)
                : UnderwritingRisk.NonLifeLapse(rules, profit);
            (isHealth ? ref healthLapse : ref lapse) += LapseCharges[s];
        }

        Catastrophe = catastrophe ?? Catastrophes(at, exposures, without);
        Catastrophe = Catastrophe.WithTotals(
            entered.Chosen(Input.ScrNaturalCatastrophe, Catastrophe.Natural.Net),
            entered.Chosen(Input.ScrManMadeCatastrophe, Catastrophe.ManMade.Net)
        );
        var (nonLifeCatastrophe, healthCatastrophe) = (Catastrophe.NonLife.Net, Catastrophe.Health.Net);
        Proxies = at.Proxies;
        if (Proxies.HasTail(at.Basis))
        {
            var next = Proxies.NextPremiumReserve(at, provisions.Outlooks, Volumes);
            (nonLifeCatastrophe, var nonLifeRatio) = Proxies.Tail(
                HasCover(at, provisions, health: false),
                nonLifeCatastrophe,
                Proxies.NonLifeTail,
                next.NonLife
            );
            (healthCatastrophe, var healthRatio) = Proxies.Tail(
                HasCover(at, provisions, health: true),
                healthCatastrophe,
                Proxies.HealthTail,
                next.Health
            );
            Proxies = Proxies with { NonLifeTail = nonLifeRatio, HealthTail = healthRatio };
        }

        Span<LineRisk> lines = stackalloc LineRisk[LinesOfBusiness.Count];
        LineRules = at.Lines.WithAdverseCovers(t, rules, without)
            ?? (without.IsEmpty ? at.LineRules : at.Lines.At(t, rules, without));
        var volumeRisk = PremiumReserveRisk.Charge(LineRules, Volumes, lines);
        foreach (ref var line in lines)
        {
            (PremiumVolume, ReserveVolume) = (PremiumVolume + line.PremiumVolume, ReserveVolume + line.ReserveVolume);
        }

        NonLifeParts = new(
            entered.Chosen(Input.ScrNonLifePremiumReserve, volumeRisk.NonLife),
            entered.Chosen(Input.ScrNonLifeLapse, lapse),
            entered.Chosen(Input.ScrNonLifeCatastrophe, Catastrophe.NonLife.Net, nonLifeCatastrophe)
        );
        HealthParts = new(
            entered.Chosen(Input.ScrHealthPremiumReserve, volumeRisk.Health),
            entered.Chosen(Input.ScrHealthLapse, healthLapse),
            entered.Chosen(Input.ScrHealthCatastrophe, Catastrophe.Health.Net, healthCatastrophe)
        );
        NonLife = UnderwritingRisk.NonLife(
            rules,
            NonLifeParts.PremiumReserve,
            NonLifeParts.Catastrophe,
            NonLifeParts.Lapse
        );
        Health = UnderwritingRisk.Health(
            rules,
            UnderwritingRisk.HealthNslt(HealthParts.PremiumReserve, HealthParts.Lapse),
            healthSlt,
            HealthParts.Catastrophe
        );
    }

    /// <summary>By segment.</summary>
    public LineVolume[] Volumes { get; }

    /// <summary>By segment.</summary>
    public double[] LapseCharges { get; }

    /// <summary>With any adverse development covers, which the risk margin does not count.</summary>
    public PremiumReserveRules LineRules { get; }

    public double PremiumVolume { get; }

    public double ReserveVolume { get; }

    public CatastropheResult Catastrophe { get; }

    public ModuleParts NonLifeParts { get; }

    public ModuleParts HealthParts { get; }

    public double NonLife { get; }

    public double Health { get; }

    public Proxies Proxies { get; }

    /// <summary>What a reinsurer's catastrophe scenarios would cost it without its own treaties.</summary>
    public static double GrossCatastrophe(YearEnd at, Cedants cedants, Provisions provisions) =>
        cedants
            .Charge(
                at,
                Array.ConvertAll(provisions.Outlooks, outlook => outlook.Exposure),
                new double[at.Entity.Treaties.Length]
            )
            .NonLife.Net;

    public static LineVolume Volume(
        EntitySegment segment,
        Outlook outlook,
        SegmentProvisions value,
        int t,
        YieldCurve curve,
        ReadOnlySpan<bool> without
    )
    {
        var (next, last, reserve) = (
            outlook.NextPremium,
            segment.Position.Accounts[Figure.EarnedPremium, t],
            value.Claims
        );
        var later = AfterNextYear(outlook.CoverPremium, curve);
        for (var d = 0; d < segment.Debtors.Length; d++)
        {
            if (segment.Debtors[d] is var (c, reinsurer, share) && (without.IsEmpty || !without[reinsurer]))
            {
                var ceded = outlook.Ceded[c];
                (next, last, reserve) = (
                    next - (share * ceded.NextPremium),
                    last - (share * ceded.LastPremium),
                    reserve - value.CededClaims[d]
                );
                later -= share * AfterNextYear(ceded.CoverPremium, curve);
            }
        }

        var retention = outlook.NextPremium > 0 ? next / outlook.NextPremium : 1;
        return new(
            segment.Line,
            segment.Region,
            next,
            reserve,
            last,
            later + (outlook.LatePremium * retention * curve.Discount(2))
        );
    }

    public static double AfterNextYear(double[] premiums, YieldCurve curve) =>
        premiums.Length < 2 ? 0 : curve.PresentValueMidYear(premiums) - (premiums[0] * curve.MidYearFactors[0]);

    private static bool HasCover(YearEnd at, Provisions provisions, bool health)
    {
        for (var s = 0; s < provisions.Outlooks.Length; s++)
        {
            if (provisions.Outlooks[s].NextPremium > 0 && at.Entity.Segments[s].Line.IsHealth() == health)
            {
                return true;
            }
        }

        return false;
    }

    private static CatastropheResult Catastrophes(YearEnd at, double[] exposures, ReadOnlySpan<bool> without)
    {
        var own = at.Entity.Treaties;
        var (treaties, counted) = (new TreatyInForce[own.Length], new double[own.Length]);
        for (var i = 0; i < own.Length; i++)
        {
            treaties[i] = own[i].After(at.Year) with { Counted = counted[i] = own[i].Without(without) };
        }

        return at.Entity.Cedants?.Charge(at, exposures, counted)
            ?? at.Regime.Catastrophe.Charge(
                exposures,
                new CatastropheCover(treaties) { Allocates = without.IsEmpty && at.Entity.Allocates },
                currencyMove: at.Entity.CurrencyMove(at.Year)
            );
    }
}
