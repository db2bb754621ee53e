namespace Projection.Actuarial.Statistics;

/// <summary>
/// A statistical test at the 5% level. A test that does not apply to a sample returns null in place of this.
/// </summary>
internal sealed record HypothesisTest(
    double Statistic,
    bool Rejected,
    double? PValue = null,
    double? CriticalValue = null
)
{
    public const double Level = 0.05;

    /// <summary>1 or 0, for a table of numbers.</summary>
    public double RejectedAsNumber => Rejected ? 1 : 0;

    public static HypothesisTest FromPValue(double statistic, double pValue) => new(statistic, pValue < Level, pValue);

    public static HypothesisTest FromCriticalValue(double statistic, double critical) =>
        new(statistic, statistic > critical, null, critical);

    public static HypothesisTest ChiSquare(double statistic, int degreesOfFreedom) =>
        FromPValue(
            statistic,
            MathNet.Numerics.SpecialFunctions.GammaUpperRegularized(degreesOfFreedom / 2.0, statistic / 2)
        );
}
