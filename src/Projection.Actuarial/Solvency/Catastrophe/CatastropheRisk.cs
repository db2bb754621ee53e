using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>
/// An undertaking's catastrophe exposure under one rule set, indexed once and then valued at any volumes. Safe to share
/// between threads.
/// </summary>
internal sealed class CatastropheRisk
{
    /// <summary>
    /// A layer that is rationed leaves more to the next, and can change which losses are worst. This takes few rounds.
    /// </summary>
    private const int MostRounds = 50;

    private readonly IScenario?[] scenarios = new IScenario?[(int)Peril.Pandemic + 1];
    private readonly int segments;

    /// <param name="rules">The rule set.</param>
    /// <param name="rows">Rows in which <see cref="ExposureCheck.Fault"/> finds nothing.</param>
    /// <param name="eurosPerUnit">Converts legal amounts: 1000 for a model in thousand euros.</param>
    /// <param name="zones">Needed only by rows that name a zone.</param>
    public CatastropheRisk(
        RuleSet rules,
        IReadOnlyList<CatastropheExposure> rows,
        double eurosPerUnit,
        ZoneTables? zones = null
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(eurosPerUnit);
        zones ??= ZoneTables.None;
        for (var i = 0; i < rows.Count; i++)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(rows[i].Segment);
            segments = Math.Max(segments, rows[i].Segment + 1);
            if (ExposureCheck.Fault(rules, rows[i], zones) is var (cause, mend))
            {
                throw new ArgumentException($"Row {i + 1}: {cause}. {mend}.", nameof(rows));
            }
        }

        foreach (var peril in rows.GroupBy(row => row.Peril))
        {
            scenarios[(int)peril.Key] = Index(rules, peril.Key, [.. peril], eurosPerUnit, zones);
        }
    }

    /// <summary>The charges of the rows as they stand.</summary>
    public CatastropheResult Charge(ICatastropheCover? cover = null) =>
        Charge([.. Enumerable.Repeat(1.0, segments)], cover);

    /// <summary>
    /// The charges with every exposure multiplied by its segment's factor. Motor and liability policy limits stay as
    /// they are.
    /// </summary>
    /// <param name="vehicleScales">
    /// The factors on numbers of vehicles, where <paramref name="scales"/> also convert a currency.
    /// </param>
    /// <param name="currencyMove">
    /// What the currency of the charges is worth in euros, over what it was worth when the rows were indexed.
    /// </param>
    public CatastropheResult Charge(
        ReadOnlySpan<double> scales,
        ICatastropheCover? cover = null,
        ReadOnlySpan<double> vehicleScales = default,
        double currencyMove = 1
    )
    {
        if (scales.Length < segments)
        {
            throw new ArgumentException(
                $"The rows name {segments} segments, but {scales.Length} have a factor.",
                nameof(scales)
            );
        }

        foreach (var scale in scales)
        {
            if (!(scale >= 0 && double.IsFinite(scale)))
            {
                throw new ArgumentException($"A segment's factor must be zero or more, not {scale}.", nameof(scales));
            }
        }

        var shared = new SharedCover(cover);
        var vehicles = vehicleScales.IsEmpty ? scales : vehicleScales;
        var charges = new CatastropheCharge[scenarios.Length];
        var round = 0;
        do
        {
            for (var i = 0; i < charges.Length; i++)
            {
                charges[i] = scenarios[i] is MotorScenario motor
                    ? motor.Charge(vehicles, shared, currencyMove)
                    : scenarios[i]?.Charge(scales, shared) ?? CatastropheCharge.Zero;
            }
        } while (shared.Ration() && ++round < MostRounds);

        return new(charges);
    }

    private static IScenario Index(
        RuleSet rules,
        Peril peril,
        CatastropheExposure[] rows,
        double eurosPerUnit,
        ZoneTables zones
    )
    {
        var node = rules["catastrophe"];
        return peril switch
        {
            _ when peril.IsNatural() => new NaturalPeril(rules, peril, rows, zones),
            Peril.NpProperty => new RegionalPremium(peril, node["np_property.factor"].Number, rows),
            Peril.Motor => new MotorScenario(node["motor"], rows, eurosPerUnit),
            Peril.Liability => new LiabilityScenario(node["liability"], rows),
            Peril.CreditRecession => FactorScenario.CreditRecession(node["credit"], rows),
            Peril.Other => FactorScenario.Other(node["other"], rows),
            Peril.MassAccident => FactorScenario.MassAccident(node["accident"], rows),
            Peril.AccidentConcentration => FactorScenario.AccidentConcentration(node["accident"], rows),
            Peril.Pandemic => FactorScenario.Pandemic(node["pandemic"], rows),
            _ => new LargestRisks(node, peril, rows, eurosPerUnit),
        };
    }
}
