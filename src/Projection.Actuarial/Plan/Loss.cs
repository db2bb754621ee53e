using Projection.Actuarial.Solvency.Catastrophe;
using Projection.Actuarial.Statistics;

namespace Projection.Actuarial.Plan;

/// <summary>One large claim or one event, in one segment. It comes on top of the year's planned large or weather claims.</summary>
/// <param name="Event">Losses of one year and kind that share it are one claim or event, in whichever segments.</param>
internal readonly record struct Loss(int Year, LossKind Kind, double Amount, int Event);

/// <summary>How a year's large claims or weather events come: their mean count is the planned amount over the mean severity.</summary>
/// <param name="Dispersion">The variance of the count over its mean: 1 for a Poisson law, more for a negative binomial one.</param>
internal sealed record LossLaw(SeverityLaw Severity, double Dispersion)
{
    /// <summary>Null if the segment states none.</summary>
    public static LossLaw? Of(Basis basis, LossKind kind, int year)
    {
        var inputs = LawInputs.Of(kind);
        if (!basis.Has(inputs.Family))
        {
            return null;
        }

        var (family, floor, isLarge) = (
            basis.Choice<SeverityFamily>(inputs.Family),
            basis.Or(inputs.Floor, year, 0),
            kind == LossKind.SingleRisk
        );
        var severity = new SeverityLaw(
            new(family, basis[inputs.Scale, year], basis[inputs.Shape], floor),
            floor,
            basis.Or(inputs.Cap, year, double.PositiveInfinity),
            isLarge && basis[Input.LargeCapRule] == (int)CapRule.Truncated,
            new(family, basis[Input.LargeSecondScale, year], basis[Input.LargeSecondShape], floor),
            isLarge ? basis.Or(Input.LargeSecondWeight, 0) : 0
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
    public static LawInputs[] All { get; } =
    [
        new(
            LossKind.SingleRisk,
            ClaimType.All[1],
            Input.LargeSeverity,
            Input.LargeScale,
            Input.LargeShape,
            Input.LargeFloor,
            Input.LargeCap,
            Input.LargeCount,
            Input.LargeDispersion
        ),
        new(
            LossKind.Event,
            ClaimType.All[2],
            Input.EventSeverity,
            Input.EventScale,
            Input.EventShape,
            Input.EventFloor,
            Input.EventCap,
            Input.EventCount,
            Input.EventDispersion
        ),
    ];

    public static LawInputs Of(LossKind kind) => All[kind == LossKind.SingleRisk ? 0 : 1];
}
