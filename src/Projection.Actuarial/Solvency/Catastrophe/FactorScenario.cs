using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>A peril whose losses are factors times amounts, in parts that are independent of each other.</summary>
internal sealed class FactorScenario : IScenario
{
    private readonly Peril peril;
    private readonly LossKind kind;
    private readonly SegmentAmounts[] parts;

    private FactorScenario(
        CatastropheExposure[] rows,
        LossKind kind,
        Func<CatastropheExposure, string?> part,
        Func<CatastropheExposure, double> factor
    )
    {
        peril = rows[0].Peril;
        this.kind = kind;
        parts =
        [
            .. rows.GroupBy(part)
                .Select(group => new SegmentAmounts(group, row => factor(row) * row.Amount!.Value * (row.Count ?? 1))),
        ];
    }

    /// <summary>Article 134(5): the whole premium of the next 12 months.</summary>
    public static FactorScenario CreditRecession(RuleNode credit, CatastropheExposure[] rows) =>
        new(rows, LossKind.Attritional, _ => null, _ => credit["recession_share"].Number);

    /// <summary>Article 135: the two transport groups add up; the others are independent.</summary>
    public static FactorScenario Other(RuleNode other, CatastropheExposure[] rows) =>
        new(
            rows,
            LossKind.Attritional,
            row => ExposureCheck.GroupOf(row)!.Replace("np_transport", "transport"),
            row => other["factors"][ExposureCheck.GroupOf(row)!].Number
        );

    /// <summary>
    /// Article 161: by country, the share of persons affected x the share that suffers each event x its benefits.
    /// </summary>
    public static FactorScenario MassAccident(RuleNode accident, CatastropheExposure[] rows) =>
        new(rows, LossKind.Event, ExposureCheck.ChargedCountry, row =>
            accident["persons_affected"][ExposureCheck.ChargedCountry(row)].Number * EventShare(accident, row)
        );

    /// <summary>
    /// Article 162: by country, the benefits of those insured in the fullest building x the share that suffers each
    /// event.
    /// </summary>
    public static FactorScenario AccidentConcentration(RuleNode accident, CatastropheExposure[] rows) =>
        new(rows, LossKind.Event, Country, row => EventShare(accident, row));

    /// <summary>
    /// Article 163: 0.0075% of income protection benefits, plus 40% of the insured x the expected cost of their care.
    /// </summary>
    public static FactorScenario Pandemic(RuleNode pandemic, CatastropheExposure[] rows) =>
        new(
            rows,
            LossKind.Attritional,
            _ => null,
            row =>
                ExposureCheck.GroupOf(row) is { } care and not "income_protection"
                    ? pandemic["symptomatic_share"].Number * pandemic[care].Number
                    : pandemic["income_factor"].Number
        );

    public CatastropheCharge Charge(ReadOnlySpan<double> scales, SharedCover cover)
    {
        var charges = new CatastropheCharge[parts.Length];
        for (var i = 0; i < parts.Length; i++)
        {
            charges[i] = cover.Suffer(parts[i].Loss(peril, kind, scales));
        }

        return CatastropheCharge.Independent(charges);
    }

    private static string Country(CatastropheExposure row) => ZoneTables.CountryCode(row.Country!);

    private static double EventShare(RuleNode accident, CatastropheExposure row) =>
        accident["events"].Find(ExposureCheck.GroupOf(row)!)?.Number ?? 0;
}
