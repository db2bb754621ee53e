using Projection.Actuarial.Curves;
using Projection.Actuarial.Solvency.Rules;

namespace Projection.Actuarial.Solvency.Capital;

/// <summary>The SCR of the reference undertaking at one date of its run-off.</summary>
/// <param name="LacTechnicalProvisions">Zero or negative.</param>
internal readonly record struct ReferenceScr(ReferenceCharges Charges, double Bscr, double LacTechnicalProvisions)
{
    public double Total => Bscr + Charges.Operational + LacTechnicalProvisions;
}

/// <summary>What profit sharing can absorb at one date of a run-off.</summary>
/// <param name="NetUnderwriting">The charges once discretionary benefits respond.</param>
internal readonly record struct ProfitSharingInRunOff(ReferenceCharges NetUnderwriting, double DiscretionaryBenefits);

/// <summary>
/// The empty undertaking that would take over some obligations and run them off (Article 38). The obligations say what
/// risks they leave at each date, and this class makes an SCR and a margin of them. A date is a number of years from
/// the valuation.
/// </summary>
internal abstract class ReferenceRunOff(RuleSet rules)
{
    /// <summary>The number of years until the last flow.</summary>
    public abstract int Years { get; }

    protected RuleSet Rules => rules;

    /// <summary>
    /// It bears underwriting, default and operational risk. Its profit sharing absorbs losses as the original
    /// undertaking's does, but it takes no credit for tax (Article 38(1)).
    /// </summary>
    public ReferenceScr ScrAt(int date)
    {
        var underwriting = UnderwritingAt(date);
        var modules = underwriting.Modules(rules);
        var onDefault = DefaultAt(date, modules);
        var bscr = Scr.Basic(rules, modules with { Default = onDefault });
        var operational = OperationalRisk.Charge(rules, OperationalVolumesAt(date), bscr);
        var absorbed = 0.0;
        if (ProfitSharingAt(date) is { } sharing)
        {
            var netBscr = Scr.Basic(rules, sharing.NetUnderwriting.Modules(rules) with { Default = onDefault });
            absorbed = LossAbsorption.TechnicalProvisions(bscr, netBscr, sharing.DiscretionaryBenefits);
        }

        return new(underwriting with { Default = onDefault, Operational = operational }, bscr, absorbed);
    }

    /// <summary>The cost of holding the SCR of every date (Article 37).</summary>
    /// <param name="basicCurve">Without volatility adjustment.</param>
    public double FullMargin(YieldCurve basicCurve)
    {
        Span<double> requirements = stackalloc double[Years];
        for (var date = 0; date < requirements.Length; date++)
        {
            requirements[date] = ScrAt(date).Total;
        }

        return RiskMargin.FromRunOff(rules, requirements, basicCurve.DiscountFactors[1..]);
    }

    public abstract ReferenceCharges UnderwritingAt(int date);

    /// <param name="underwriting">The modules of that date, on which the reinsurers' mitigation depends.</param>
    public virtual double DefaultAt(int date, in ModuleCharges underwriting) => 0;

    public abstract OperationalVolumes OperationalVolumesAt(int date);

    /// <summary>Null for obligations without discretionary benefits.</summary>
    public virtual ProfitSharingInRunOff? ProfitSharingAt(int date) => null;
}
