using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Capital;

/// <summary>The five risk modules, before any loss absorption.</summary>
internal readonly record struct ModuleCharges(
    double Market = 0,
    double Default = 0,
    double Life = 0,
    double Health = 0,
    double NonLife = 0
)
{
    public double Sum => Market + Default + Life + Health + NonLife;
}

/// <summary>The top of the standard formula (Directive Article 103; Articles 87 and 203).</summary>
internal static class Scr
{
    public static double IntangibleCharge(RuleSet rules, double intangibleAssets) =>
        rules.Block<Parameters>().IntangibleFactor * Math.Max(0, intangibleAssets);

    /// <summary>The BSCR: the aggregate of the modules, plus the charge on intangible assets.</summary>
    public static double Basic(RuleSet rules, in ModuleCharges modules, double intangibleCharge = 0) =>
        rules
            .Block<Parameters>()
            .Correlation.Aggregate(modules.Market, modules.Default, modules.Life, modules.Health, modules.NonLife)
        + intangibleCharge;

    /// <summary>
    /// The derivative of the BSCR by each module. Charge times derivative is the module's Euler share.
    /// </summary>
    public static ModuleCharges Gradient(RuleSet rules, in ModuleCharges modules)
    {
        Span<double> slopes = stackalloc double[5];
        rules
            .Block<Parameters>()
            .Correlation.Gradient(
                [modules.Market, modules.Default, modules.Life, modules.Health, modules.NonLife],
                slopes
            );
        return new(slopes[0], slopes[1], slopes[2], slopes[3], slopes[4]);
    }

    /// <summary>The line of template S.25.01: the aggregate less the sum of the modules.</summary>
    public static double Diversification(RuleSet rules, in ModuleCharges modules) =>
        Basic(rules, modules) - modules.Sum;

    /// <summary>Both adjustments are zero or negative.</summary>
    public static double Total(
        double bscr,
        double operational,
        double lacTechnicalProvisions,
        double lacDeferredTaxes,
        double capitalAddOn = 0
    ) =>
        lacTechnicalProvisions > 0 || lacDeferredTaxes > 0
            ? throw new ArgumentException(
                $"Loss absorption is zero or negative, not {Math.Max(lacTechnicalProvisions, lacDeferredTaxes)}."
            )
            : bscr + operational + lacTechnicalProvisions + lacDeferredTaxes + capitalAddOn;

    private sealed class Parameters(RuleNode node) : IRuleBlock<Parameters>
    {
        public CorrelationMatrix Correlation { get; } = node["correlation"].Matrix();

        public double IntangibleFactor { get; } = node["intangible_factor"].Number;

        public static Parameters Read(RuleSet rules) => new(rules["bscr"]);
    }
}
