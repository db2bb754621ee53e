using System.Text.Json;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Underwriting;

/// <summary>Parameters of premium and reserve risk. Arrays are indexed by <see cref="LineOfBusiness"/>.</summary>
internal sealed class PremiumReserveRules : IRuleBlock<PremiumReserveRules>
{
    private readonly Standard standard;

    private PremiumReserveRules(Standard standard, IEnumerable<LineParameters> own)
    {
        this.standard = standard;
        var stated = new LineParameters?[LinesOfBusiness.Count];
        foreach (var parameters in own)
        {
            stated[(int)parameters.Line] = stated[(int)parameters.Line] is null
                ? parameters
                : throw new ArgumentException($"The line {parameters.Line} has parameters twice.", nameof(own));
        }

        for (var i = 0; i < LinesOfBusiness.Count; i++)
        {
            Resolve(stated[i] ?? standard.Lines[i].Unchanged, standard.Lines[i]);
        }
    }

    public double Multiplier => standard.Multiplier;

    public double CorrelationWithinLine => standard.CorrelationWithinLine;

    /// <summary>
    /// On what new contracts of more than a year earn after the next twelve months. Null before 2019.
    /// </summary>
    public double? MultiYearWeight => standard.MultiYearWeight;

    /// <summary>Rows in the order of the non-life members of <see cref="LineOfBusiness"/>.</summary>
    public CorrelationMatrix NonLife => standard.NonLife;

    /// <summary>Rows in the order of the health members of <see cref="LineOfBusiness"/>.</summary>
    public CorrelationMatrix Health => standard.Health;

    /// <summary>After the factor for non-proportional cover.</summary>
    public double[] PremiumSigma { get; } = new double[LinesOfBusiness.Count];

    /// <summary>After any adverse development cover.</summary>
    public double[] ReserveSigma { get; } = new double[LinesOfBusiness.Count];

    public bool[] Diversifies { get; } = new bool[LinesOfBusiness.Count];

    public static PremiumReserveRules Read(RuleSet rules) => For(rules, []);

    /// <summary>The parameters of an undertaking, at most one entry a line.</summary>
    public static PremiumReserveRules For(RuleSet rules, IEnumerable<LineParameters> own) =>
        new(rules.Block<Standard>(), own);

    /// <summary>
    /// What a cover leaves of the reserve risk on the claims that it covers: all, under rules that do not recognise it.
    /// </summary>
    public double FactorOf(LineOfBusiness line, AdverseDevelopmentCover cover) =>
        standard.CoverPrudence is { } prudence ? cover.Factor(standard.Lines[(int)line].ReserveSigma, prudence) : 1;

    private void Resolve(LineParameters own, StandardLine line)
    {
        var i = (int)own.Line;
        var npFactor = own.NpFactor
            ?? (own.HasNonProportionalCover || !standard.NpFactorIsConditional ? line.NpFactor : 1);
        PremiumSigma[i] = own.PremiumSigma ?? (npFactor * (own.GrossPremiumSigma ?? line.PremiumSigma));
        ReserveSigma[i] =
            (own.ReserveSigma ?? line.ReserveSigma)
            * own.ReserveFactor
            * (own.AdverseDevelopmentCover is { } cover ? FactorOf(own.Line, cover) : 1);
        Diversifies[i] = line.Diversifies && own is { PremiumSigma: null, GrossPremiumSigma: null, ReserveSigma: null };
    }

    private sealed record StandardLine(
        LineParameters Unchanged,
        double PremiumSigma,
        double ReserveSigma,
        double NpFactor,
        bool Diversifies
    );

    private sealed class Standard(RuleNode node) : IRuleBlock<Standard>
    {
        public double Multiplier { get; } = node["multiplier"].Number;

        public double CorrelationWithinLine { get; } = node["correlation_within_line"].Number;

        public double? CoverPrudence { get; } = node.Find("adverse_development_cover_prudence")?.Number;

        public double? MultiYearWeight { get; } = node.Find("multi_year_premium_weight")?.Number;

        public bool NpFactorIsConditional { get; } = node["np_factor_is_conditional"].Number != 0;

        public CorrelationMatrix NonLife { get; } = node["correlation_non_life"].Matrix();

        public CorrelationMatrix Health { get; } = node["correlation_health"].Matrix();

        public StandardLine[] Lines { get; } =
            Array.ConvertAll(Enum.GetValues<LineOfBusiness>(), line =>
                ForLine(line, node["lines"][JsonNamingPolicy.SnakeCaseLower.ConvertName(line.ToString())])
            );

        public static Standard Read(RuleSet rules) => new(rules["premium_reserve"]);

        private static StandardLine ForLine(LineOfBusiness line, RuleNode row) =>
            new(
                new(line),
                row["premium_sigma"].Number,
                row["reserve_sigma"].Number,
                row["np_factor"].Number,
                row["diversifies"].Number != 0
            );
    }
}
