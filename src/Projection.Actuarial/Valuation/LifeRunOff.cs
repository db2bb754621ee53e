using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Counterparty;

namespace Projection.Actuarial.Valuation;

/// <summary>The run-off of life obligations, shocked afresh at every date. Each array goes by date.</summary>
/// <param name="premiums">Gross, by later year.</param>
/// <param name="recoverables">By reinsurer, then by date.</param>
internal sealed class LifeRunOff(
    ValuationPoint at,
    ShockedLifeBook[] shocked,
    double[] premiums,
    double[] bestEstimates,
    double[] discretionaryBenefits,
    double[][] recoverables,
    ExpectedDefaults defaults
) : ReferenceRunOff(at.Rules)
{
    public override int Years => shocked.Length;

    public static LifeRunOff Build(LifeBook book, ExpectedDefaults defaults)
    {
        var curve = book.At.Curves.Basic;
        var years = book.Held.Max(held => held.Obligation.Years);
        var gross = new double[years];
        var premiums = new double[years];
        var discretionary = new double[years];
        var ceded = Array.ConvertAll(book.At.Entity.Reinsurers, _ => new double[years]);
        foreach (var (_, reinsurer, obligation) in book.Held)
        {
            obligation.AddGrossFlowsTo(gross);
            obligation.AddCededFlowsTo(ceded[reinsurer], weight: 1);
            Flows.Add(premiums, obligation.Premiums);
            Flows.Add(discretionary, obligation.DiscretionaryBenefits);
        }

        ShockedLifeBook[] shocked = [.. Enumerable.Range(0, years).Select(date => book.ShockedAt(date, curve))];
        var recoverables = Array.ConvertAll(ceded, flows => Flows.RunOff(flows, curve, years));
        return new(
            book.At,
            shocked,
            premiums,
            Flows.RunOff(gross, curve, years),
            Flows.RunOff(discretionary, curve, years),
            recoverables,
            defaults
        );
    }

    /// <summary>
    /// What each of a segment's two modules weighs in the margin: its own charges of every date, discounted.
    /// </summary>
    public (double Life, double Health) WeightsOf(int segment)
    {
        var life = 0.0;
        var health = 0.0;
        for (var date = 0; date < Years; date++)
        {
            var own = shocked[date].OfSegment(segment).Aggregate(Rules);
            var discount = at.Curves.Basic.Discount(date + 1);
            life += own.Life * discount;
            health += own.Health * discount;
        }

        return (life, health);
    }

    public override ReferenceCharges UnderwritingAt(int date)
    {
        var (life, health) = shocked[date].Gross.Aggregate(Rules);
        return new(Life: life, HealthSlt: health);
    }

    public override double DefaultAt(int date, in ModuleCharges underwriting)
    {
        Span<Type1Exposure> exposures = stackalloc Type1Exposure[recoverables.Length];
        for (var r = 0; r < exposures.Length; r++)
        {
            var loss = at.Entity.Reinsurers[r].Loss(Rules, recoverables[r][date], shocked[date].MitigationBy(r));
            exposures[r] = new(r, defaults.Probabilities[r], loss);
        }

        return DefaultRisk.Type1(Rules, exposures).Charge;
    }

    public override OperationalVolumes OperationalVolumesAt(int date) =>
        new(
            LifePremium: EarnedInYearTo(date),
            PreviousLifePremium: EarnedInYearTo(date - 1),
            LifeProvisions: bestEstimates[date]
        );

    public override ProfitSharingInRunOff? ProfitSharingAt(int date)
    {
        if (discretionaryBenefits[date] <= 0)
        {
            return null;
        }

        var (life, health) = shocked[date].NetOfProfitSharing.Aggregate(Rules);
        return new(new(Life: life, HealthSlt: health), discretionaryBenefits[date]);
    }

    private double EarnedInYearTo(int date) =>
        date switch
        {
            > 0 => premiums[date - 1],
            0 => at.Premiums.Life,
            _ => at.Premiums.PreviousLife,
        };
}
