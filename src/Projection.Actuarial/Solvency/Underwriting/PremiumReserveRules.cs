using System.Text.Json;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Underwriting;

/// <summary>Parameters of premium and reserve risk. Arrays are indexed by <see cref="LineOfBusiness"/>.</summary>
internal sealed class PremiumReserveRules : IRuleBlock<PremiumReserveRules>
{
    private readonly RuleNode node;

    private PremiumReserveRules(RuleNode node, IEnumerable<LineParameters> own)
    {
        this.node = node;
        Multiplier = node["multiplier"].Number;
        CorrelationWithinLine = node["correlation_within_line"].Number;
        MultiYearPremiumWeight = node.Find("multi_year_premium_weight")?.Number;
        (NonLife, Health) = (node["correlation_non_life"].Matrix(), node["correlation_health"].Matrix());

        var byLine = own.ToDictionary(parameters => parameters.Line);
        for (var i = 0; i < LinesOfBusiness.Count; i++)
        {
            var line = (LineOfBusiness)i;
            Resolve(byLine.GetValueOrDefault(line) ?? new(line), node["lines"][JsonNamingPolicy.SnakeCaseLower.ConvertName(line.ToString())]);
        }
    }

    public double Multiplier { get; }

    public double CorrelationWithinLine { get; }

    /// <summary>Null under the 2015 rules, which treat contracts of any term alike.</summary>
    public double? MultiYearPremiumWeight { get; }

    /// <summary>Rows in the order of the non-life members of <see cref="LineOfBusiness"/>.</summary>
    public CorrelationMatrix NonLife { get; }

    /// <summary>Rows in the order of the health members of <see cref="LineOfBusiness"/>.</summary>
    public CorrelationMatrix Health { get; }

    /// <summary>After the factor for non-proportional cover.</summary>
    public double[] PremiumSigma { get; } = new double[LinesOfBusiness.Count];

    /// <summary>After any adverse development cover.</summary>
    public double[] ReserveSigma { get; } = new double[LinesOfBusiness.Count];

    public bool[] Diversifies { get; } = new bool[LinesOfBusiness.Count];

    public static PremiumReserveRules Read(RuleSet rules) => For(rules, []);

    /// <summary>The parameters of an undertaking, at most one entry a line. Build them once for each rule set and keep them.</summary>
    public static PremiumReserveRules For(RuleSet rules, IEnumerable<LineParameters> own) => new(rules["premium_reserve"], own);

    private void Resolve(LineParameters own, RuleNode standard)
    {
        var i = (int)own.Line;
        var standardFactorApplies = own.HasNonProportionalCover || node["np_factor_is_conditional"].Number == 0;
        var npFactor = own.NpFactor ?? (standardFactorApplies ? standard["np_factor"].Number : 1);
        PremiumSigma[i] = own.PremiumSigma ?? (npFactor * (own.GrossPremiumSigma ?? standard["premium_sigma"].Number));
        ReserveSigma[i] = own.ReserveSigma ?? standard["reserve_sigma"].Number;
        if (own.AdverseDevelopmentCover is { } cover && node.Find("adverse_development_cover_prudence") is { } prudence)
        {
            ReserveSigma[i] *= cover.Factor(standard["reserve_sigma"].Number, prudence.Number);
        }

        Diversifies[i] = standard["diversifies"].Number != 0 && own is { PremiumSigma: null, GrossPremiumSigma: null, ReserveSigma: null };
    }
}
