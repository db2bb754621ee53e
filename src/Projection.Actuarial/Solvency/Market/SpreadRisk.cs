using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Market;

/// <summary>The share of its value that a bond, loan or securitisation loses under Articles 176 to 180.</summary>
internal sealed class SpreadRisk : IRuleBlock<SpreadRisk>
{
    private const int BucketYears = 5;
    private const int Steps = (int)Rating.Unrated + 1;

    /// <summary>A computed duration that is a bucket's edge but for rounding stays in that bucket.</summary>
    private const double Noise = 1e-9;

    private readonly Table[] tables = new Table[AssetClasses.Count * Steps];
    private readonly LinearTable insurerStep;

    private SpreadRisk(RuleNode spread)
    {
        insurerStep = new(spread["unrated_insurer.solvency_ratio"].Numbers(), spread["unrated_insurer.cqs"].Numbers());
        foreach (var kind in Enum.GetValues<AssetClass>())
        {
            foreach (var rating in Enum.GetValues<Rating>())
            {
                tables[(int)kind * Steps + (int)rating] = Choose(spread, kind, rating);
            }
        }
    }

    public static SpreadRisk Read(RuleSet rules) => new(rules["spread"]);

    public double Stress(AssetClass kind, Rating rating, double duration) =>
        tables[(int)kind * Steps + (int)rating].At(duration);

    public double Stress(in RiskTraits traits, Rating rating, double duration)
    {
        var stress = Stress(traits.Class, rating, duration);
        return !traits.IsSpecial
            ? stress
            : traits.Exposure.SpreadStress
                ?? (
                    traits.Class is AssetClass.CorporateBond or AssetClass.CoveredBond or AssetClass.Deposit
                        ? Unrated(traits, stress, duration)
                        : stress
                );
    }

    private static Table Choose(RuleNode spread, AssetClass kind, Rating rating)
    {
        var step = rating == Rating.Unrated ? "unrated" : $"{(int)rating}";
        Table Bucketed(string table, string row) =>
            (spread[table].Find(row) ?? spread["bonds"][step]) is var found
                ? new(found["base"].Numbers(), found["slope"].Numbers())
                : default;
        Table PerYear(string table) =>
            rating == Rating.Unrated
                ? new([1], [0])
                : new(
                    [0],
                    [
                        (spread["securitisation_per_year"].Find(table) ?? spread["securitisation_per_year.non_sts"])[
                            (int)rating
                        ].Number,
                    ]
                );

        // Qualifying infrastructure debt without a rating is treated as step 3 (Article 180(13) and (16)).
        var infrastructureStep = rating == Rating.Unrated ? "3" : step;
        return kind switch
        {
            AssetClass.CorporateBond or AssetClass.Deposit => Bucketed("bonds", step),
            AssetClass.CoveredBond => Bucketed("covered_bonds", step),
            AssetClass.OtherSovereignBond => Bucketed("other_sovereigns", step),
            // Article 180(3a): as a sovereign of step 2, whatever its own rating.
            AssetClass.RegionalGovernmentBond => Bucketed("other_sovereigns", "2"),
            AssetClass.InfrastructureBond => Bucketed("infrastructure", infrastructureStep),
            AssetClass.InfrastructureCorporateBond => Bucketed("infrastructure_corporate", infrastructureStep),
            AssetClass.StsSeniorSecuritisation => Bucketed("sts_senior", step),

            // Article 178(6) sends an unrated non-senior position to step 5 of the senior table.
            AssetClass.StsNonSeniorSecuritisation when rating == Rating.Unrated => Bucketed("sts_senior", "5"),
            AssetClass.StsNonSeniorSecuritisation => Bucketed("sts_non_senior", step),
            AssetClass.SeniorSecuritisation => PerYear("non_sts_senior"),
            AssetClass.NonSeniorSecuritisation => PerYear("non_sts_non_senior"),
            AssetClass.Resecuritisation => PerYear("resecuritisation"),
            _ => new([0], [0]),
        };
    }

    /// <summary>
    /// An insurer's stress is interpolated on its solvency ratio, and a bank counts as one at 100%. Collateral can
    /// halve any other.
    /// </summary>
    private double Unrated(in RiskTraits traits, double stress, double duration)
    {
        if ((traits.Exposure.SolvencyRatio ?? (traits.Exposure.IsBank ? 1 : null)) is { } ratio)
        {
            var step = Math.Clamp(insurerStep.At(ratio), 0, (int)Rating.Ccc);
            return double.Lerp(
                Stress(AssetClass.CorporateBond, (Rating)(int)step, duration),
                Stress(AssetClass.CorporateBond, (Rating)(int)Math.Ceiling(step), duration),
                step % 1
            );
        }

        return (stress + Math.Clamp(1 - traits.Cover, 0, stress)) / 2;
    }

    /// <summary>
    /// min(1, a + b · (duration - start of its bucket)), with a duration of at least 1 and buckets closed on the right.
    /// </summary>
    private readonly record struct Table(double[] Base, double[] Slope)
    {
        public double At(double duration)
        {
            duration = duration < 1 ? 1 : duration;
            var bucket = Math.Min((int)((duration - Noise) * (1.0 / BucketYears)), Base.Length - 1);
            var stress = Base[bucket] + Slope[bucket] * (duration - BucketYears * bucket);
            return stress > 1 ? 1 : stress;
        }
    }
}
