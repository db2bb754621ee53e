using System.Text.Json;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Capital;

/// <summary>
/// A line's net best estimate, claims and premium provisions together, and its net written premium of the last 12
/// months.
/// </summary>
internal readonly record struct McrLine(LineOfBusiness Line, double NetBestEstimate, double NetWrittenPremium);

/// <summary>Net life best estimates by kind of benefit, and the net capital at risk (Article 251).</summary>
internal readonly record struct McrLife(
    double Guaranteed = 0,
    double Discretionary = 0,
    double UnitLinked = 0,
    double Other = 0,
    double CapitalAtRisk = 0
);

/// <summary>
/// The steps of template S.28. <paramref name="Floor"/> and <paramref name="Cap"/> bound the corridor around the SCR.
/// </summary>
internal readonly record struct McrResult(double Linear, double Scr, double Floor, double Cap, double AbsoluteFloor)
{
    public double Combined => Math.Min(Math.Max(Linear, Floor), Cap);

    /// <summary>The absolute floor comes last, so this can exceed the SCR.</summary>
    public double Mcr => Math.Max(Combined, AbsoluteFloor);
}

/// <summary>The minimum capital requirement (Articles 248 to 253).</summary>
internal static class Mcr
{
    /// <summary>Rows of one line are added before its provisions and its premium are floored at zero.</summary>
    public static double LinearNonLife(RuleSet rules, params ReadOnlySpan<McrLine> lines)
    {
        var p = rules.Block<Factors>();
        Span<double> provisions = stackalloc double[LinesOfBusiness.Count];
        Span<double> premiums = stackalloc double[LinesOfBusiness.Count];
        foreach (var row in lines)
        {
            provisions[(int)row.Line] += row.NetBestEstimate;
            premiums[(int)row.Line] += row.NetWrittenPremium;
        }

        var sum = 0.0;
        for (var i = 0; i < LinesOfBusiness.Count; i++)
        {
            sum +=
                (p.Lines[i].Provisions * Math.Max(0, provisions[i])) + (p.Lines[i].Premiums * Math.Max(0, premiums[i]));
        }

        return sum;
    }

    public static double LinearLife(RuleSet rules, in McrLife life)
    {
        var p = rules.Block<Factors>().Life;
        return (p.Guaranteed * Math.Max(0, life.Guaranteed))
            + (p.Discretionary * Math.Max(0, life.Discretionary))
            + (p.UnitLinked * Math.Max(0, life.UnitLinked))
            + (p.Other * Math.Max(0, life.Other))
            + (p.CapitalAtRisk * Math.Max(0, life.CapitalAtRisk));
    }

    /// <summary>
    /// The legal floor in the model's unit: <paramref name="eurosPerUnit"/> is 1000 for a model in thousand euros.
    /// </summary>
    public static double AbsoluteFloor(RuleSet rules, UndertakingKind kind, double eurosPerUnit)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(eurosPerUnit);
        var floors = rules.Block<Factors>().AbsoluteFloors;
        return (floors[kind.FloorKey()].Number + (kind.IsComposite() ? floors["life"].Number : 0)) / eurosPerUnit;
    }

    /// <summary>The SCR includes any capital add-on.</summary>
    public static McrResult Combine(RuleSet rules, double linear, double scr, double absoluteFloor)
    {
        var p = rules.Block<Factors>();
        return new(linear, scr, p.Floor * scr, p.Cap * scr, absoluteFloor);
    }

    /// <summary>
    /// A composite's notional MCRs (Article 252): the SCR is split as the linear MCRs, and the absolute floor as the
    /// legal floors.
    /// </summary>
    public static (McrResult NonLife, McrResult Life) Notional(
        RuleSet rules,
        UndertakingKind kind,
        double linearNonLife,
        double linearLife,
        double scr,
        double absoluteFloor
    )
    {
        var nonLife = Math.Max(0, linearNonLife);
        var life = Math.Max(0, linearLife);
        var lifeShare = nonLife + life > 0 ? life / (nonLife + life) : 0.5;
        var legalFloor = AbsoluteFloor(rules, kind, 1);
        var lifeFloor =
            legalFloor > 0
                ? absoluteFloor * AbsoluteFloor(rules, UndertakingKind.Life, 1) / legalFloor
                : absoluteFloor / 2;
        return kind.IsComposite()
            ? (
                Combine(rules, linearNonLife, (1 - lifeShare) * scr, absoluteFloor - lifeFloor),
                Combine(rules, linearLife, lifeShare * scr, lifeFloor)
            )
            : throw new ArgumentException($"Only a composite has notional MCRs, not {kind}.", nameof(kind));
    }

    private sealed class Factors(RuleNode node) : IRuleBlock<Factors>
    {
        public (double Provisions, double Premiums)[] Lines { get; } =
            Array.ConvertAll(Enum.GetNames<LineOfBusiness>(), name =>
            {
                var line = node["lines"][JsonNamingPolicy.SnakeCaseLower.ConvertName(name)];
                return (line["provisions"].Number, line["premiums"].Number);
            });

        public McrLife Life { get; } =
            new(
                node["life.guaranteed"].Number,
                node["life.discretionary"].Number,
                node["life.unit_linked"].Number,
                node["life.other"].Number,
                node["life.capital_at_risk"].Number
            );

        public double Floor { get; } = node["corridor.floor"].Number;

        public double Cap { get; } = node["corridor.cap"].Number;

        public RuleNode AbsoluteFloors { get; } = node["absolute_floor_eur"];

        public static Factors Read(RuleSet rules) => new(rules["mcr"]);
    }
}
