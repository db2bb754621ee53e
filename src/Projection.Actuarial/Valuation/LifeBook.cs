using Projection.Actuarial.Curves;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>The rises under the life shocks, in the life module and in health similar to life.</summary>
internal readonly record struct LifeModuleRises(LifeRises Life, LifeRises Health)
{
    public LifeRises this[LifeModule module] => module == LifeModule.Life ? Life : Health;

    public LifeModuleRises Plus(LifeModule module, LifeRises rises) =>
        module == LifeModule.Life ? new(Life + rises, Health) : new(Life, Health + rises);

    /// <summary>The two modules, each aggregated from its own shocks.</summary>
    public (double Life, double Health) Aggregate(RuleSet rules) =>
        (UnderwritingRisk.Life(rules, Life.SubModules()), UnderwritingRisk.HealthSlt(rules, Health.SubModules()));
}

/// <summary>A life obligation, with the places of its segment and of its reinsurer in the entity.</summary>
internal readonly record struct HeldLifeObligation(int Segment, int Reinsurer, LifeObligation Obligation);

/// <summary>
/// An entity's life obligations, and the health ones similar to life, at one year end. Annuities are apart.
/// </summary>
internal sealed record LifeBook(ValuationPoint At, HeldLifeObligation[] Held)
{
    public bool IsEmpty => Held.Length == 0;

    public static LifeBook Gather(ValuationPoint at, Outlook[] outlooks)
    {
        List<HeldLifeObligation>? held = null;
        for (var s = 0; s < outlooks.Length; s++)
        {
            foreach (var obligation in outlooks[s].Obligations)
            {
                if (obligation is LifeObligation life)
                {
                    held ??= [];
                    held.Add(new(s, at.Entity.Segments[s].LifeReinsurer, life));
                }
            }
        }

        return new(at, held?.ToArray() ?? []);
    }

    /// <summary>Shocks every obligation so many years on.</summary>
    public ShockedLifeBook ShockedAt(int date, YieldCurve curve)
    {
        ShockedValues[] values = IsEmpty ? [] : new ShockedValues[Held.Length];
        for (var i = 0; i < values.Length; i++)
        {
            var obligation = Held[i].Obligation;
            var shocked = date < obligation.Years ? obligation.ShockedAt(date, curve, At.Rules) : default;
            values[i] = shocked.CountingOn(At.Counted(Held[i].Reinsurer, LeftOut.None));
        }

        return new(this, values);
    }
}

/// <summary>What the life shocks of one date do to each obligation of a book.</summary>
internal readonly record struct ShockedLifeBook(LifeBook Book, ShockedValues[] Values)
{
    /// <summary>
    /// Each shock is summed over the segments before the worst lapse shock is chosen (Article 142).
    /// </summary>
    public LifeModuleRises Gross => Sum((_, values) => values.Gross);

    public LifeModuleRises NetOfProfitSharing => Sum((_, values) => values.NetOfProfitSharing);

    public LifeModuleRises OfSegment(int segment) =>
        Sum((held, values) => held.Segment == segment ? values.Gross : default);

    /// <summary>Article 196: both modules without a reinsurer's cover, less the same with it.</summary>
    public double MitigationBy(int reinsurer)
    {
        if (Book.IsEmpty)
        {
            return 0;
        }

        var with = Gross.Aggregate(Book.At.Rules);
        var without = WithoutReinsurer(reinsurer).Aggregate(Book.At.Rules);
        return Math.Max(0, without.Life - with.Life + (without.Health - with.Health));
    }

    private LifeModuleRises WithoutReinsurer(int reinsurer) =>
        Sum((held, values) => held.Reinsurer == reinsurer ? values.WithoutReinsurance : values.Gross);

    private LifeModuleRises Sum(Func<HeldLifeObligation, ShockedValues, LifeRises> rises)
    {
        var sum = default(LifeModuleRises);
        for (var i = 0; i < Values.Length; i++)
        {
            var held = Book.Held[i];
            sum = sum.Plus(held.Obligation.Module, rises(held, Values[i]));
        }

        return sum;
    }
}
