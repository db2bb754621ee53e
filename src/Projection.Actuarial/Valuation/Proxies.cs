using Projection.Actuarial.Plan;
using Projection.Actuarial.Positions;
using Projection.Actuarial.Solvency.Capital;
using Projection.Actuarial.Solvency.Rules;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// The ratios by which two options tie a charge to premium and reserve risk. They pass from each closing to the next.
/// The standard formula has neither.
/// </summary>
/// <param name="Tail">
/// The last catastrophe charge on any cover, over the premium and reserve charge of a year later.
/// </param>
/// <param name="Operational">At the valuation date, operational risk over the premium and reserve charges.</param>
internal readonly record struct Proxies(ByModule Tail, double Operational)
{
    public static bool HasTail(Basis basis) => basis[Input.CatastropheAfterCover] == (int)AfterCover.Tail;

    public static bool IsOperationalProportional(Basis basis) =>
        basis[Input.OperationalMethod] == (int)OperationalMethod.Proportional;

    /// <summary>
    /// Once a module has no cover ahead, CAT(t) = CAT(T) × PR(t + 1) / PR(T + 1), where T is the last year end that had
    /// some.
    /// </summary>
    public ChargeOverrides WithTail(
        ChargeOverrides overrides,
        ValuationPoint at,
        Outlook[] outlooks,
        LineVolume[] volumes
    )
    {
        if (!HasTail(at.Basis))
        {
            return overrides;
        }

        var next = NextPremiumReserve(at, outlooks, volumes);
        var entersParts =
            at.Basis.Has(Input.ScrNaturalCatastrophe, at.YearEnd)
            || at.Basis.Has(Input.ScrManMadeCatastrophe, at.YearEnd);
        if (!HasCoverAhead(outlooks, health: false) && !entersParts)
        {
            overrides = overrides.OrReplacing(Charge.NonLifeCatastrophe, Following(Tail.NonLife, next.NonLife));
        }

        return HasCoverAhead(outlooks, health: true)
            ? overrides
            : overrides.OrReplacing(Charge.HealthCatastrophe, Following(Tail.Health, next.Health));
    }

    public ChargeOverrides WithOperational(
        ChargeOverrides overrides,
        ValuationPoint at,
        in UnderwritingModules modules
    ) =>
        !at.YearEnd.IsValuationDate && IsOperationalProportional(at.Basis)
            ? overrides.OrReplacing(Charge.Operational, Following(Operational, PremiumReserveCharges(modules)))
            : overrides;

    /// <summary>The ratios that a closing hands to the next.</summary>
    public Proxies After(Closing closing)
    {
        var at = closing.At;
        var operational = at.YearEnd.IsValuationDate ? OpeningOperationalRatio(closing) : Operational;
        if (!HasTail(at.Basis))
        {
            return new(Tail, operational);
        }

        var outlooks = closing.Provisions.Outlooks;
        var next = NextPremiumReserve(at, outlooks, closing.NonLife.Volumes);
        // An entered charge starts the tail afresh, with or without cover ahead.
        bool StartsTail(bool health, params Input[] entered) =>
            HasCoverAhead(outlooks, health) || Array.Exists(entered, charge => at.Basis.Has(charge, at.YearEnd));

        var modules = closing.Modules;
        var nonLife = StartsTail(
            health: false,
            Input.ScrNonLifeCatastrophe,
            Input.ScrNaturalCatastrophe,
            Input.ScrManMadeCatastrophe
        )
            ? Ratio(modules.NonLifeParts.Catastrophe, next.NonLife)
            : Tail.NonLife;
        var health = StartsTail(health: true, Input.ScrHealthCatastrophe)
            ? Ratio(modules.HealthParts.Catastrophe, next.Health)
            : Tail.Health;
        return new(new(nonLife, health), operational);
    }

    public static double Ratio(double charge, double driver) => driver > 0 ? charge / driver : 0;

    /// <summary>The charge that keeps a ratio to its driver.</summary>
    public static double Following(double ratio, double driver) => ratio * driver;

    /// <summary>A scenario keeps the central plan's ratio.</summary>
    private static double OpeningOperationalRatio(Closing closing) =>
        closing.At.Entity.Planned?.OperationalRatio
        ?? Ratio(closing.Scr[Charge.Operational], PremiumReserveCharges(closing.Modules));

    private static double PremiumReserveCharges(in UnderwritingModules modules) =>
        modules.NonLifeParts.PremiumReserve + modules.HealthParts.PremiumReserve;

    public static bool HasCoverAhead(Outlook[] outlooks, bool health) =>
        Array.Exists(outlooks, outlook =>
            outlook.NonLife is { NextPremium: > 0 } obligation && obligation.Line.IsHealth() == health
        );

    /// <summary>
    /// The premium and reserve charges of the next year end, if no more is written than the coming year's premium.
    /// </summary>
    private static PremiumReserveResult NextPremiumReserve(ValuationPoint at, Outlook[] outlooks, LineVolume[] volumes)
    {
        var next = new LineVolume[volumes.Length];
        for (var s = 0; s < next.Length; s++)
        {
            var flows = outlooks[s].NonLife?.NetFlows() ?? [];
            var reserve = flows.Length < 2 ? 0 : Flows.RunOff(flows, at.Curves.Discounting, flows.Length)[1];
            next[s] = new(volumes[s].Line, volumes[s].Region, Premium: 0, reserve, LastPremium: volumes[s].Premium);
        }

        return PremiumReserveRisk.Charge(at.LineRules, next);
    }
}
