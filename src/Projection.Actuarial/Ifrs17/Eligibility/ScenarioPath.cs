using System.Runtime.CompilerServices;

namespace Projection.Actuarial.Ifrs17.Eligibility;

/// <summary>
/// A group's fulfilment cash flows for remaining coverage under one set of assumptions. Outflows are positive.
/// </summary>
internal readonly record struct Fulfilment(ContractGroup Group, CoverValues Values, double Outflows, double RaRate)
{
    public double Claims(int p) => Outflows * Values[p].Claims;

    public double CurrentEstimate(int p) =>
        Claims(p) - ((Group.Premium - Group.AcquisitionCosts) * Values[p].ToReceive);

    public double RiskAdjustment(int p) =>
        RaRate * Outflows * (Group.RaBase == RaBase.Discounted ? Values[p].Claims : Values[p].Nominal);

    public double Total(int p) => CurrentEstimate(p) + RiskAdjustment(p);
}

/// <summary>Both liabilities for remaining coverage of a group, at every date of one scenario.</summary>
internal readonly struct ScenarioPath
{
    /// <summary>Amounts below this share of the premium are rounding.</summary>
    private const double Negligible = 1e-9;

    /// <param name="opening">As known at inception.</param>
    /// <param name="locked">As known from the first closing, on the curve of inception.</param>
    /// <param name="current">As known from the first closing.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ScenarioPath(Fulfilment opening, Fulfilment locked, Fulfilment current)
    {
        Opening = opening;
        Current = current;
        var atInception = opening.Total(0);
        var outflows = opening.Claims(0) + opening.RiskAdjustment(0);
        InitialMargin = Math.Max(0, -atInception);
        InitialLoss = Math.Max(0, atInception);
        var carried = outflows == 0 ? 0 : InitialLoss * (opening.Claims(1) + opening.RiskAdjustment(1)) / outflows;
        FirstMargin = Math.Max(
            0,
            (InitialMargin * opening.Values.Curve.Growth(1)) - carried - (locked.Total(1) - opening.Total(1))
        );
    }

    public Fulfilment Opening { get; }

    public Fulfilment Current { get; }

    public double InitialMargin { get; }

    public double InitialLoss { get; }

    /// <summary>
    /// The contractual service margin at the first closing, after interest and the shock, before its release.
    /// </summary>
    public double FirstMargin { get; }

    public bool IsOnerous => InitialLoss > Negligible * Opening.Group.Premium;

    public static double Deviation(double general, double allocation, double premium, int criterion)
    {
        var gap = Math.Abs(allocation - general);
        if (gap <= Negligible * premium)
        {
            return 0;
        }

        if (criterion == 2)
        {
            return gap / premium;
        }

        return Math.Abs(general) <= Negligible * premium ? double.PositiveInfinity : gap / Math.Abs(general);
    }

    public Fulfilment At(int p) => p == 0 ? Opening : Current;

    public double Margin(int p) => p == 0 ? InitialMargin : FirstMargin * Opening.Values[p].MarginKept;

    /// <summary>The PAA liability without its loss component.</summary>
    public double Allocation(int p) =>
        p >= Opening.Values.LastDate
            ? 0
            : (Opening.Group.Premium - Opening.Group.AcquisitionCosts) * Opening.Values[p].Allocation;

    public (double General, double Allocation) Liabilities(int p)
    {
        var flows = At(p).Total(p);
        var allocation = Allocation(p);
        return (flows + Margin(p), Opening.Group.PaaOnerousTest ? Math.Max(allocation, flows) : allocation);
    }

    /// <summary>
    /// The largest deviation, and the first date that has it. One that is not a number counts as unbounded.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Deviation, int Date) Worst(int criterion)
    {
        var worst = 0.0;
        var date = 0;
        for (var p = 0; p < Opening.Values.LastDate; p++)
        {
            var (general, allocation) = Liabilities(p);
            var deviation = Deviation(general, allocation, Opening.Group.Premium, criterion);
            if (!(deviation <= worst))
            {
                worst = double.IsNaN(deviation) ? double.PositiveInfinity : deviation;
                date = p;
            }
        }

        return (worst, date);
    }
}
