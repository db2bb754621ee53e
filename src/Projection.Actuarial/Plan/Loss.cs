using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Plan;

/// <summary>
/// One large claim or one event, in one segment. It comes on top of the year's planned large or weather claims.
/// </summary>
/// <param name="Event">Losses of one year and kind that share it are one claim or event, in whichever segments.</param>
internal readonly record struct Loss(int Year, LossKind Kind, double Amount, int Event);

/// <summary>
/// How a year's large claims or weather events come: their mean count is the planned amount over the mean severity.
/// </summary>
/// <param name="Dispersion">
/// The variance of the count over its mean: 1 for a Poisson law, more for a negative binomial one.
/// </param>
internal sealed record LossLaw(SeverityLaw Severity, double Dispersion)
{
    /// <summary>Null if the segment states none.</summary>
    public static LossLaw? Stated(Basis basis, LossKind kind, int year)
    {
        var inputs = LawInputs.For(kind);
        if (!basis.Has(inputs.Family))
        {
            return null;
        }

        // Only large claims can be truncated at their cap, or mix two laws.
        var isLarge = kind == LossKind.SingleRisk;
        var family = basis.Choice<SeverityFamily>(inputs.Family);
        var floor = basis.Or(inputs.Floor, year, 0);
        var cap = basis.Or(inputs.Cap, year, double.PositiveInfinity);
        var isTruncated = isLarge && basis[Input.LargeCapRule] == (int)CapRule.Truncated;
        var secondWeight = isLarge ? basis.Or(Input.LargeSecondWeight, 0) : 0;
        var severity = new SeverityLaw(
            new(family, basis[inputs.Scale, year], basis[inputs.Shape], floor),
            floor,
            cap,
            isTruncated,
            new(family, basis[Input.LargeSecondScale, year], basis[Input.LargeSecondShape], floor),
            secondWeight
        );
        return new(severity, basis.Or(inputs.Dispersion, 1));
    }
}

/// <summary>The assumptions of the law of large claims, or of that of weather events.</summary>
internal sealed record LawInputs(
    LossKind Kind,
    ClaimType Type,
    Input Family,
    Input Scale,
    Input Shape,
    Input Floor,
    Input Cap,
    Input Count,
    Input Dispersion
)
{
    public static LawInputs Large { get; } =
        new(
            LossKind.SingleRisk,
            ClaimType.Large,
            Input.LargeSeverity,
            Input.LargeScale,
            Input.LargeShape,
            Input.LargeFloor,
            Input.LargeCap,
            Input.LargeCount,
            Input.LargeDispersion
        );

    public static LawInputs Events { get; } =
        new(
            LossKind.Event,
            ClaimType.Weather,
            Input.EventSeverity,
            Input.EventScale,
            Input.EventShape,
            Input.EventFloor,
            Input.EventCap,
            Input.EventCount,
            Input.EventDispersion
        );

    public static LawInputs[] All { get; } = [Large, Events];

    public static LawInputs For(LossKind kind) => kind == LossKind.SingleRisk ? Large : Events;

    /// <summary>Null for attritional claims, which nobody counts one by one.</summary>
    public static LawInputs? Counting(ClaimType type) =>
        type.Ultimate switch
        {
            Figure.LargeClaims => Large,
            Figure.WeatherClaims => Events,
            _ => null,
        };

    /// <summary>The stated number of a year's claims times their mean cost. Null unless both are stated.</summary>
    public double? CountedClaims(Basis basis, int year) =>
        basis.Has(Count, year) ? basis[Count, year] * LossLaw.Stated(basis, Kind, year)?.Severity.Mean : null;

    /// <summary>The sum of the year's losses of this kind that are known one by one.</summary>
    public double NamedLosses(Basis basis, int year)
    {
        var sum = 0.0;
        foreach (var loss in basis.Losses)
        {
            sum += loss.Year == year && loss.Kind == Kind ? loss.Amount : 0;
        }

        return sum;
    }
}
