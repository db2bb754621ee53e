using Projection.Actuarial.Plan;
using Projection.Actuarial.Solvency.Underwriting;

namespace Projection.Actuarial.Valuation;

/// <summary>
/// The ratios by which two options tie a charge to premium and reserve risk. They pass from each closing to the next.
/// The standard formula has neither.
/// </summary>
/// <param name="NonLifeTail">The last catastrophe charge on any cover, over the premium and reserve charge of a year later.</param>
/// <param name="Operational">At the valuation date, operational risk over the premium and reserve charges.</param>
internal readonly record struct Proxies(double NonLifeTail, double HealthTail, double Operational)
{
    /// <summary>CAT(t) = CAT(T) × PR(t + 1) / PR(T + 1), where T is the last year end with cover ahead. Returns it, and the ratio.</summary>
    public static (double Charge, double Ratio) Tail(
        bool hasCover,
        double computed,
        double ratio,
        double nextPremiumReserve
    ) =>
        hasCover
            ? (computed, nextPremiumReserve > 0 ? computed / nextPremiumReserve : 0)
            : (ratio * nextPremiumReserve, ratio);

    /// <summary>The premium and reserve charges of the next year end, if no more is written than the coming year's premium.</summary>
    public static (double NonLife, double Health) NextPremiumReserve(
        YearEnd at,
        Outlook[] outlooks,
        LineVolume[] volumes
    )
    {
        var next = new LineVolume[volumes.Length];
        for (var s = 0; s < next.Length; s++)
        {
            var flows = (outlooks[s] with { Annuities = null, Life = null }).NetFlows();
            next[s] = new(
                volumes[s].Line,
                volumes[s].Region,
                0,
                flows.Length < 2 ? 0 : Flows.RunOff(flows, at.Curves.Discounting, flows.Length)[1],
                volumes[s].Premium
            );
        }

        var risk = PremiumReserveRisk.Charge(at.LineRules, next);
        return (risk.NonLife, risk.Health);
    }

    public static bool HasTail(Basis basis) => basis[Input.CatastropheAfterCover] == (int)AfterCover.Tail;

    public static bool IsOperationalProportional(Basis basis) =>
        basis[Input.OperationalMethod] == (int)OperationalMethod.Proportional;
}
