namespace Projection.Actuarial.Solvency.Market;

/// <summary>The exposures to one single name, added up.</summary>
/// <param name="ValueTimesStep">The sum of each one's value times its credit quality step.</param>
internal readonly record struct NameExposure(double Value, double ValueTimesStep)
{
    public static NameExposure operator +(NameExposure a, NameExposure b) =>
        new(a.Value + b.Value, a.ValueTimesStep + b.ValueTimesStep);

    public static NameExposure AtStep(double value, double step) => new(value, value * step);

    public NameExposure Times(double rate) => new(rate * Value, rate * ValueTimesStep);
}
