namespace Projection.Actuarial.Solvency.Catastrophe;

/// <summary>The rows of one peril, indexed for repeated valuation.</summary>
internal interface IScenario
{
    CatastropheCharge Charge(ReadOnlySpan<double> scales, SharedCover cover);
}
