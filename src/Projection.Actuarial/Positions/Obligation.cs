using Projection.Actuarial.Solvency.Market;

namespace Projection.Actuarial.Positions;

/// <summary>A rise in a best estimate if discretionary benefits stay as they are, and once they respond.</summary>
internal readonly record struct GrossAndNet(double Gross, double Net);

/// <summary>
/// Insurance obligations of one type, as a segment recognises them at a year end. They hold flows and no values, since
/// the entity discounts them on its own curves. Item k of any flows falls in the middle of the (k + 1)th year.
/// </summary>
internal abstract record Obligation
{
    /// <summary>The number of years with a flow.</summary>
    public abstract int Years { get; }

    /// <summary>Adds its outflows before reinsurance.</summary>
    public abstract void AddGrossFlowsTo(Span<double> sum);

    /// <summary>Adds a multiple of what reinsurers return, less the premiums that they take.</summary>
    public virtual void AddCededFlowsTo(Span<double> sum, double weight) { }

    /// <summary>
    /// Under an interest shock the flows are discounted again. This is what the net value rises by besides, where the
    /// flows themselves respond to rates.
    /// </summary>
    public virtual GrossAndNet RiseBeyondDiscounting(InterestDirection shock, ValuationCurves curves) => default;
}
